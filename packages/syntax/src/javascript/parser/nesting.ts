import type * as ES from "@oxc-project/types";
import { MAX_NESTING } from "../../tree.ts";
import { pushChildren } from "../tree/walk.ts";
import { failure, type Parsed } from "./estree.ts";

export function tooDeep(offset: number): Parsed {
  const message = `This code is nested or chained more than ${MAX_NESTING.toLocaleString("en")} levels deep, which is the limit.`;
  return { ...failure([{ message, start: offset, end: offset + 1 }]), isTooDeep: true };
}

/** The start of a node that lies inside too many of its own type. The nodes between them do not count. */
export function findTooDeep(program: ES.Program): number | undefined {
  const depths = new Map<string, number>();
  // A type's name stands for leaving a node of that type.
  const pending: (ES.Node | string)[] = [program];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const type = typeof next === "string" ? next : next.type;
    const depth = (depths.get(type) ?? 0) + (typeof next === "string" ? -1 : 1);
    depths.set(type, depth);
    if (typeof next === "string") continue;
    if (depth > MAX_NESTING) return next.start;
    pending.push(type);
    pushChildren(next, pending);
  }
  return undefined;
}
