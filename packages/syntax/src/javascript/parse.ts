import { readComponent } from "./components/scripts.ts";
import type { Dialect, Parsed } from "./parser/estree.ts";
import { parseEstree } from "./parser/parse-estree.ts";

export const TSX: Dialect = { lang: "tsx", sourceType: "module" };
export const TS: Dialect = { lang: "ts", sourceType: "module" };
const JSX: Dialect = { lang: "jsx", sourceType: "module" };
const SLOPPY: Dialect = { lang: "jsx", sourceType: "script" };
const DECLARATIONS: Dialect = { lang: "dts", sourceType: "module" };

/** The dialects that a file may be in, the one that its name promises first. */
function dialectsOf(path: string): readonly [Dialect, ...Dialect[]] {
  if (/\.d\.[cm]?ts$/i.test(path)) return [DECLARATIONS, TS];
  if (/\.[cm]?ts$/i.test(path)) return [TS, TSX];
  if (/\.[cm]?jsx?$/i.test(path)) return [JSX, SLOPPY, TSX, TS];
  return [TSX, TS, SLOPPY];
}

export function parseFile(text: string, path: string): Parsed {
  const component = readComponent(text, path);
  if (!component) return parseCode(text, path);
  const scripts = component.scripts.map(({ start, end, extension }) =>
    // The blanks keep every offset true.
    parseCode(" ".repeat(start) + text.slice(start, end), `.${extension}`),
  );
  const body = scripts.flatMap(({ program }) => program?.body ?? []);
  return {
    program: { type: "Program", start: 0, end: text.length, sourceType: "module", hashbang: null, body },
    comments: scripts.flatMap(({ comments }) => comments),
    errors: scripts.flatMap(({ errors }) => errors),
    component,
    findLapses: () => scripts.flatMap(({ findLapses }) => findLapses?.() ?? []),
  };
}

export function parseCode(text: string, path: string): Parsed {
  const [first, ...others] = dialectsOf(path);
  let best = parseEstree(text, first);
  for (const dialect of others) {
    if (best.program || best.isTooDeep) break;
    const parsed = parseEstree(text, dialect);
    // The dialect that gets furthest is most likely the one that was meant.
    if (parsed.program || (parsed.errors[0]?.start ?? 0) > (best.errors[0]?.start ?? 0)) best = parsed;
  }
  return best;
}
