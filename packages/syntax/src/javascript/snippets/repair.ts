import type { SnippetText } from "../../language.ts";
import { isDots } from "../../snippets/stand-ins.ts";
import type { Dialect, Parsed } from "../parser/estree.ts";
import { parseEstree } from "../parser/parse-estree.ts";
import type { Context } from "./contexts.ts";
import { type Spelling, spellOut } from "./spelling.ts";
import { repairsOf, type StandIn } from "./stand-ins.ts";

interface Attempt {
  readonly spelling: Spelling;
  readonly parsed: Parsed;
}

const PARSES_PER_HOLE = 8;

/** Parses the snippet, changing the stand-in next to each error for as long as that gets the parser further. */
export function parseWithRepairs(
  snippet: SnippetText,
  context: Context,
  dialect: Dialect,
  chosen?: readonly StandIn[],
): Attempt | undefined {
  const attempt = (standIns?: readonly StandIn[]): Attempt => {
    const spelling = spellOut(snippet, context, standIns);
    return { spelling, parsed: parseEstree(spelling.text, dialect) };
  };
  const first = attempt(chosen);
  let parsesLeft = first.spelling.holes.length * PARSES_PER_HOLE;

  const repair = (current: Attempt): Attempt | undefined => {
    if (current.parsed.program) return current;
    for (const standIns of candidates(current)) {
      if (parsesLeft-- <= 0) break;
      const next = attempt(standIns);
      const repaired = next.parsed.program || unparsed(next) < unparsed(current) ? repair(next) : undefined;
      if (repaired) return repaired;
    }
    return undefined;
  };
  return repair(first);
}

function errorOffset({ parsed }: Attempt): number {
  return parsed.errors[0]?.start ?? 0;
}

function unparsed(attempt: Attempt): number {
  return attempt.spelling.text.length - errorOffset(attempt);
}

function* candidates(attempt: Attempt): Generator<StandIn[]> {
  const { text, holes, standIns } = attempt.spelling;
  const offset = errorOffset(attempt);
  // The later of two neighbours is the likelier culprit: the parser accepted the earlier one.
  for (const [index, hole] of [...holes.entries()].reverse()) {
    const [before, after, current] = [text.slice(0, hole.start), text.slice(hole.end), standIns[index]];
    const isAtError = before.trimEnd().length <= offset && offset <= text.length - after.trimStart().length;
    const isInBadToken = offset <= hole.start && hole.end <= (attempt.parsed.errors[0]?.end ?? 0);
    if (!(isAtError || isInBadToken) || !current) continue;
    for (const standIn of repairsOf(current, before, after, isDots(hole.metavariable))) {
      yield standIns.with(index, standIn);
    }
  }
}
