import { LAW_TITLES, type Law, type Location, type SourceFile } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import type { Rule } from "@rulemark/rules";
import { findBrokenLaw, findNewLapse, languageOfPath, OffsetMap, type ParseError } from "@rulemark/syntax";
import type { FileChange } from "./rewrite.ts";

/** Why a result may not be written. */
export interface ResultFault {
  readonly message: string;
  /** Set when the result parses, and breaks this law of rewriting. */
  readonly law?: Law;
  /** In the changed file, or in a new one. */
  readonly location: Required<Location>;
}

/** Gives the first fault of a change, or nothing if it may be written. */
export type ResultCheck = (change: FileChange) => Promise<ResultFault | undefined>;

type Parser = (file: SourceFile) => Promise<readonly ParseError[]>;

/** All that a result must satisfy, in order. Tests, commands and editors have no check but these. */
const CHECKS: readonly ((change: FileChange, parse: Parser) => Promise<ResultFault | undefined>)[] = [
  checkChangedFileParses,
  checkNewFilesParse,
  checkLaws,
];

/** For a language that we have no parser for, the engines of the rules are asked. */
export function createResultCheck(
  engine: Pick<Engine, "findParseErrors"> = {},
  rules: readonly Rule[] = [],
): ResultCheck {
  const parse: Parser = async (file) =>
    (await findParseErrors(file)) ?? (await engine.findParseErrors?.(file, rules)) ?? [];
  return async (change) => {
    for (const check of CHECKS) {
      const fault = await check(change, parse);
      if (fault) return fault;
    }
    return undefined;
  };
}

/** Undefined for a file in a language that we have no parser for. */
export async function findParseErrors({
  path,
  text,
}: SourceFile): Promise<readonly ParseError[] | undefined> {
  const tree = (await languageOfPath(path)?.load())?.parse(text, path);
  const errors = tree?.errors;
  tree?.dispose();
  return errors;
}

async function checkChangedFileParses(
  { before, after }: FileChange,
  parse: Parser,
): Promise<ResultFault | undefined> {
  const errors = await parse(after);
  // Another engine's parser may accept a file that ours does not, so only further errors count.
  return errors[0] && errors.length > (await parse(before)).length ? toFault(after, errors[0]) : undefined;
}

async function checkNewFilesParse({ newFiles }: FileChange, parse: Parser): Promise<ResultFault | undefined> {
  for (const file of newFiles) {
    const [error] = await parse(file);
    if (error) return toFault(file, { ...error, message: `${error.message} (in the new file ${file.path})` });
  }
  return undefined;
}

/** Each fix was tried alone, on an excerpt. Here they are tried together, on the whole file. */
async function checkLaws({ before, after, making }: FileChange): Promise<ResultFault | undefined> {
  const own = making?.claims.length ? await languageOfPath(before.path)?.load() : undefined;
  if (!making || !own) return undefined;
  const language = own.markup?.isIn(before.path) ? await own.markup.load() : own;
  const change = {
    before: language.parse(before.text, before.path),
    after: language.parse(after.text, after.path),
    offsets: new OffsetMap(making.edits),
  };
  try {
    const lapse = findNewLapse(change.before, change.after);
    if (lapse) return toFault(after, lapse);
    for (const claims of making.claims) {
      const law = findBrokenLaw(change, claims);
      const span = change.offsets.widest(claims.changed[0] ?? { start: 0, end: 0 });
      if (law) return { ...toFault(after, { ...span, message: `It breaks ${LAW_TITLES[law]}.` }), law };
    }
    return undefined;
  } finally {
    change.before.dispose();
    change.after.dispose();
  }
}

function toFault(file: SourceFile, { message, start, end }: ParseError): ResultFault {
  return { message, location: { file, span: { start, end } } };
}
