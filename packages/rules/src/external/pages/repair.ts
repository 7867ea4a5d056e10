/* Pages show fragments. These repairs make code of the common kinds, and each line keeps its place in the page. */
import { type CodeLine, holdsCode, isBlank, measureIndent } from "./code-lines.ts";
import type { ParseFailure } from "./subject.ts";

export type Parse = (lines: readonly CodeLine[]) => ParseFailure | undefined;

/** Dots that spread nothing. */
const ELLIPSIS = /(?:\.\.\.|…)(?![\w$[({.]| +[\w$]+ *[,)}\]])/g;
const REDECLARED = /already been declared|duplicate export/i;
export const OPENING_TAG: RegExp = /^\s*<(?!.*\/\s*>$)(?:\w[^<>]*)?>$/;
export const MAX_PARTS = 50;

/** What a fragment may have been cut out of. */
const WRAPPERS = [
  ["function Example() { ", " }"],
  ["async function* example() { ", " }"],
  ["class Example { ", " }"],
  ["({ ", " })"],
  ["switch (example) { ", " }"],
] as const;

/** Without the dots for omitted code, and with a semicolon between JSX elements on successive lines. */
export function mendLines(lines: readonly CodeLine[]): CodeLine[][] {
  const undotted = lines.map(dropEllipses);
  return [[...lines], separateElements(lines), undotted, separateElements(undotted)].filter(
    (version, index, all) => all.findIndex((other) => isSame(other, version)) === index,
  );
}

/**
 * The fragment as the body of a function, a class, an object or a `switch`, and as a branch of a conditional. The last
 * has one more line at its top.
 */
export function wrapLines(lines: readonly CodeLine[]): CodeLine[][] {
  const [first, last] = [lines.findIndex(holdsCode), lines.findLastIndex(holdsCode)];
  if (first === -1) return [];
  const wrap = (before: string, after: string): CodeLine[] =>
    lines.map((line, at) => {
      const text = at === last ? appendToCode(line.text, after) : line.text;
      return at === first
        ? { text: before + text, offset: Math.max(line.offset - before.length, 0) }
        : { ...line, text };
    });
  // A rule about layout must see the `?` where the page has it, at the start of its line.
  const condition = { text: "_", offset: (lines[0] as CodeLine).offset };
  return [...WRAPPERS.map(([before, after]) => wrap(before, after)), [condition, ...wrap("", " : _")]];
}

/**
 * A block that declares a name twice shows alternatives. It is cut before each repetition into parts that parse, and
 * each part gets the imports above it. Undefined if that does not help.
 */
export function splitAtRedeclarations(lines: readonly CodeLine[], parse: Parse): CodeLine[][] | undefined {
  const parts: CodeLine[][] = [];
  let rest = [...lines];
  for (let failure = parse(rest); failure; failure = parse(rest)) {
    if (!REDECLARED.test(failure.message) || parts.length > MAX_PARTS) return undefined;
    const starts = rest
      .slice(0, failure.line)
      .flatMap((line, at) => (at > 0 && holdsCode(line) && measureIndent(line) === 0 ? [at] : []));
    const afterGap = starts.filter((at) => !holdsCode(rest[at - 1] as CodeLine));
    const cut = [...afterGap.slice(-1), ...starts.slice(-1)].find(
      (at) =>
        rest.slice(0, at).some(holdsCode) &&
        !parse(rest.slice(0, at)) &&
        (parse(rest.slice(at))?.line ?? Infinity) + at > failure.line,
    );
    if (cut === undefined) return undefined;
    const [part, next] = [rest.slice(0, cut), rest.slice(cut)];
    parts.push(part.slice(0, part.findLastIndex((line) => !isBlank(line)) + 1));
    const imports = part.filter(({ text }) =>
      /^import\b.*["'];?\s*$|^\/\*\s*(?:eslint|globals?)\s.*\*\/\s*$/.test(text),
    );
    const bringsOwn = next.some(({ text }) => /^import\b/.test(text));
    rest =
      bringsOwn || imports.length === part.filter((line) => !isBlank(line)).length
        ? next
        : [...imports, ...next];
  }
  return [...parts, rest];
}

function dropEllipses(line: CodeLine): CodeLine {
  if (!holdsCode(line)) return line;
  if (/^\s*(?:\.\.\.|…)[,;]?\s*$/.test(line.text)) return { ...line, text: "" };
  const text = line.text.replace(ELLIPSIS, (dots, at: number) => {
    const [before, after] = [line.text.slice(0, at), line.text.slice(at + dots.length)];
    const isText =
      /["'`]/.test(before.replace(/"[^"]*"|'[^']*'|`[^`]*`/g, "")) || /(?:[^=]>\s*|\w)$/.test(before);
    if (isText) return dots;
    const needsValue =
      /(?:[=:?&|+]|=> *\(?|=\{|\breturn *\(?|\b(?:if|while|switch) *\()\s*$/.test(before) ||
      /^\s*,/.test(after);
    return (needsValue ? "_" : " ").repeat(dots.length);
  });
  return { ...line, text };
}

export function separateElements(lines: readonly CodeLine[]): CodeLine[] {
  const code = lines.filter(holdsCode);
  const margin = Math.min(...code.map(measureIndent));
  const ends = new Set(
    code.filter((line, at) => {
      const next = code[at + 1];
      if (!next || measureIndent(next) > margin || !/^\s*(?:<(?!\s*\/)|\()/.test(next.text)) return false;
      const bare = appendToCode(line.text, "\n").split("\n")[0] ?? "";
      const isOpeningTag = OPENING_TAG.test(bare);
      return !isOpeningTag && /(?:[\w)\]}"'`]|(?<!=)>)$/.test(bare);
    }),
  );
  return lines.map((line) => (ends.has(line) ? { ...line, text: appendToCode(line.text, ";") } : line));
}

/** Before a comment at the line's end. */
function appendToCode(text: string, added: string): string {
  const at = text.search(/\s+\/\/(?:\s.*)?$|\s*$/);
  return text.slice(0, at) + added + text.slice(at);
}

export function isSame(a: readonly CodeLine[], b: readonly CodeLine[]): boolean {
  return a.every(({ text }, at) => text === b[at]?.text);
}
