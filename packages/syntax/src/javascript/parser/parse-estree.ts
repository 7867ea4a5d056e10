import { oxc } from "#oxc";
import { MAX_NESTING, type ParseError } from "../../tree.ts";
import { estimateNesting, locateDeepest } from "./estimate-nesting.ts";
import { type Dialect, failure, type Options, type OxcResult, type Parsed } from "./estree.ts";
import { findTooDeep, tooDeep } from "./nesting.ts";
import { parseWithWrongTargets } from "./wrong-targets.ts";

/** oxc takes up to 1.2 KB of stack for each step of the estimate, and a worker thread has 4 MB. */
const SAFE_ESTIMATE = 2000;

export function parseEstree(text: string, dialect: Dialect): Parsed {
  return parseWithWrongTargets(text, (code) => parseWithinLimit(code, dialect));
}

function parseWithinLimit(text: string, { lang, sourceType }: Dialect): Parsed {
  // One shape of tree for every dialect means one deserialiser to load and to warm up.
  const options: Options = { lang, sourceType, astType: "ts", preserveParens: true };
  const estimate = text.length > MAX_NESTING ? estimateNesting(text) : undefined;
  if (!estimate || estimate.depth <= MAX_NESTING) {
    const parsed = judge(text, oxc.parse(text, options));
    const findLapses = (): ParseError[] => [
      ...(parsed.findLapses?.() ?? []),
      ...findScopeLapses(text, options),
    ];
    return parsed.program ? { ...parsed, findLapses } : parsed;
  }

  const result = estimate.depth > SAFE_ESTIMATE ? oxc.parseApart(text, options) : oxc.parse(text, options);
  if (!result) return tooDeep(locateDeepest(text, estimate));
  const offset = findTooDeep(result.program);
  return offset === undefined ? judge(text, result) : tooDeep(offset);
}

/** Only what holds in an excerpt too, where the declaration of a name may be missing. */
function findScopeLapses(text: string, options: Options): ParseError[] {
  if (!/\b(?:let|const|class|import|break|continue)\b/.test(text)) return [];
  const { errors, release } = oxc.parse(text, { ...options, showSemanticErrors: true });
  release?.();
  return errors
    .filter(({ message }) =>
      /already been declared|loop variable declaration|top level of a|^Illegal (?:break|continue)/.test(
        message,
      ),
    )
    .map(({ message, labels }) => ({
      message: message.replace(/^Identifier `.*`/, "A name"),
      start: labels.at(-1)?.start ?? 0,
      end: labels.at(-1)?.end ?? 0,
    }));
}

function judge(text: string, { program, comments, errors, release }: OxcResult): Parsed {
  if (errors.length === 0) return { program, comments, errors: [], release };
  const problems = errors.map(({ message, labels: [label] }) => ({
    message,
    start: label?.start ?? 0,
    end: label?.end ?? 0,
  }));
  // The parser goes on after a comment that swallows the rest of the file.
  const unclosed = problems.find(
    ({ start }) => text.startsWith("/*", start) && !text.includes("*/", start + 2),
  );
  if (unclosed) return failure([unclosed]);
  // When it gives up, the program is empty and the last error says why.
  if (program.body.length === 0) return failure(problems.slice(-1));
  // An example may be a piece of a function's body, and CommonJS allows it in a file.
  const lapses = problems.filter(({ message }) => !/'return' statement/.test(message));
  return { program, comments, errors: [], release, findLapses: () => lapses };
}
