import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { offsetAt, positionAt, type SourceFile, type Span } from "@rulemark/diagnostics";
import type { Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";

/** One version of an open document, with the text in the form that the rest of rulemark works on. */
export class DocumentDraft {
  readonly uri: string;
  readonly version: number;
  readonly file: SourceFile;
  readonly lineEnd: string;
  /** An editor that sends the byte-order mark counts it as the first line's first character. */
  readonly #markLength: number;

  constructor(document: TextDocument, path: string) {
    const raw = document.getText();
    this.uri = document.uri;
    this.version = document.version;
    this.lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? "\n";
    this.#markLength = raw.startsWith("\ufeff") ? 1 : 0;
    this.file = { path, text: raw.slice(this.#markLength).replace(/\r\n?/g, "\n") };
  }

  rangeOf(span: Span): Range {
    const shifted = ({ line, character }: Position): Position => ({
      line,
      character: character + (line === 0 ? this.#markLength : 0),
    });
    const { start, end } = rangeIn(this.file, span);
    return { start: shifted(start), end: shifted(end) };
  }

  offsetOf({ line, character }: Position): number {
    const column = Math.max(0, character - (line === 0 ? this.#markLength : 0)) + 1;
    return offsetAt(this.file, { line: line + 1, column });
  }
}

/** Without a span, the first line. */
export function rangeIn(file: SourceFile, span: Span = firstLineOf(file)): Range {
  const position = (offset: number): Position => {
    const { line, column } = positionAt(file, offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: position(span.start), end: position(span.end) };
}

export function firstLineOf({ text }: SourceFile): Span {
  return { start: 0, end: text.search(/\n|$/) };
}

/** Undefined for what is no file of this machine, such as an untitled buffer or a revision in a diff view. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

export function uriOfPath(root: string, path: string): string {
  return pathToFileURL(resolve(root, path)).href;
}
