import type * as ES from "@oxc-project/types";
import type { ParseError } from "../../tree.ts";
import { skipTrivia } from "../tree/scan.ts";
import { walk } from "../tree/walk.ts";
import type { Parsed } from "./estree.ts";

const ASSIGNING = /(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=(?![=>])|\+\+|--|(?:of|in)\b/y;
/** Each costs a parse of the whole text. */
const MAX_WRONG_TARGETS = 50;

/**
 * oxc gives up at an assignment to what cannot be assigned to, such as `a?.b = 1`, which is just what a rule
 * may look for. So the text is parsed with a name in its place, and the target, parsed alone, is put back.
 */
export function parseWithWrongTargets(text: string, parse: (text: string) => Parsed): Parsed {
  const original = parse(text);
  if (original.program) return original;
  const targets = new Map<number, ES.Expression>();
  const comments: ES.Span[] = [];
  let [masked, parsed] = [text, original];
  while (!parsed.program) {
    const { start = 0, end = 0 } = parsed.errors[0] ?? {};
    if (targets.size === MAX_WRONG_TARGETS || !isAssignedTo(masked, start, end)) return parsed;
    const alone = parse(" ".repeat(start) + text.slice(start, end));
    const statement = alone.program?.body[0];
    if (statement?.type !== "ExpressionStatement" || statement.expression.end !== end) return parsed;
    targets.set(start, statement.expression);
    comments.push(...alone.comments);
    masked = masked.slice(0, start) + "_".repeat(end - start) + masked.slice(end);
    parsed = parse(masked);
  }
  putBack(parsed.program, targets);
  if (targets.size > 0) return original;
  const findLapses = (): ParseError[] => [...original.errors, ...(parsed.findLapses?.() ?? [])];
  return {
    ...parsed,
    findLapses,
    comments: [...parsed.comments, ...comments].sort((a, b) => a.start - b.start),
  };
}

function isAssignedTo(text: string, start: number, end: number): boolean {
  if (/^(?:(?!this$)[A-Za-z_$][\w$]*)?$/.test(text.slice(start, end))) return false;
  ASSIGNING.lastIndex = skipTrivia(text, end);
  const before = text.slice(0, start).trimEnd();
  return ASSIGNING.test(text) || before.endsWith("++") || before.endsWith("--");
}

/** Takes each target out of the map once it has found its place. */
function putBack(program: ES.Program, targets: Map<number, ES.Expression>): void {
  walk(program, (node) => {
    if (!/^(?:(?:Assignment|Update)Expression|For(?:In|Of)Statement)$/.test(node.type)) return;
    const field = node.type === "UpdateExpression" ? "argument" : "left";
    const { start, end }: ES.Span = Reflect.get(node, field);
    if (targets.get(start)?.end !== end) return;
    Reflect.set(node, field, targets.get(start));
    targets.delete(start);
  });
}
