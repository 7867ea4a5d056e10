/* What is left of a plugin's page once its examples have moved below the pattern. */
import { posix } from "node:path";
import { applyEdits, type Edit, type SourceFile, type Span } from "@rulemark/diagnostics";
import { readOutline, readVerdicts } from "@rulemark/rules/markdown";
import { isNameOnly } from "./find-page.ts";

export interface PageProse {
  /** Absent where the page is headed by the plugin's name alone. */
  readonly title?: string;
  /** The paragraph that says what the rule does. */
  readonly summary?: string;
  /** The rest of what stood above the first example, and what stood below it. */
  readonly above: string;
  readonly below: string;
}

type Outline = ReturnType<typeof readOutline>;

/** Badges, tables, and lines such as "**Severity:** error". */
const NO_SUMMARY = /^(?:\[?!\[|\||<|import\b|\*\*[^*]+(?::\*\*|\*\*:))|:$/;

/** Places in the page's blocks: of the examples that were taken, and of those that could not be. */
interface Places {
  readonly taken: readonly Span[];
  readonly left: readonly Span[];
}

/** `folder` is where the rule file goes. */
export function extractProse(
  page: SourceFile,
  name: string,
  { taken, left }: Places,
  folder: string,
): PageProse {
  const outline = readOutline(page);
  const { frontmatter, headings, blocks, prose } = outline;
  const holds = (block: Span, places: readonly Span[]): boolean =>
    places.some(({ start }) => block.start <= start && start < block.end);
  const examples = blocks.filter(({ span }) => holds(span, taken) && !holds(span, left));
  const title = headings[0]?.depth === 1 ? headings[0] : undefined;
  const firstBlock = blocks[0]?.span.start ?? page.text.length;
  const summary = prose.find(
    ({ kind, text, span }) =>
      kind === "paragraph" &&
      span.start < firstBlock &&
      !NO_SUMMARY.test(text) &&
      /(?:^|\n)$/.test(page.text.slice(0, span.start)),
  );
  const verdicts = readVerdicts(outline);
  // Words that also speak of a block that stays must stay with it.
  const statementsAt = (some: typeof blocks) => some.flatMap((block) => verdicts.get(block)?.statement ?? []);
  const needed = statementsAt(blocks.filter(({ span }) => holds(span, left)));
  const leadIns = statementsAt(examples).flatMap((statement) =>
    needed.includes(statement) ? [] : statement.span,
  );
  const removed: Span[] = [
    ...(frontmatter
      ? [{ start: 0, end: page.text.indexOf(frontmatter.text) + frontmatter.text.length + 3 }]
      : []),
    ...[title, summary, ...examples].flatMap((part) => part?.span ?? []),
    ...prose
      .filter(
        ({ text, span }) =>
          isScaffolding(text) || (leadIns.some(({ start }) => start === span.start) && !/[.!?]\s/.test(text)),
      )
      .map(({ span }) => span),
  ];
  removed.push(...findSpentHeadings(outline, removed, leadIns));
  const isKept = ({ span }: { readonly span: Span }): boolean =>
    !removed.some(({ start }) => start === span.start);
  const rebase = (text: string): string => rebaseLinks(text, posix.dirname(page.path), folder);
  const edits: Edit[] = [
    ...[...new Map(removed.map((span) => [span.start, span])).values()].map((span) => ({
      ...span,
      text: "",
    })),
    ...prose.filter(isKept).map(({ span, text }) => ({ ...span, text: rebase(text) })),
    // Other code on the page is only shown, and may even be the pattern.
    ...blocks.filter(isKept).map(({ opening: { span }, tag }) => ({
      start: span.end,
      end: span.end,
      text: tag ? " ignore" : "text ignore",
    })),
  ].sort((a, b) => a.start - b.start);

  const firstExample = examples[0]?.span.start ?? page.text.length;
  // The headings that lead up to the first example belong to what follows it.
  const keptAbove = [...blocks, ...prose].filter((part) => isKept(part) && part.span.start < firstExample);
  const lastEnd = Math.max(0, ...keptAbove.map(({ span }) => span.end));
  const cut = Math.min(
    firstExample,
    headings.find(({ span }) => span.start >= lastEnd)?.span.start ?? Infinity,
  );
  const above = applyEdits(
    page.text.slice(0, cut),
    edits.filter(({ end }) => end <= cut),
  );
  const below = tidy(applyEdits(page.text, edits).slice(above.length));
  return {
    title:
      title && !isNameOnly(title.text, name)
        ? page.text.slice(title.span.start, title.span.end).replace(/^#+ *|\n=+$/g, "")
        : undefined,
    summary: summary && rebase(summary.text),
    above: tidy(above),
    // Without a heading of its own it would stand under "Valid".
    below: below === "" || below.startsWith("## ") ? below : `## Notes\n\n${below}`,
  };
}

/** Comments, MDX's imports, and the tabs and boxes that held the examples. */
function isScaffolding(text: string): boolean {
  return /^(?:<!--[\s\S]*-->|import .* from .*|(?:<\/?Tab\w*\b[^<>]*>\s*)+|:::+(?: *(?:in)?correct\b.*)?)$/.test(
    text,
  );
}

/** The headings that gave the examples their verdict, and those with nothing left below them. */
function findSpentHeadings(
  { headings, blocks, prose }: Outline,
  removed: readonly Span[],
  leadIns: readonly Span[],
): Span[] {
  const isAmong = (spans: readonly Span[], span: Span): boolean =>
    spans.some(({ start }) => start === span.start);
  const filled = new Set<Outline["headings"][number]>();
  for (const part of [...blocks, ...prose].filter(({ span }) => !isAmong(removed, span)))
    for (let { heading } = part; heading; heading = heading.parent) filled.add(heading);
  return headings
    .filter((heading) => !filled.has(heading) || isAmong(leadIns, heading.span))
    .map(({ span }) => span);
}

function rebaseLinks(text: string, from: string, to: string): string {
  return text.replace(/`[^`]*`|(?<=\]\()(?![\w+]+:|[#/<])[^\s()]+/g, (target) =>
    target.startsWith("`") ? target : posix.relative(to, posix.join(from, target)),
  );
}

function tidy(text: string): string {
  return text.replace(/\n{3,}/g, "\n\n").trim();
}
