import type { Metavariable, SnippetText } from "../language.ts";

/** What a metavariable is parsed as wherever a name will do. */
const NAME = "hole";

/**
 * Code to parse in a metavariable's place where a name is not code, such as `hole;` for a statement. The
 * conditions see the snippet with names for its metavariables. They only guess: the parser decides.
 */
export interface StandIn {
  /** Becomes one node, which the metavariable replaces. */
  readonly text: string;
  /** Tests the text from the last `;`, `{` or `}` up to the innermost open bracket or quote, which ends it. */
  readonly inside?: RegExp;
  readonly before?: RegExp;
  readonly after?: RegExp;
  /** True when it is only for `$...`, and false when it never is. */
  readonly isForDots?: boolean;
  /** Tried after a plain name rather than before it. */
  readonly isFallback?: boolean;
  /** A separator to add that is no part of the node. */
  readonly separator?: string;
  /** Punctuation that is part of the node when the snippet has it right after the metavariable. */
  readonly takes?: string;
}

/** Bounds the parses of a snippet that is not code, which fails with every choice. */
const MAX_CHOICES = 24;

/** Whether it stands for any number of items. */
export function isDots({ name, isRest }: Metavariable): boolean {
  return name === "..." || isRest === true;
}

export function withNames(snippet: SnippetText): string {
  return snippet.map((part) => (typeof part === "string" ? part : NAME)).join("");
}

/** Ways to pick a stand-in for each metavariable, the likeliest first. */
export function chooseStandIns(snippet: SnippetText, standIns: readonly StandIn[]): StandIn[][] {
  let choices = [{ picked: [] as StandIn[], cost: 0 }];
  for (const [index, part] of snippet.entries()) {
    if (typeof part === "string") continue;
    const [before, after] = [withNames(snippet.slice(0, index)), withNames(snippet.slice(index + 1))];
    const candidates = candidatesFor(part, before, after, standIns);
    choices = choices
      .flatMap(({ picked, cost }) =>
        candidates.map((candidate, rank) => ({ picked: [...picked, candidate], cost: cost + rank })),
      )
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MAX_CHOICES);
  }
  return choices.map(({ picked }) => picked);
}

function candidatesFor(
  metavariable: Metavariable,
  before: string,
  after: string,
  standIns: readonly StandIn[],
): StandIn[] {
  const inside = enclosure(before, after);
  const fitting = standIns.filter(
    (standIn) =>
      standIn.isForDots !== !isDots(metavariable) &&
      (standIn.inside?.test(inside) ?? true) &&
      (standIn.before?.test(before) ?? true) &&
      (standIn.after?.test(after) ?? true),
  );
  const ranked: StandIn[] = [
    ...fitting.filter(({ isFallback }) => !isFallback),
    { text: NAME },
    ...fitting.filter(({ isFallback }) => isFallback),
  ];
  return ranked.filter(
    ({ text, separator }, index) =>
      ranked.findIndex((other) => other.text === text && other.separator === separator) === index,
  );
}

/** What opens the innermost brackets or string around the place between two texts; empty outside all. */
function enclosure(before: string, after: string): string {
  const text = before + NAME + after;
  const open: { head: string; outerStart: number }[] = [];
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:\\.|[^"\\\n])*"|'\\?.'|[()[\]{};]/g)) {
    if (index >= before.length) break;
    if (index + token.length > before.length) return token.charAt(0);
    if ("([{".includes(token)) {
      open.push({ head: text.slice(start, index + 1), outerStart: start });
      start = index + 1;
    } else if (")]".includes(token)) start = open.pop()?.outerStart ?? 0;
    else if ("};".includes(token)) {
      if (token === "}") open.pop();
      start = index + 1;
    }
  }
  return open.at(-1)?.head ?? "";
}
