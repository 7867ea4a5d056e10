import { extname } from "node:path";
import { type Diagnostic, positionAt, type SourceFile, type Span } from "@rulemark/diagnostics";
import { lineOf } from "@rulemark/doctest";
import { readOutline } from "@rulemark/rules/markdown";
import { createGritSubject, readPage, type Subject } from "@rulemark/rules/pages";
import { languageNamed } from "@rulemark/syntax";
import { unusableExample } from "../problems.ts";
import type { Plugin } from "./find-plugins.ts";
import { extractProse, type PageProse } from "./page-prose.ts";
import type { Fixture } from "./read-fixtures.ts";

export interface PluginPage {
  readonly fixtures: readonly Fixture[];
  readonly prose: PageProse;
  /** For a page that calls nothing invalid: its first block, and the prose without it. It counts only if it reports. */
  readonly guess?: { readonly fixture: Fixture; readonly prose: PageProse };
  readonly problems: readonly Diagnostic[];
}

/** The page's examples as fixtures, and the rest of it as prose for a rule file in `folder`. */
export async function readPluginPage(
  page: SourceFile,
  { name, file }: Plugin,
  languageName: string,
  folder: string,
): Promise<PluginPage | undefined> {
  const language = languageNamed(languageName);
  if (!language) return undefined;
  const subject = createGritSubject(name, file, language, await language.load());
  const { examples, skippedExamples } = readPage(page, subject);
  const shown = examples.flatMap((example) =>
    example.files.map(
      ({ path, source }): Fixture => ({
        path: page.path,
        file: page,
        label: `${page.path}:${lineOf(example)}`,
        isValid: example.expectation.count === 0,
        isShared: false,
        code: source.text,
        tag: extname(path).slice(1),
        statedPath: example.hasPaths ? path : undefined,
      }),
    ),
  );
  // Marks on several lines of a block give the same code again. It is invalid if any of them is.
  const fixtures = shown.filter((fixture) => {
    const same = shown.filter(({ code }) => code === fixture.code);
    return fixture === (same.find(({ isValid }) => !isValid) ?? same[0]);
  });
  const taken = examples.map(({ location }) => location.span);
  const left = skippedExamples.map(({ location }) => location.span);
  const unlabelled = fixtures.every(({ isValid }) => isValid)
    ? findUnlabelled(page, subject, [...taken, ...left])
    : undefined;
  return {
    fixtures,
    guess: unlabelled && {
      fixture: unlabelled.fixture,
      prose: extractProse(page, name, { taken: [...taken, unlabelled.span], left }, folder),
    },
    prose: extractProse(page, name, { taken, left }, folder),
    problems: skippedExamples.map((example) => unusableExample(name, example)),
  };
}

function findUnlabelled(
  page: SourceFile,
  subject: Subject,
  places: readonly Span[],
): { readonly fixture: Fixture; readonly span: Span } | undefined {
  for (const { tag, source, span } of readOutline(page).blocks) {
    const dialects = tag && subject.listDialects({ tag: tag.name, text: source.text });
    if (typeof dialects !== "object") continue;
    const dialect = dialects.find(({ path }) => !subject.findParseError(path, source.text, {}));
    if (!dialect || places.some(({ start }) => span.start <= start && start < span.end)) return undefined;
    const label = `${page.path}:${positionAt(page, span.start).line}`;
    const code = { code: source.text, tag: extname(dialect.path).slice(1) };
    return { span, fixture: { path: page.path, file: page, label, isValid: false, isShared: true, ...code } };
  }
  return undefined;
}
