import { readdirSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { type Diagnostic, isError, type SourceFile } from "@rulemark/diagnostics";
import { readTextFile, toProjectPath } from "@rulemark/files";
import type { Project } from "@rulemark/rules";
import { slug } from "github-slugger";
import { toString as textOf } from "mdast-util-to-string";
import { parseDocument } from "yaml";
import type { Article, SiteDraft } from "../draft.ts";
import { documentMarkdown } from "../machine/document-markdown.ts";
import { badGuideFrontmatter, badSetting } from "../problems.ts";
import { type Document, splitTitle, treeOf } from "../prose/document.ts";
import { linkResolver } from "../prose/links.ts";
import { unlessTooDeep } from "../prose/nesting.ts";
import { Outline } from "../prose/outline.ts";
import { renderProse, renderTitle } from "../prose/render-prose.ts";
import { diagnosticHtml, plainBlock } from "./blocks.ts";

export interface Guide {
  readonly file: SourceFile;
  readonly path: string;
  readonly title: string;
  readonly description?: string;
  readonly order: number;
}

const MAX_GUIDE_SIZE = 2_000_000;

/** The Markdown files below `site.guides`, by their `order` and then by path. */
export function readGuides({ root, config }: Project, problems: Diagnostic[]): Guide[] {
  if (config.site.guides === undefined) return [];
  const folder = resolve(root, config.site.guides);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    problems.push(badSetting("guides", config.site.guides));
    return [];
  }
  const guides = markdownFilesIn(folder).flatMap((absolute): Guide[] => {
    const read = readTextFile(absolute, { path: toProjectPath(root, absolute), maxSize: MAX_GUIDE_SIZE });
    const { file, problem } = read;
    if (problem) problems.push(problem);
    return file
      ? unlessTooDeep(file, problems, () => toGuide(file, toProjectPath(folder, absolute), problems))
      : [];
  });
  return guides.sort((a, b) => a.order - b.order || (a.path < b.path ? -1 : 1));
}

function markdownFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return markdownFilesIn(join(folder, entry.name));
    return /\.md$/i.test(entry.name) ? [join(folder, entry.name)] : [];
  });
}

function toGuide(file: SourceFile, inFolder: string, problems: Diagnostic[]): Guide {
  const { title, description, order } = frontmatterOf(file, problems);
  const heading = treeOf(file).children.find(({ type }) => type === "heading");
  const names = inFolder.replace(/(^|\/)(index|readme)\.md$|\.md$/i, "").split("/");
  return {
    file,
    path: posix.join("guides", ...names.map((name) => slug(name)), "/"),
    title: String(title ?? (textOf(heading) || posix.parse(inFolder).name)),
    description: typeof description === "string" ? description : undefined,
    order: typeof order === "number" ? order : Number.MAX_SAFE_INTEGER,
  };
}

function frontmatterOf(file: SourceFile, problems: Diagnostic[]): Record<string, unknown> {
  const node = treeOf(file).children.find((child) => child.type === "yaml");
  if (!node) return {};
  const yaml = parseDocument(node.value, { prettyErrors: false });
  const [error] = yaml.errors;
  if (!error) return Object.fromEntries(["title", "description", "order"].map((key) => [key, yaml.get(key)]));
  const start = file.text.indexOf(node.value) + error.pos[0];
  problems.push(badGuideFrontmatter({ file, span: { start, end: start + 1 } }, error.message));
  return {};
}

export function guideArticle({ file, path, title, description }: Guide, draft: SiteDraft): Article {
  const { title: heading, children } = splitTitle(treeOf(file).children, title);
  const document: Document = {
    title: heading,
    tree: { type: "root", children },
    blocksOf: (node) => [plainBlock(node)],
  };
  const problems: Diagnostic[] = [];
  const outline = new Outline();
  const report = (problem: Diagnostic): unknown => problems.push(problem);
  const prose = renderProse(document, outline, linkResolver(draft, { file, pagePath: path, report }));
  draft.problems.push(...problems);
  return {
    path,
    page: {
      kind: "guide",
      title,
      titleHtml: renderTitle(document),
      description,
      headings: outline.headings,
      prose,
      problemsHtml: problems.filter(isError).map(diagnosticHtml),
    },
    searchText: description ?? "",
    markdown: () => documentMarkdown(title, document, draft, { file, pagePath: path }),
  };
}
