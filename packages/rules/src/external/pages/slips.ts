/*
 * A slip is a syntax error that a reader mends without thinking. The example is tested as it was meant, and its author
 * is told. Where two corrections would do, none is made.
 */
import { type CodeLine, holdsCode, isBlank, measureIndent } from "./code-lines.ts";
import { isSame, MAX_PARTS, OPENING_TAG, type Parse, separateElements, wrapLines } from "./repair.ts";

const MAX_SLIPS = 5;
/** Each place in a line costs a parse. */
const MAX_COLUMN = 200;
const BRACKETS = ["()", "[]", "{}"] as const;
const TOKEN = /"[^"]*"|'[^']*'|`[^`]*`|\/\*.*?\*\/|[\w$]+|\S/g;

/** A stray semicolon, quote or line of brackets, a bracket that its line leaves open, and a tag that is not closed. */
export function mendSlips(lines: readonly CodeLine[], parse: Parse): CodeLine[] | undefined {
  const closed = closeTags(lines);
  let mended = isSame(closed, lines) ? closed : separateElements(closed);
  for (let slips = 0; slips < MAX_SLIPS; slips++) {
    const { line, column = 0 } = parse(mended) ?? {};
    if (line === undefined) return mended;
    const faulty = mended[line - 1];
    if (!faulty) return undefined;
    const rewrite = (text: string): CodeLine[] => mended.with(line - 1, { ...faulty, text });
    const [before, rest] = [faulty.text.slice(0, column - 1), faulty.text.slice(column - 1)];
    if (/^(?:;|["'][,;]?$)/.test(rest)) {
      mended = rewrite(before + rest.slice(1));
      continue;
    }
    const isStray = /^\s*[)\]}][\s)\]};,]*$/.test(faulty.text) && !parse(mended.slice(0, line - 1));
    const [only, other] = (isStray ? [""] : insertClosers(faulty.text, column))
      .map(rewrite)
      .filter((version) => (parse(version)?.line ?? Infinity) > line);
    if (!only || other) return undefined;
    mended = only;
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

/** Each change needs a name that the block only opens, or only closes. */
function closeTags(lines: readonly CodeLine[]): CodeLine[] {
  const whole = lines.map(({ text }) => text).join("\n");
  const isClosed = (name: string): boolean => whole.includes(`</${name}`);
  const isOpened = (name: string): boolean =>
    whole
      .split(`<${name}`)
      .slice(1)
      .some((rest) => !/^[\w.]/.test(rest));
  return lines.map((line) => {
    const [, name] = /<([\w.]+)/.exec(line.text) ?? [];
    if (!name || isClosed(name)) return line;
    if (OPENING_TAG.test(line.text)) return { ...line, text: line.text.replace(/>$/, " />") };
    // An element on one line, whose closing tag lacks the slash or has another name.
    const text = line.text.replace(
      /(<[\w.]+[^<>]*(?<!\/)>[^<>]*)<(\/?)([\w.]+)>(?=[\s;,)]*$)/,
      (element, start: string, slash: string, closing: string, at: number) => {
        const isMeant =
          at === line.text.indexOf(`<${name}`) && (slash ? !isOpened(closing) : closing === name);
        return isMeant ? `${start}</${name}>` : element;
      },
    );
    return { ...line, text };
  });
}

/** The line with a bracket that it lacks after each token before the column, and with the end of a tag that runs into the next. */
function insertClosers(text: string, column: number): string[] {
  if (column > MAX_COLUMN) return [];
  const insert = (closer: string, at: number): string => text.slice(0, at) + closer + text.slice(at);
  const tokens = Array.from(text.matchAll(TOKEN));
  const count = (sign: string | undefined): number => tokens.filter(([token]) => token === sign).length;
  const ends = tokens.map(({ index, 0: { length } }) => index + length).filter((end) => end < column);
  return [
    ...BRACKETS.flatMap(([opener, closer = ""]) =>
      count(opener) > count(closer) ? ends.map((end) => insert(closer, end)) : [],
    ),
    ...(text.startsWith("</", column - 1) ? [insert(">", column - 1)] : []),
  ];
}
