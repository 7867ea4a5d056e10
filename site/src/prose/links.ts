import { existsSync } from "node:fs";
import { posix, resolve } from "node:path";
import { type Diagnostic, isError, type SourceFile, type Span } from "@rulemark/diagnostics";
import { resolveInside } from "@rulemark/files";
import type { Rule } from "@rulemark/rules";
import type { Element } from "hast";
import { decodePath, rulePath } from "../addresses.ts";
import type { SiteDraft } from "../draft.ts";
import { asWarning, deadLink, missingImage, unpublishedLink } from "../problems.ts";
import { publishImage } from "./images.ts";

/** The address on the site of what a Markdown file refers to; undefined when there can be none. */
export type LinkResolver = (written: string, use: "link" | "image", span?: Span) => string | undefined;

export interface LinkOrigin {
  readonly file: SourceFile;
  readonly pagePath: string;
  /** It was written for another site, or for none, so a link that leads nowhere here is no error. */
  readonly isForeign?: boolean;
  /** Absent where the same links are read a second time. */
  report?(problem: Diagnostic): void;
}

const OTHER_HOST_OR_SCHEME = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;
const PAGE_EXTENSIONS = ["", ".md", ".markdown", ".mdx", ".grit"];

export function locateRule(rule: Rule): LinkOrigin {
  const isForeign = rule.external !== undefined || rule.pack !== undefined;
  return { file: rule.file, pagePath: rulePath(rule), isForeign };
}

/** Paths are read as GitHub reads them: from the file's folder, or with a leading slash from the project's. */
export function linkResolver(draft: SiteDraft, origin: LinkOrigin): LinkResolver {
  const { file, pagePath, isForeign } = origin;
  const report = (problem: Diagnostic): void =>
    origin.report?.(isForeign && isError(problem) ? asWarning(problem) : problem);
  const { project, addresses, pageOfFile, pagePaths, repository } = draft;
  const folder = posix.dirname(file.path);
  const onDisk = (path: string): string | undefined =>
    resolveInside(project.root, path) ??
    // An installed pack may be a link to a folder outside the project.
    resolveInside(resolve(project.root, folder), posix.relative(folder, path));

  return (written, use, span) => {
    if (OTHER_HOST_OR_SCHEME.test(written)) {
      return use === "link" || /^data:image\//i.test(written) ? written : undefined;
    }
    const [, encoded = "", query = "", fragment = ""] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(written) ?? [];
    if (encoded === "") return use === "link" ? written : undefined;

    const target = decodePath(encoded);
    const from = (start: string): string =>
      posix.join(target.startsWith("/") ? "." : start, target).replace(/\/$/, "");
    const path = from(folder);
    const location = { file, span };
    const absolute = path.includes("\0") ? undefined : onDisk(path);
    const image = publishImage(draft, absolute);
    if (use === "image") {
      if (!image) report(missingImage(location, target));
      return image;
    }

    const asPage = from(pagePath) === "." ? "" : `${from(pagePath)}/`;
    const page = pageOfFile.get(path) ?? pageOfFile.get(`${path}.md`);
    if (page !== undefined) return addresses.href(page) + fragment;
    if (image) return image;
    const exists = existsSync(resolve(project.root, path));
    if (pagePaths.has(asPage) && (!exists || target.startsWith("/"))) {
      return addresses.href(asPage) + query + fragment;
    }
    if (exists && repository) return repository.linkTo(path) + fragment;
    if (!exists && target.startsWith("/") && !/^\/rules\/|\.md$/.test(target)) {
      if (!isForeign) return written;
      // It may lead into the site around these pages. A generator stops at a path that it lacks, but not at an address.
      const { url } = project.config.site;
      if (url && URL.canParse(written, url)) return new URL(written, url).href;
    }
    if (!exists && PAGE_EXTENSIONS.includes(posix.extname(path).toLowerCase())) {
      const candidates = Array.from(pageOfFile.keys(), (known) => posix.relative(folder, known));
      report(deadLink(location, target, posix.relative(folder, path), candidates));
    } else report(unpublishedLink(location, target, exists));
    return undefined;
  };
}

/**
 * Leads a link to its place on the site. For an image it gives the source as written and as resolved, since sites
 * differ in what they do with one from another host.
 */
export function relinkElement(
  { tagName, properties, position }: Element,
  resolveLink: LinkResolver,
): { readonly written: string; readonly src?: string } | undefined {
  const span = position && { start: position.start.offset ?? 0, end: position.end.offset ?? 0 };
  if (tagName === "a" && typeof properties.href === "string")
    properties.href = resolveLink(properties.href, "link", span);
  if (tagName !== "img") return undefined;
  const written = String(properties.src ?? "");
  return { written, src: written && resolveLink(written, "image", span) };
}

/** A copy of plain data, such as markup or a diagnostic, in which each `url` leads to its place on the site. */
export function relinked<Data>(data: Data, resolveLink: LinkResolver): Data {
  if (Array.isArray(data)) return data.map((item) => relinked(item, resolveLink)) as Data;
  if (typeof data !== "object" || data === null) return data;
  const entries = Object.entries(data).map(([key, value]) => [
    key,
    key === "url" && typeof value === "string" ? resolveLink(value, "link") : relinked(value, resolveLink),
  ]);
  return Object.fromEntries(entries);
}
