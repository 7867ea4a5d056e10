import type { SourceFile } from "@rulemark/diagnostics";
import type { Library } from "@rulemark/rules";
import { entryOf, readYaml } from "@rulemark/rules/data";
import { PATTERN_KINDS, readOutline, splitIntoSections } from "@rulemark/rules/markdown";
import { completeOnFence } from "./fence.ts";
import { completeInFrontmatter } from "./frontmatter.ts";
import { completeInPattern } from "./pattern.ts";
import { NOTHING, type Suggestions } from "./suggestion.ts";

export async function completeInMarkdown(
  file: SourceFile,
  offset: number,
  libraries: readonly Library[],
): Promise<Suggestions> {
  const { text } = file;
  const { frontmatter, blocks } = readOutline(file);
  const sections = splitIntoSections(blocks);
  const data = frontmatter && readYaml(frontmatter, { area: "load", unknownKeys: "warn", problems: [] });
  const declared = data && entryOf(data, "options")?.value;
  const options = declared?.kind === "map" ? declared.entries.map(({ key }) => key) : [];

  // The closing line may be yet to come.
  const [, opening, keys] = /^(\s*---[ \t]*\n)([\s\S]*?)(?:\n---|\n#|\n```|$)/.exec(text) ?? [];
  const yaml = frontmatter?.text.replace(/\n$/, "") ?? keys;
  if (opening && yaml !== undefined && opening.length <= offset && offset <= opening.length + yaml.length)
    return completeInFrontmatter(
      yaml,
      offset - opening.length,
      sections[0]?.pattern.source.text ?? "",
      options,
    );

  const block = blocks.find(({ span }) => span.start < offset && offset <= span.end);
  if (!block) return NOTHING;
  const start = text.indexOf("\n", block.span.start) + 1 || text.length + 1;
  const section = sections.findLast(({ pattern }) => pattern.span.start <= block.span.start);
  if (offset < start) {
    const pattern = section?.pattern === block ? undefined : section?.pattern;
    const language = pattern && section?.kind.inspect(pattern.source.text, pattern.tag?.name ?? "").language;
    return completeOnFence(text.slice(block.span.start, offset), language);
  }

  const isGritql = PATTERN_KINDS.some(({ tags, mark }) => !mark && tags.includes(block.tag?.name ?? ""));
  if (!isGritql && (section?.pattern !== block || section.kind.mark)) return NOTHING;
  const body = text.slice(start, block.span.end).replace(/\n[ \t>]*(?:`{3,}|~{3,})[ \t]*$/, "");
  if (offset > start + body.length) return NOTHING;
  // The frontmatter may not parse while it is being typed.
  const requestedEngine = /^engine: *["']?([\w-]+)/m.exec(yaml ?? "")?.[1];
  return completeInPattern({ text: body, offset: offset - start, libraries, options, requestedEngine });
}
