import { basename } from "node:path";
import { type Diagnostic, fenceCode, type SourceFile } from "@rulemark/diagnostics";
import { writeRuleMarkdown } from "@rulemark/rules";
import type { FileDraft, Imported, ImportRequest } from "../importer.ts";
import { asMessage, asSummary } from "../message-text.ts";
import { incompleteRule, notCarriedOver } from "../problems.ts";
import { readMaki } from "./read-maki.ts";
import { translateRule } from "./translate-rule.ts";

const LEVELS = new Map(
  Object.entries({
    error: "error",
    warning: "warn",
    warn: "warn",
    info: "info",
    information: "info",
    hint: "hint",
  }),
);

export async function importMaki({ files }: ImportRequest): Promise<Imported> {
  const problems: Diagnostic[] = [];
  const drafts = files.flatMap((file) => draftOf(file, problems) ?? []);
  return {
    drafts,
    problems,
    nextSteps: [
      "MAKI rules have no tests: add examples under Invalid and Valid headings, and run `rulemark test`.",
    ],
  };
}

function draftOf(file: SourceFile, problems: Diagnostic[]): FileDraft | undefined {
  const rule = readMaki(file.text);
  const { sections, strays } = rule;
  const patternSection = sections.get("pattern");
  if (!patternSection?.text) {
    problems.push(incompleteRule({ file }, "a `pattern`"));
    return undefined;
  }
  const { pattern, losses: untranslated } = translateRule(rule, patternSection);
  const severity = sections.get("severity");
  const level = severity ? LEVELS.get(severity.text.toLowerCase()) : "warn";
  const losses = [
    ...untranslated,
    ...strays.map((section) => ({
      construct: file.text.slice(section.start, section.end).split("\n")[0] ?? "",
      section,
    })),
    ...(severity && !level ? [{ construct: `severity ${severity.text}`, section: severity }] : []),
  ];
  // Without one of its conditions the rule would report too much.
  const isOff = untranslated.some(({ section }) => section !== sections.get("fix"));
  const name = basename(file.path, ".grit");
  const [description, message] = [sections.get("description")?.text, sections.get("message")?.text];
  const leftOut = losses.map(({ section }) =>
    fenceCode(file.text.slice(section.start, section.end), "text").trimEnd(),
  );
  const text = writeRuleMarkdown({
    frontmatter: { level: isOff ? "off" : (level ?? "warn"), message: message && asMessage(message) },
    title: description ? asSummary(description) : name,
    prose: asSummary(description ?? message ?? ""),
    pattern: { code: pattern },
    appendix: leftOut.length > 0 ? ["## Not carried over from MAKI", ...leftOut].join("\n\n") : undefined,
  });
  return {
    fileName: `${name}.md`,
    text,
    origin: file.path,
    notes: isOff ? ["off until its condition is written"] : [],
    problems: losses.map(({ construct, section: { start, end } }) =>
      notCarriedOver({ file, span: { start, end } }, construct),
    ),
  };
}
