import { applyEdits, type Edit, firstIndexWhere, type Span } from "@rulemark/diagnostics";
import {
  encloses,
  findFreeNames,
  isMarkup,
  type SyntaxTree,
  type Variable,
  type Variables,
} from "@rulemark/syntax";
import type { PlacedEffect } from "../../rewrite/plan.ts";
import { type Code, isCode, Slice } from "../../runtime/bindings.ts";
import { piecesOf, textOf } from "../../runtime/values.ts";
import type { ImportRequest } from "./request.ts";
import type { ImportStyle, Module } from "./style.ts";

/** All the fixes in a file share these, since there may be thousands. */
const modules = new WeakMap<Span, Module>();

/** A fix as its imports see it: what its other effects do to the names in the file. */
export class FixInProgress {
  readonly tree: SyntaxTree;
  readonly style: ImportStyle;
  readonly variables: Variables;
  readonly effects: readonly PlacedEffect[];
  private readonly request: ImportRequest;
  private readonly workOutEdits: () => readonly Edit[];
  private readonly rewritten: readonly Span[];
  private result: SyntaxTree | undefined;

  constructor(
    request: ImportRequest,
    style: ImportStyle,
    effects: readonly PlacedEffect[],
    workOutEdits: () => readonly Edit[],
  ) {
    this.request = request;
    this.tree = request.tree;
    this.style = style;
    this.variables = request.analyse(request.tree);
    this.effects = effects;
    this.rewritten = findOutermostRewrites(effects);
    this.workOutEdits = workOutEdits;
  }

  isRewritten(span: Span): boolean {
    const { rewritten } = this;
    const last = rewritten[firstIndexWhere(rewritten, ({ start }) => start > span.start) - 1];
    return last !== undefined && encloses(last, span);
  }

  /** The effects that write the name themselves, and do not merely carry code that has it. */
  findWriters(name: string): PlacedEffect[] {
    const count = (text: string): number =>
      text.includes(name) ? findFreeNames(text).filter((word) => word.name === name).length : 0;
    return this.effects.filter(
      (effect) =>
        count(textOf(effect.value)) > findCarriedCode(effect).reduce((sum, { text }) => sum + count(text), 0),
    );
  }

  /** The variables of a name in the file as the effects leave it. Undefined when that does not parse. */
  variablesAfter(name: string): readonly Variable[] | undefined {
    const { tree, request } = this;
    this.result ??= tree.language.parse(applyEdits(tree.text, this.workOutEdits()), request.path);
    return this.result.errors.length > 0 ? undefined : request.analyse(this.result).named(name);
  }

  moduleAround(place: Span): Module {
    const { tree, variables, request } = this;
    const span = variables.moduleAround(place);
    const known = modules.get(span);
    if (known) return known;
    const statements = tree.root.children.filter(
      (node) => !node.isComment && !isMarkup(node) && encloses(span, node),
    );
    const imports = statements.flatMap((statement) => this.style.readImports(statement));
    const module = { tree, variables, span, path: request.path, statements, imports };
    modules.set(span, module);
    return module;
  }

  dispose(): void {
    this.result?.dispose();
  }
}

/** In source order. */
function findOutermostRewrites(effects: readonly PlacedEffect[]): Span[] {
  const targets = effects.flatMap(({ kind, target }) => (kind === "rewrite" ? [target] : []));
  const outermost: Span[] = [];
  for (const target of targets.sort((a, b) => a.start - b.start || b.end - a.end))
    if (target.end > (outermost.at(-1)?.end ?? -1)) outermost.push(target);
  return outermost;
}

/** The file's own code in an effect's value. Part of a word or string is only text. */
export function findCarriedCode({ value, target }: PlacedEffect): Code[] {
  return piecesOf(value).filter(
    (piece): piece is Code => isCode(piece) && piece.tree === target.tree && !(piece instanceof Slice),
  );
}
