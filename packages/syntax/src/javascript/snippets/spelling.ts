import type { Span } from "@rulemark/diagnostics";
import type { Hole, SnippetText } from "../../language.ts";
import { isDots } from "../../snippets/stand-ins.ts";
import type { Context } from "./contexts.ts";
import { PLAIN, type StandIn } from "./stand-ins.ts";

/** A snippet written out as code in a context. Its span is that of the snippet. */
export interface Spelling extends Span {
  readonly text: string;
  readonly holes: readonly Hole[];
  /** One per hole. */
  readonly standIns: readonly StandIn[];
}

export function spellOut(
  snippet: SnippetText,
  { before, after }: Pick<Context, "before" | "after">,
  chosen: readonly StandIn[] = [],
): Spelling {
  const holes: Hole[] = [];
  const standIns: StandIn[] = [];
  let text = before;
  for (const part of snippet) {
    if (typeof part === "string") {
      text += part;
      continue;
    }
    const standIn = chosen[holes.length] ?? PLAIN;
    const start = text.length + standIn.lead.length;
    const name = standIn.substitute || (isDots(part) ? "$$$" : `$${part.name}`);
    text += standIn.lead + standIn.open + name + standIn.close;
    holes.push({ metavariable: part, start, end: text.length });
    standIns.push(standIn);
    text += standIn.trail;
  }
  return { text: text + after, start: before.length, end: text.length, holes, standIns };
}
