import {
  type Diagnostic,
  defuseText,
  formatJson,
  type RenderFormat,
  renderDiagnostic,
} from "@rulemark/diagnostics";

type Stream = NodeJS.WriteStream;

const PIPE_WIDTH = 80;

let diverted: Stream | undefined;

/** Where results go: standard output, unless that is kept for a file's text. */
export function resultStream(): Stream {
  return diverted ?? process.stdout;
}

/** Whatever the work prints goes to standard error. */
export async function divertOutput<Result>(work: () => Promise<Result>): Promise<Result> {
  diverted = process.stderr;
  try {
    return await work();
  } finally {
    diverted = undefined;
  }
}

/** `FORCE_COLOR` beats `NO_COLOR`, as in Node itself. Otherwise only a capable terminal gets colours. */
export function hasColor(stream: Stream = resultStream()): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && TERM !== "dumb" && stream.isTTY === true;
}

/** The options with which `renderDiagnostic` and `renderDiff` suit the stream. */
export function renderOptions(stream: Stream = resultStream()): { format: RenderFormat; width?: number } {
  return { format: hasColor(stream) ? "terminal" : "plain", width: stream.columns || undefined };
}

export function outputWidth(): number {
  return process.stdout.columns || PIPE_WIDTH;
}

/** A line of results. Text from rules and sources must have gone through `printable`. */
export function print(text = ""): void {
  write(resultStream(), `${text}\n`);
}

/** A report for a program, whose format has made users' text harmless by its own escapes. */
export function printVerbatim(text: string): void {
  resultStream().write(`${text}\n`);
}

/** A line that is no result, and must stay out of a report that is piped on. */
export function printError(text = ""): void {
  write(process.stderr, `${text}\n`);
}

export function printJson(value: unknown): void {
  printVerbatim(formatJson(value));
}

/** Each is followed by a blank line. */
export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  { verbose = false, stream = resultStream() }: { verbose?: boolean; stream?: Stream } = {},
): void {
  const options = { ...renderOptions(stream), verbose };
  for (const diagnostic of diagnostics) write(stream, `${renderDiagnostic(diagnostic, options)}\n\n`);
}

/** All text for people passes here, so that none of it can be a command to a terminal or a CI service. */
function write(stream: Stream, text: string): void {
  stream.write(defuseText(text, { keepsStyles: hasColor(stream) || hasColor() }));
}

/** Each leaves the text alone when standard output takes no colours. */
export const colors: Readonly<
  Record<
    "bold" | "dim" | "italic" | "underline" | "red" | "green" | "yellow" | "blue" | "cyan",
    (text: string) => string
  >
> = {
  bold: (text) => paint(text, 1, 22),
  dim: (text) => paint(text, 2, 22),
  italic: (text) => paint(text, 3, 23),
  underline: (text) => paint(text, 4, 24),
  red: (text) => paint(text, 31, 39),
  green: (text) => paint(text, 32, 39),
  yellow: (text) => paint(text, 33, 39),
  blue: (text) => paint(text, 34, 39),
  cyan: (text) => paint(text, 36, 39),
};

function paint(text: string, on: number, off: number): string {
  return hasColor() ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}
