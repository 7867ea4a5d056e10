import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import { decodeText, normalizeText, type TextFormat } from "./decode.ts";
import { fileSystemProblem, notRegularFile, notText, tooLarge } from "./problems.ts";

export interface TextFile {
  readonly file: SourceFile;
  readonly format: TextFormat;
}

/** The problem's category is `files/unreadable`, `files/too-large` or `files/binary`. */
export type ReadResult =
  | (TextFile & { readonly problem?: undefined })
  | { readonly problem: Diagnostic; readonly file?: undefined; readonly format?: undefined };

export interface ReadOptions {
  /** What diagnostics call the file. */
  readonly path: string;
  /** In bytes. */
  readonly maxSize?: number;
}

const SHARED_BUFFER_SIZE = 1 << 20;
let sharedBuffer: Buffer | undefined;

export function readTextFile(absolutePath: string, options: ReadOptions): ReadResult {
  return withFileBytes(absolutePath, options, (bytes) => readBuffer(bytes, { path: options.path }));
}

/** For a caller that may not need the text. The bytes last only as long as the call of `use`. */
export function withFileBytes<Result>(
  absolutePath: string,
  { path, maxSize = Infinity }: ReadOptions,
  use: (bytes: Uint8Array) => Result,
): Result | { readonly problem: Diagnostic } {
  let descriptor: number | undefined;
  try {
    // Without the flag, opening a named pipe waits for a writer forever.
    descriptor = openSync(absolutePath, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return { problem: notRegularFile(path) };
    if (stats.size > maxSize) return { problem: tooLarge(path, stats.size, maxSize) };
    return use(readBytes(descriptor, stats.size));
  } catch (error) {
    return { problem: fileSystemProblem("read", path, error) };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Like `readTextFile`, for a text that a caller already holds. */
export function readString(raw: string, { path, maxSize = Infinity }: ReadOptions): ReadResult {
  const size = Buffer.byteLength(raw);
  if (size > maxSize) return { problem: tooLarge(path, size, maxSize) };
  const { text, format } = normalizeText(raw, "utf-8");
  return { file: { path, text }, format };
}

/** Like `readTextFile`, for bytes that come from elsewhere. */
export function readBuffer(bytes: Uint8Array, { path, maxSize = Infinity }: ReadOptions): ReadResult {
  if (bytes.length > maxSize) return { problem: tooLarge(path, bytes.length, maxSize) };
  const decoded = decodeText(bytes, path);
  return decoded
    ? { file: { path, text: decoded.text }, format: decoded.format }
    : { problem: notText(path) };
}

/** The bytes last until the next call: one buffer for all small files spares the collector thousands. */
function readBytes(descriptor: number, size: number): Buffer {
  if (size >= SHARED_BUFFER_SIZE) return readFileSync(descriptor);
  sharedBuffer ??= Buffer.allocUnsafeSlow(SHARED_BUFFER_SIZE);
  const length = readSync(descriptor, sharedBuffer, 0, SHARED_BUFFER_SIZE, 0);
  return length === size ? sharedBuffer.subarray(0, length) : readFileSync(descriptor);
}
