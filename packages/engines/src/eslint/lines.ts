import type { SourceFile } from "@rulemark/diagnostics";

const known = new WeakMap<SourceFile, SourceFile>();

/** ESLint also ends a line at U+2028, U+2029 and a lone `\r`. This text has the file's offsets and ESLint's lines. */
export function withEslintLines(file: SourceFile): SourceFile {
  const lined = known.get(file) ?? { ...file, text: file.text.replace(/[\u2028\u2029]|\r(?!\n)/g, "\n") };
  known.set(file, lined);
  return lined;
}
