import {
  type Diagnostic,
  type EmbeddedText,
  type Location,
  locateEmbedded,
  type Span,
} from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import { duplicateFile, pathOutsideProject } from "../problems/examples.ts";
import type { ExampleFile } from "../rule.ts";

/** The files in one block of code. */
export interface BlockFiles {
  readonly files: readonly ExampleFile[];
  readonly hasPaths: boolean;
}

/** Splits code at its `@filename` lines. Code above the first of them is the file at `path`. */
export function splitFiles(
  whole: ExampleFile,
  language: LanguageDescription,
  problems: Diagnostic[],
): BlockFiles {
  const { source, block } = whole;
  const markers = source.text.includes("@filename") ? filenameLines(source.text, language) : [];
  const [first] = markers;
  if (!first) return { files: [whole], hasPaths: false };
  const above = { start: 0, end: Math.max(first.start - 1, 0) };
  const files = source.text.slice(0, above.end).trim()
    ? [{ ...whole, source: sliceEmbedded(source, above) }]
    : [];
  const places = new Map(files.map((file) => [file.path, locateEmbedded(file.source)]));
  for (const [index, marker] of markers.entries()) {
    const location = locateEmbedded(source, marker);
    const path = examplePath(marker.path, location, problems);
    if (path === undefined) continue;
    const earlier = places.get(path);
    if (earlier) problems.push(duplicateFile(location, path, earlier));
    places.set(path, location);
    const end = (markers[index + 1]?.start ?? source.text.length + 1) - 1;
    files.push({ path, block, source: sliceEmbedded(source, { start: Math.min(marker.end + 1, end), end }) });
  }
  return { files, hasPaths: true };
}

/** A path below the example's virtual root, `/project`. */
export function examplePath(written: string, location: Location, problems: Diagnostic[]): string | undefined {
  const path = written.replaceAll("\\", "/").replace(/^\/project\//, "");
  const segments: string[] = [];
  let leadsOutside = /^\/|\/$|[:\p{Cc}]/u.test(path);
  for (const segment of path.split("/")) {
    if (segment === "..") leadsOutside ||= segments.pop() === undefined;
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  if (!leadsOutside && segments.length > 0) return segments.join("/");
  problems.push(pathOutsideProject(location, written));
  return undefined;
}

function filenameLines(text: string, { comment }: LanguageDescription): (Span & { readonly path: string })[] {
  return Array.from(text.matchAll(/^[ \t]*(\S{1,4}?)[ \t]*@filename:(.*)$/gm)).flatMap((match) => {
    const [line, opener, rest = ""] = match;
    // Grit writes `//` in every language.
    if (opener !== comment.open && opener !== "//") return [];
    const written = rest.trim();
    const path =
      comment.close && written.endsWith(comment.close) ? written.slice(0, -comment.close.length) : written;
    return [{ start: match.index, end: match.index + line.length, path: path.trim() }];
  });
}

export function sliceEmbedded(source: EmbeddedText, { start, end }: Span): EmbeddedText {
  const inner = source.anchors
    .filter(({ textOffset }) => textOffset > start && textOffset <= end)
    .map(({ textOffset, fileOffset }) => ({ textOffset: textOffset - start, fileOffset }));
  const fileOffset = locateEmbedded(source, { start, end: start }).span.start;
  return {
    text: source.text.slice(start, end),
    file: source.file,
    anchors: [{ textOffset: 0, fileOffset }, ...inner],
  };
}
