import {
  code,
  type Diagnostic,
  DiagnosticError,
  type Location,
  note,
  positionAt,
  printableLine,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { Project } from "@rulemark/rules";
import { languageOfPath, languages, type OutlineRow, outlineOf, type ParseError } from "@rulemark/syntax";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics } from "../output.ts";
import { readPlace, readTypedFile } from "../place.ts";

const MAX_TEXT_LENGTH = 60;

export const command: Command = {
  section: "Write rules",
  summary: "Show a file's nodes and fields, as a pattern names them",
  usage: "<file[:line[:column]]>",
  operands: { min: 1, max: 1 },
  flags: {},
  examples: ["rulemark tree src/app.ts", "rulemark tree src/app.ts:12"],

  async run(invocation) {
    const { project } = await openProject(invocation, "none");
    const { file, span } = locationOf(project, invocation.operands[0] ?? "");
    const language = languageOfPath(file.path);
    if (!language) throw new DiagnosticError(unknownLanguage(file));
    const tree = (await language.load()).parse(file.text, file.path);
    const [error] = tree.errors;
    if (error) printDiagnostics([doesNotParse(file, error)], { stream: process.stderr });
    else print(Array.from(outlineOf(tree, span), (row) => formatRow(file, row)).join("\n"));
    return error ? 1 : 0;
  },
};

function locationOf(project: Project, typed: string): Location {
  if (!/:\d+:?$/.test(typed)) return { file: readTypedFile(project, typed) };
  const { file, span } = readPlace(project, typed);
  return { file, span: /:\d+:\d+:?$/.test(typed) ? { start: span.start, end: span.start + 1 } : span };
}

function formatRow(file: SourceFile, { depth, field, index, kind, start, end, text }: OutlineRow): string {
  const label = field ? `${field}${index === undefined ? "" : `[${index}]`}: ` : "";
  const range = [start, end]
    .map((offset) => positionAt(file, offset))
    .map(({ line, column }) => `${line}:${column}`);
  const leaf = text === undefined ? "" : ` ${colors.green(quote(text))}`;
  return `${"  ".repeat(depth)}${label}${colors.cyan(kind)} ${colors.dim(range.join("-"))}${leaf}`;
}

function quote(text: string): string {
  const shown = text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
  return printableLine(JSON.stringify(shown));
}

function unknownLanguage({ path }: SourceFile): Diagnostic {
  const extensions = languages.flatMap((language) => language.extensions).join(", ");
  return {
    category: "usage/unknown-language",
    severity: "error",
    message: [code(path), " is in no language that patterns can match."],
    advices: [note(`The language goes by the extension, which must be one of: ${extensions}.`)],
  };
}

function doesNotParse(file: SourceFile, { message, start, end }: ParseError): Diagnostic {
  const advices = [note("The file has no tree until it parses.")];
  return { category: "parse", severity: "error", message, location: { file, span: { start, end } }, advices };
}
