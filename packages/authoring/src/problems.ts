import { code, type Diagnostic, note, type SourceFile } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { LanguageDescription } from "@rulemark/syntax";

export function otherLanguage(
  { path }: SourceFile,
  { name }: Rule,
  language: LanguageDescription,
): Diagnostic {
  return {
    category: "usage/other-language",
    severity: "error",
    message: [code(name), ` is a rule for ${language.title}, which `, code(path), " is not."],
    advices: [note("Choose a file in that language.")],
  };
}

export function noStatement(file: SourceFile, line: number): Diagnostic {
  return {
    category: "usage/no-statement",
    severity: "error",
    message: `Line ${line} holds no statement that parses on its own.`,
    location: { file },
    advices: [note("Name a line of code, in a file without syntax errors.")],
  };
}
