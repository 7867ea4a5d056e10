import { fenceCode } from "@rulemark/diagnostics";
import { isAssist } from "../is-assist.ts";
import type { JsonValue } from "../rule.ts";
import { definedEntries, yamlText } from "./yaml-text.ts";

/** A rule file that is yet to be written. All its text is Markdown. */
export interface RuleDraft {
  /** In the order in which they are written. Undefined values are left out. */
  readonly frontmatter?: { readonly [key: string]: JsonValue | undefined };
  readonly title: string;
  /** The first paragraph is the rule's summary. */
  readonly prose?: string;
  /** The tag is `grit` by default. */
  readonly pattern: { readonly code: string; readonly tag?: string };
  readonly invalid?: readonly DraftExample[];
  readonly valid?: readonly DraftExample[];
  /** Further sections, for the end of the file. */
  readonly appendix?: string;
}

export interface DraftExample {
  readonly code: string;
  /** The language, as a fence names it. */
  readonly tag: string;
  /** Starts a subsection, which also keeps examples with a `path` apart. */
  readonly heading?: string;
  /** How many diagnostics it gives. Without it, an invalid example must give at least one. */
  readonly count?: number;
  readonly path?: string;
  readonly fixed?: string;
  readonly isFragment?: boolean;
  readonly expectsDiff?: boolean;
}

export function writeRuleMarkdown(draft: RuleDraft): string {
  const section = (heading: string, examples: readonly DraftExample[] = []): string[] =>
    examples.length > 0 ? [`## ${heading}`, ...examples.map(writeExample)] : [];
  const [changed, unchanged] = isAssist(draft.frontmatter ?? {})
    ? ["Examples", "Left alone"]
    : ["Invalid", "Valid"];
  const parts = [
    `${writeFrontmatter(draft.frontmatter ?? {})}# ${oneLine(draft.title)}`,
    draft.prose?.trim(),
    fence(draft.pattern.code, draft.pattern.tag ?? "grit"),
    ...section(changed, draft.invalid),
    ...section(unchanged, draft.valid),
    draft.appendix?.trim(),
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

export function writeExample({
  code,
  tag,
  heading,
  count,
  path,
  fixed,
  isFragment,
  expectsDiff,
}: DraftExample): string {
  const info = [tag];
  if (count) info.push(count === 1 ? "expect_diagnostic" : `expect_diagnostic=${count}`);
  if (expectsDiff) info.push("expect_diff");
  if (isFragment) info.push("fragment");
  if (path !== undefined) info.push(/[\s,]/.test(path) ? `file="${path}"` : `file=${path}`);
  const parts = [
    heading && `### ${oneLine(heading)}`,
    fence(code, info.join(",")),
    fixed !== undefined && fence(fixed, `${tag},fixed`),
  ];
  return parts.filter(Boolean).join("\n\n");
}

function writeFrontmatter(values: NonNullable<RuleDraft["frontmatter"]>): string {
  const lines = definedEntries(values).flatMap(([key, value]) => {
    const entries =
      typeof value === "object" && value !== null && !Array.isArray(value) ? definedEntries(value) : [];
    if (entries.length === 0) return [`${key}: ${yamlText(value)}`];
    return [`${key}:`, ...entries.map(([name, item]) => `  ${yamlText(name)}: ${yamlText(item)}`)];
  });
  return lines.length > 0 ? `---\n${lines.join("\n")}\n---\n` : "";
}

function fence(code: string, info: string): string {
  return fenceCode(code.replace(/\n$/, ""), info).trimEnd();
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
