import type { EmbeddedText, Span } from "@rulemark/diagnostics";
import { type Language, listKeywords } from "@rulemark/syntax";
import * as problems from "./problems.ts";
import { descendantsOf, slot, type Term, termOf } from "./term.ts";

/** `${name}` with its quantifier, `...` or `!!!`. The span is in the pattern's or the replacement's own text. */
export interface Hole extends Span {
  /** A capture's name. Each `...` is `...0`, `...1` and so on, so that a replacement can repeat them in order. */
  readonly name: string;
  readonly min: number;
  readonly max: number;
}

/** Python with holes: a pattern or a replacement. */
export interface Template {
  readonly statements: readonly Term[];
  readonly holes: readonly Hole[];
}

const COUNTS = new Map<string, readonly [number, number]>([
  ["", [1, 1]],
  ["?", [0, 1]],
  ["*", [0, Infinity]],
  ["+", [1, Infinity]],
]);

/** Strings and comments come first, since `...` and `!!!` in them are ordinary text. */
const SPECIAL =
  /(#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\$\{[^{}\n]*\}?|!!!|\.\.\.(?![\w.]*\w\s+import\b)/g;

export const STAND_IN: RegExp = /__hole(\d+)__/g;

export function readTemplate(
  source: EmbeddedText,
  what: "pattern" | "replacement",
  python: Language,
): Template {
  const holes: Hole[] = [];
  const standIn = (spelling: string, start: number): string => {
    const span = { start, end: start + spelling.length };
    const capture = /^\$\{\s*([\p{L}_][\p{L}\d_]*)\s*([?*+]?)\s*\}$/u.exec(spelling);
    if (!capture && spelling.startsWith("$")) throw problems.badCapture(source, span);
    const [min, max] = capture
      ? (COUNTS.get(capture[2] ?? "") ?? [1, 1])
      : [0, spelling === "..." ? Infinity : 0];
    const name = capture?.[1] ?? spelling + holes.filter((hole) => hole.name.startsWith(spelling)).length;
    return `__hole${holes.push({ name, min, max, ...span }) - 1}__`;
  };
  const code = source.text.replace(SPECIAL, (spelling: string, quoted: string | undefined, start: number) => {
    if (quoted === undefined) return standIn(spelling, start);
    const special = /^("""|''')(?:!!!|\.\.\.)\1$/.test(quoted) ? /!!!|\.\.\./g : /\$\{\w+[?*+]?\}/g;
    return quoted.startsWith("#")
      ? quoted
      : quoted.replace(special, (inner, at: number) => standIn(inner, start + at));
  });

  // A hole among the pairs of a dictionary has to look like one of them.
  const spellings = [code, code.replace(/(?<=[{,]\s*)__hole\d+__(?=\s*(?:,[^{}]*)?\})/g, "**$&")].map(
    (text) => python.parse(dedented(text), "a.py"),
  );
  const tree = spellings.find(({ errors }) => errors.length === 0);
  if (!tree) throw problems.notPython(source, what, spellings[0]);
  const statements = slot(termOf(tree.root), "statements");
  if (statements.length === 0 && what === "pattern") throw problems.emptyPattern(source);
  return { statements, holes };
}

function dedented(code: string): string {
  const indentation = /^[ \t]*(?=\S)/m.exec(code)?.[0] ?? "";
  return indentation === "" ? code : code.replace(new RegExp(`^${indentation}`, "gm"), "");
}

/** The hole that a term consists of, if it is nothing else. */
export function holeOf(term: Term, { holes }: Template): Hole | undefined {
  const isSplat = term.kind === "dictionary_splat" && term.parent?.kind === "dictionary";
  const index = (isSplat ? /^\*\*__hole(\d+)__$/ : /^__hole(\d+)__$/).exec(term.node.text)?.[1];
  const hole = index === undefined || term.kind === "token" ? undefined : holes[Number(index)];
  // `**${rest}` is a real splat; only a list of pairs was given its stars to make it parse.
  return isSplat && hole?.max === 1 ? undefined : hole;
}

export interface Words {
  /** Any file with a match has all of these. */
  readonly inFile: readonly string[];
  /** The matched code itself has these, or else the name that an import has given to one. */
  readonly inMatch: readonly string[];
}

/** The leaves that the code must spell as the pattern does, besides the operators. */
const SPELLED_KINDS = new Set(["identifier", "name", "none", "true", "false", "integer", "float"]);

/** A name may be spelled otherwise where it is used, but not in its import. */
export function listWords({ statements }: Template): Words {
  const terms = statements.flatMap(descendantsOf);
  const [first] = statements;
  const keywords = first ? listKeywords(first.node.tree.language) : undefined;
  const read = ({ kind, slot: name, value = "" }: Term): string[] => {
    const words = name?.startsWith("operator")
      ? value.split(" ")
      : SPELLED_KINDS.has(kind)
        ? value.split(/__hole\d+__|\W/)
        : [];
    // `finally: !!!` asks for code without that keyword.
    const keyword = kind === "finally_clause" ? undefined : keywords?.get(kind);
    return [...words, keyword ?? ""].filter((word) => word !== "");
  };
  // An import can stand for the start of a dotted name, so only its last name is sure to be there.
  const isQualifier = ({ slot: name, parent }: Term): boolean =>
    name === "object" || (name === "attribute" && parent?.slot === "object");
  return {
    inFile: [...new Set(terms.flatMap(read))],
    inMatch: [...new Set(terms.filter((term) => !isQualifier(term)).flatMap(read))],
  };
}
