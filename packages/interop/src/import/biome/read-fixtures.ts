import { extname } from "node:path";
import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import { findParseError } from "@rulemark/doctest";
import { languageNamed, languageOfPath } from "@rulemark/syntax";
import { asList, readJsonc, stringsIn } from "../../jsonc.ts";
import { readInput } from "../files.ts";
import { unusableFixture } from "../problems.ts";
import type { FixtureFile } from "./match-fixtures.ts";

export interface Fixture extends Omit<FixtureFile, "absolutePath"> {
  /** The file and, for one of its snippets, the number. */
  readonly label: string;
  readonly file: SourceFile;
  readonly code: string;
  /** The extension, which is a fence tag too. */
  readonly tag: string;
  /** The file name that a page gives its example. */
  readonly statedPath?: string;
}

/** A snippet has no extension, and gets the first with which it parses. */
const SNIPPET_DIALECTS = ["js", "ts", "tsx"];

/** The files that are in the rule's language, and the snippets of JSON lists. */
export async function readFixtures(
  root: string,
  candidates: readonly FixtureFile[],
  { name, language }: { readonly name: string; readonly language: string },
): Promise<{ fixtures: Fixture[]; problems: Diagnostic[] }> {
  const fixtures: Fixture[] = [];
  const problems: Diagnostic[] = [];
  for (const candidate of candidates) {
    const extension = extname(candidate.path).slice(1);
    const isCode = languageOfPath(candidate.path)?.name === language;
    const mayBeList = extension === "jsonc" || (extension === "json" && !isCode);
    if (!isCode && !mayBeList) continue;
    const { file, problem } = readInput(root, candidate.absolutePath);
    if (problem) {
      problems.push(unusableFixture(name, candidate.path, problem));
      continue;
    }
    const snippets = mayBeList ? snippetsIn(file) : [];
    const dialects =
      language === "js" ? SNIPPET_DIALECTS : (languageNamed(language)?.extensions.slice(0, 1) ?? []);
    const pieces =
      snippets.length > 0 || !isCode
        ? snippets.map((code, index) => ({
            code,
            label: `${file.path}, snippet ${index + 1}`,
            tags: dialects,
          }))
        : [{ code: file.text, label: file.path, tags: [extension] }];
    for (const { code, label, tags } of pieces.filter((piece) => piece.code.trim() !== "")) {
      const errors = await Promise.all(
        tags.map((tag) =>
          findParseError({ path: code === file.text ? file.path : `snippet.${tag}`, text: code }),
        ),
      );
      const tag = tags[errors.indexOf(undefined)];
      if (tag !== undefined) fixtures.push({ ...candidate, label, file, code, tag });
      else if (errors[0]) problems.push(unusableFixture(name, label, errors[0]));
    }
  }
  return { fixtures, problems };
}

function snippetsIn(file: SourceFile): string[] {
  const { value } = readJsonc(file);
  const snippets = stringsIn(value).map((snippet) => snippet.replace(/\r\n?/g, "\n"));
  return snippets.length === asList(value).length ? snippets : [];
}
