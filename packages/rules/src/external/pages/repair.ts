/* Pages show fragments. These repairs make code of the common kinds, and none of them moves a line. */
import { type CodeLine, holdsCode, isBlank, measureIndent } from "./code-lines.ts";
import type { ParseFailure } from "./subject.ts";

export type Parse = (lines: readonly CodeLine[]) => ParseFailure | undefined;

/** Dots that spread nothing. */
const ELLIPSIS = /(?:\.\.\.|…)(?![\w$[({.]| +[\w$]+ *[,)}\]])/g;
const REDECLARED = /already been declared|duplicate export/i;
const OPENING_TAG = /^\s*<(?!.*\/\s*>$)(?:\w[^<>]*)?>$/;
const MAX_SLIPS = 5;
const MAX_PARTS = 50;

/** What a fragment may have been cut out of. */
const WRAPPERS = [
  ["function Example() { ", " }"],
  ["async function* example() { ", " }"],
  ["class Example { ", " }"],
  ["({ ", " })"],
  ["switch (example) { ", " }"],
  ["_ ", " : _"],
] as const;

/** Without the dots for omitted code, and with a semicolon between JSX elements on successive lines. */
export function mendLines(lines: readonly CodeLine[]): CodeLine[][] {
  const undotted = lines.map(dropEllipses);
  return [[...lines], separateElements(lines), undotted, separateElements(undotted)].filter(
    (version, index, all) => all.findIndex((other) => isSame(other, version)) === index,
  );
}

/** The fragment as the body of a function, a class, an object or a `switch`, and as a branch of a conditional. */
export function wrapLines(lines: readonly CodeLine[]): CodeLine[][] {
  const [first, last] = [lines.findIndex(holdsCode), lines.findLastIndex(holdsCode)];
  if (first === -1) return [];
  return WRAPPERS.map(([before, after]) =>
    lines.map((line, at) => {
      const text = at === last ? appendToCode(line.text, after) : line.text;
      return at === first
        ? { text: before + text, offset: Math.max(line.offset - before.length, 0) }
        : { ...line, text };
    }),
  );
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

/** Mends the slips that leave no doubt: a stray semicolon or quote, and a tag on a line of its own that is never closed. */
export function mendSlips(lines: readonly CodeLine[], parse: Parse): CodeLine[] | undefined {
  const whole = lines.map(({ text }) => text).join("\n");
  const closed = lines.map((line) => {
    const name = OPENING_TAG.test(line.text) && /<([\w.]+)/.exec(line.text)?.[1];
    return name && !whole.includes(`</${name}`) ? { ...line, text: line.text.replace(/>$/, " />") } : line;
  });
  let mended = isSame(closed, lines) ? closed : separateElements(closed);
  for (let slips = 0; slips < MAX_SLIPS; slips++) {
    const { line, column = 0 } = parse(mended) ?? {};
    if (line === undefined) return mended;
    if (!/^(?:;|["'][,;]?$)/.test(mended[line - 1]?.text.slice(column - 1) ?? "")) return undefined;
    mended = mended.map((old, at) =>
      at === line - 1 ? { ...old, text: old.text.slice(0, column - 1) + old.text.slice(column) } : old,
    );
  }
  return undefined;
}

/** A block that is a list of snippets, cut at its blank lines into those that are code, and those that are not. */
export function splitIntoSnippets(
  lines: readonly CodeLine[],
  parse: Parse,
): { parts: CodeLine[][]; broken: CodeLine[]; hasSlip: boolean } {
  const margin = Math.min(...lines.filter(holdsCode).map(measureIndent));
  const starts = lines.flatMap((line, at) => {
    const opens =
      at === 0 ||
      (isBlank(lines[at - 1] as CodeLine) &&
        !isBlank(line) &&
        measureIndent(line) <= margin &&
        !/^\s*[)\]}]/.test(line.text));
    return opens ? [at] : [];
  });
  const snippets = starts.map((start, index) => lines.slice(start, starts[index + 1]));
  let hasSlip = false;
  const mended = snippets.slice(0, MAX_PARTS).map((snippet) => {
    const filled = snippet.slice(0, snippet.findLastIndex((line) => !isBlank(line)) + 1);
    const whole = [filled, ...wrapLines(filled)].find((version) => !parse(version));
    hasSlip ||= whole === undefined;
    return whole ?? mendSlips(filled, parse);
  });
  return {
    parts: mended.flatMap((part) => (part?.length ? [part] : [])),
    broken: snippets.flatMap((snippet, index) => (mended[index] ? [] : snippet)),
    hasSlip,
  };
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

function separateElements(lines: readonly CodeLine[]): CodeLine[] {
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

function isSame(a: readonly CodeLine[], b: readonly CodeLine[]): boolean {
  return a.every(({ text }, at) => text === b[at]?.text);
}
