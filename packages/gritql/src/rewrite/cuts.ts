import type { Edit, Span } from "@rulemark/diagnostics";
import type { Cut } from "./deletion.ts";
import { skipBack, skipForward } from "./lines.ts";

const BLANK = " \t";

/** Turns cuts into edits that stay inside `range`, take their emptied lines along, and spare the other edits. */
export function cutsToEdits(
  text: string,
  cuts: readonly Cut[],
  range: Span,
  others: readonly Span[],
): Edit[] {
  const spans = merged(text, cuts).map((cut) =>
    clipped(text, wholeLines(text, cut) ?? tidied(text, cut), range),
  );
  const obstacles = others.toSorted((a, b) => a.start - b.start);
  const edits: Edit[] = [];
  let done = range.start;
  let next = 0;
  for (const { start, end } of spans) {
    done = Math.max(done, start);
    for (let obstacle = obstacles[next]; obstacle && obstacle.start < end; obstacle = obstacles[next]) {
      if (obstacle.start > done) edits.push({ start: done, end: obstacle.start, text: "" });
      done = Math.max(done, obstacle.end);
      next++;
    }
    if (done < end) edits.push({ start: done, end, text: "" });
    done = Math.max(done, end);
  }
  return edits;
}

/** Cuts with nothing but spaces between them are one. */
function merged(text: string, cuts: readonly Cut[]): Cut[] {
  const result: Cut[] = [];
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || skipForward(text, last.end, last.room.end, BLANK) < cut.start) result.push(cut);
    else if (cut.end > last.end)
      result[result.length - 1] = { ...last, end: cut.end, room: { ...last.room, end: cut.room.end } };
  }
  return result;
}

function wholeLines(text: string, { start, end, room }: Cut): Span | undefined {
  const lineStart = skipBack(text, start, room.start, BLANK);
  const afterCut = skipForward(text, end, room.end, BLANK);
  const lineEnd =
    text[afterCut] === ";" && afterCut < room.end
      ? skipForward(text, afterCut + 1, room.end, BLANK)
      : afterCut;
  if (lineStart > 0 && text[lineStart - 1] !== "\n") return undefined;
  if (lineEnd === text.length) return { start: Math.max(lineStart - 1, 0), end: lineEnd };
  if (text[lineEnd] !== "\n" || lineEnd >= room.end) return undefined;
  // The empty lines that set the code off from the next go with it, where it was the first or was set off above as well.
  let blankEnd = lineEnd + 1;
  while (text[blankEnd] === "\n" && (lineStart === 0 || /[\n{:]/.test(text.charAt(lineStart - 2))))
    blankEnd++;
  return { start: lineStart, end: blankEnd };
}

/** Takes the spaces on one side, so that neither a double nor a dangling space is left. */
function tidied(text: string, { start, end, room }: Cut): Span {
  const before = skipBack(text, start, room.start, BLANK);
  const after = skipForward(text, end, room.end, BLANK);
  const opensLine = before === 0 || text[before - 1] === "\n";
  const closes = after === text.length || /[\n,;)\]>:]/.test(text.charAt(after));
  if (closes && !opensLine) return { start: before, end: after };
  const hasGapBefore = opensLine || before < start || /[([{<]/.test(text.charAt(start - 1));
  return hasGapBefore ? { start, end: after } : { start, end };
}

/** Where a variable's text begins or ends with a deleted line, it begins or ends with the nearest code instead. */
function clipped(text: string, { start, end }: Span, range: Span): Span {
  const from = end > range.end ? skipBack(text, start, range.start, `${BLANK}\n`) : start;
  const to = start <= range.start && range.start > 0 ? skipForward(text, end, range.end, `${BLANK}\n`) : end;
  return { start: Math.max(from, range.start), end: Math.min(to, range.end) };
}
