import type { Hole, Language, SnippetReading, SnippetText } from "../../language.ts";
import { withoutLookalikes } from "../../snippets/lookalikes.ts";
import { isDots, withNames } from "../../snippets/stand-ins.ts";
import { innermostAround, type SyntaxNode } from "../../tree.ts";
import { TS, TSX } from "../parse.ts";
import type { Dialect } from "../parser/estree.ts";
import { EstreeTree } from "../tree/estree-tree.ts";
import { CONTEXTS, type Context, LOOKALIKES } from "./contexts.ts";
import { parseWithRepairs } from "./repair.ts";
import { type Spelling, spellOut } from "./spelling.ts";
import { AS_CASE, ON_OWN_LINE, type StandIn } from "./stand-ins.ts";

export function readSnippet(language: Language, snippet: SnippetText): SnippetReading[] {
  const code = spellOut(snippet, { before: "", after: "" }).text;
  if (code === "") return [];
  const contexts = CONTEXTS.filter(({ when }) => when.test(code));
  const readings = new Map<string, SnippetReading>();
  const readAs = (dialect: Dialect): void => {
    for (const context of contexts) {
      if (context.isForMembers && readings.has("call_expression")) continue;
      const reading = readIn(language, snippet, context, dialect);
      if (reading && !readings.has(reading.node.kind)) readings.set(reading.node.kind, reading);
    }
  };
  readAs(TSX);
  // Where JSX is on, `<T>x` and `<T>(x) => x` are unclosed elements.
  const isJsx = [...readings.keys()].some((kind) => kind.startsWith("jsx"));
  if (!isJsx && (readings.size === 0 ? code.includes("<") : code.startsWith("<"))) readAs(TS);
  return withoutLookalikes([...readings.values()], withNames(snippet), LOOKALIKES);
}

function readIn(
  language: Language,
  snippet: SnippetText,
  context: Context,
  dialect: Dialect,
  chosen?: readonly StandIn[],
): SnippetReading | undefined {
  const result = parseWithRepairs(snippet, context, dialect, chosen);
  if (!result) return undefined;
  const { spelling, parsed } = result;
  const { root } = new EstreeTree(language, spelling.text, parsed);
  const node = innermostAround(root, spelling);
  if (node.start !== spelling.start || node.end !== spelling.end) return undefined;
  if (node.kind === "jsx_text") return { node, holes: spelling.holes, isText: true };

  const standIns = spelling.holes.map((_, index) => refine(node, spelling, index));
  if (standIns.some((standIn, index) => standIn !== spelling.standIns[index])) {
    return readIn(language, snippet, context, dialect, standIns);
  }
  return {
    node,
    holes: spelling.holes.map((hole, index) => withSemicolon(node, hole, spelling.standIns[index])),
  };
}

/** A better stand-in for a metavariable that parsed, but not as the item that it was meant to be. */
function refine(reading: SyntaxNode, { holes, standIns, text }: Spelling, index: number): StandIn {
  const [hole, standIn] = [holes[index], standIns[index]] as [Hole, StandIn];
  const node = innermostAround(reading, hole);
  if (node.kind === "jsx_text" && node.end - node.start > hole.end - hole.start && standIn.lead === "") {
    const inside = holes.filter(({ start }) => node.start <= start && start < node.end);
    const isOnlyHoles = inside.map(({ start, end }) => text.slice(start, end)).join(" ") === node.text;
    if (isOnlyHoles || isDots(hole.metavariable)) return { ...standIn, ...ON_OWN_LINE };
  }
  if (isDots(hole.metavariable) && standIn.trail === "" && runsIntoNextItem(node, text)) {
    return { ...standIn, trail: /[{};]\s*$/.test(text.slice(0, hole.start)) ? ";" : "," };
  }
  return standIn.open === "" && standsForCases(node, hole, holes) ? { ...standIn, ...AS_CASE } : standIn;
}

/** As in `$... [a] = b`, which parses as a subscript. */
function runsIntoNextItem({ parent, start, end }: SyntaxNode, text: string): boolean {
  return parent?.start === start && /^\s+[([`]/.test(text.slice(end, parent.end));
}

/**
 * A metavariable after the first item of a `switch` parses as a statement of the case before it. It means
 * cases when that one is a metavariable too, or when it is the `$...` that answers one at the start.
 */
function standsForCases(name: SyntaxNode, hole: Hole, holes: readonly Hole[]): boolean {
  const statement = name.parent;
  const clause = statement?.parent;
  if (statement?.kind !== "expression_statement" || clause?.parent?.kind !== "switch_body") return false;
  if (statement.start !== hole.start || statement.end !== hole.end) return false;
  const holeAt = (node: SyntaxNode | undefined): Hole | undefined =>
    holes.find(({ start }) => start === node?.start);
  if (holeAt(clause)) return true;
  const opening = holeAt(clause.parent.children[0]);
  const isTrailing = clause.end === hole.end && clause.list("body").length > 1;
  return isTrailing && isDots(hole.metavariable) && opening !== undefined && isDots(opening.metavariable);
}

/** `$...;` and the `$x;` of `export $x;` stand for whole statements. */
function withSemicolon(reading: SyntaxNode, hole: Hole, standIn: StandIn | undefined): Hole {
  if (!isDots(hole.metavariable) && standIn?.open !== "var ") return hole;
  const innermost = innermostAround(reading, hole);
  const statement = innermost.kind === "identifier" ? innermost.parent : innermost;
  const isStatement =
    statement?.kind === "expression_statement" || statement?.kind === "variable_declaration";
  return isStatement && statement.start === hole.start ? { ...hole, end: statement.end } : hole;
}
