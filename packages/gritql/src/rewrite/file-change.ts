import type { Edit, SharedCode, SourceFile } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";
import { importEffects, listSharedImports } from "../prelude/imports.ts";
import { RunError, type Site } from "../problems/run-error.ts";
import * as faults from "../problems/runtime.ts";
import { asNode, FileName, isCode } from "../runtime/bindings.ts";
import type { Document } from "../runtime/document.ts";
import type { CodeEffect, Effect } from "../runtime/journal.ts";
import { pathInside } from "../runtime/paths.ts";
import type { Run } from "../runtime/run.ts";
import { piecesOf, textOf, type Value } from "../runtime/values.ts";
import { type Fitted, fitEffects, fitOrWithhold } from "./fit/fit-effects.ts";
import { settleEffect } from "./loose/places.ts";
import { type PlacedEffect, Plan } from "./plan.ts";
import { Preparations } from "./print/preparations.ts";
import { Printer } from "./print/printer.ts";
import type { Shape } from "./reprint/merge.ts";
import { withNestedShapes } from "./reprint/nested-shapes.ts";
import { Withheld } from "./withheld.ts";

export interface FileChange extends Fitted {
  readonly renameTo?: string;
  readonly newFiles: readonly SourceFile[];
  readonly shares?: SharedCode;
}

/**
 * What these effects, applied together, do to one file, and the files that they create. A change that `isFinal`
 * is checked on the whole file, since no fixer will check it again.
 */
export function computeChange(
  document: Document,
  effects: readonly Effect[],
  run: Run,
  isFinal = false,
): FileChange {
  if (effects.length === 0) return { edits: [], newFiles: [] };
  return { newFiles: [], ...fitOrWithhold(() => workOutChange(document, effects, run, isFinal)) };
}

function workOutChange(
  document: Document,
  effects: readonly Effect[],
  run: Run,
  isFinal: boolean,
): FileChange {
  const plan = planFor(document, effects, run);
  const render = (value: Value): string => renderWith(plan, value, run);
  const inProject = (path: string, site: Site): string => {
    const inside = pathInside(run.session.root, path);
    if (inside === undefined) throw new RunError(site, faults.pathOutside(path));
    return inside;
  };

  let path = document.path;
  const newFiles = new Map<string, SourceFile>();
  for (const effect of effects) {
    if (effect.kind === "create") {
      const { name, body } = effect.file;
      const created = {
        path: inProject(render(name), effect.site),
        text: render(body),
      };
      const isTaken = (newFiles.get(created.path) ?? created).text !== created.text;
      if (isTaken) throw new RunError(effect.site, faults.pathTaken(created.path));
      newFiles.set(created.path, created);
    } else if (
      effect.kind !== "import" &&
      effect.target instanceof FileName &&
      effect.target.document === document
    ) {
      const text = render(effect.value);
      path = inProject(effect.kind === "append" ? effect.target.text + text : text, effect.site);
    }
  }
  return {
    ...fitEffects(plan, { path, isFinal, tick: () => run.tick() }),
    renameTo: path === document.path ? undefined : path,
    newFiles: [...newFiles.values()],
    shares: listSharedImports(effects),
  };
}

export function changesNothing({ edits, renameTo, newFiles }: FileChange): boolean {
  return edits.length === 0 && renameTo === undefined && newFiles.length === 0;
}

/** The value's text with these effects showing in it. */
export function renderValue(value: Value, document: Document, effects: readonly Effect[], run: Run): string {
  try {
    return renderWith(planFor(document, effects, run), value, run);
  } catch (thrown) {
    // The fix that has these effects is withheld for the same reason, so the text is never written.
    if (thrown instanceof Withheld) return textOf(value);
    throw thrown;
  }
}

function renderWith(plan: Plan, value: Value, run: Run): string {
  return new Printer(plan, new Preparations(plan.tree.language), new Map(), () => run.tick()).render(value);
}

function findShapes({ kind, target, value }: CodeEffect, run: Run): Shape[] {
  const node = kind === "rewrite" ? asNode(target) : undefined;
  const matchedBy = (inner: SyntaxNode | undefined): readonly Shape[] => run.findShapesAt(inner);
  return node
    ? matchedBy(node).map((shape) => withNestedShapes(shape, node, piecesOf(value), matchedBy))
    : [];
}

function planFor({ tree, path }: Document, effects: readonly Effect[], run: Run): Plan {
  // An effect on an absent field has no place, and one on code of an earlier step no longer has.
  const placed = effects.flatMap((effect): PlacedEffect[] =>
    "target" in effect && isCode(effect.target) && effect.target.tree === tree
      ? settleEffect({ ...effect, target: effect.target, shapes: findShapes(effect, run) })
      : [],
  );
  const imports = effects.flatMap((effect) =>
    effect.kind === "import" && effect.tree === tree ? [effect] : [],
  );
  const editsWithoutImports = (): readonly Edit[] =>
    fitEffects(new Plan(tree, placed), { path, isFinal: false, tick: () => run.tick() }).edits;
  return new Plan(tree, [...placed, ...importEffects(tree, imports, placed, editsWithoutImports)]);
}
