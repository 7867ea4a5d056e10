import type { Edit, Obstacle, SharedCode, SourceFile } from "@rulemark/diagnostics";
import { importEffects, listSharedImports } from "../prelude/imports.ts";
import { RunError, type Site } from "../problems/run-error.ts";
import * as faults from "../problems/runtime.ts";
import { FileName, isCode } from "../runtime/bindings.ts";
import type { Document } from "../runtime/document.ts";
import type { Effect } from "../runtime/journal.ts";
import { pathInside } from "../runtime/paths.ts";
import type { Run } from "../runtime/run.ts";
import { piecesOf, type Value } from "../runtime/values.ts";
import { type PlacedEffect, Plan } from "./plan.ts";
import { Printer } from "./printer.ts";
import { Withheld } from "./withheld.ts";

export interface FileChange {
  /** Sorted and not overlapping. None leaves its text as it was. */
  readonly edits: readonly Edit[];
  readonly renameTo?: string;
  readonly newFiles: readonly SourceFile[];
  readonly shares?: SharedCode;
  readonly obstacle?: Obstacle;
}

/** What these effects, applied together, do to one file, and the files that they create. */
export function changeOf(document: Document, effects: readonly Effect[], run: Run): FileChange {
  if (effects.length === 0) return { edits: [], newFiles: [] };
  try {
    return workOutChange(document, effects, run);
  } catch (thrown) {
    if (thrown instanceof Withheld) return { edits: [], newFiles: [], obstacle: thrown.obstacle };
    throw thrown;
  }
}

function workOutChange(document: Document, effects: readonly Effect[], run: Run): FileChange {
  const printer = printerFor(document, effects, run);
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
        path: inProject(printer.print(piecesOf(name)), effect.site),
        text: printer.print(piecesOf(body)),
      };
      const isTaken = (newFiles.get(created.path) ?? created).text !== created.text;
      if (isTaken) throw new RunError(effect.site, faults.pathTaken(created.path));
      newFiles.set(created.path, created);
    } else if (
      effect.kind !== "import" &&
      effect.target instanceof FileName &&
      effect.target.document === document
    ) {
      const text = printer.print(piecesOf(effect.value));
      path = inProject(effect.kind === "append" ? effect.target.text + text : text, effect.site);
    }
  }
  return {
    edits: printer.fileEdits().filter(({ start, end, text }) => document.text.slice(start, end) !== text),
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
  return printerFor(document, effects, run).print(piecesOf(value));
}

function printerFor({ tree }: Document, effects: readonly Effect[], run: Run): Printer {
  // An effect on an absent field has no place, and one on code of an earlier step no longer has.
  const placed = effects.flatMap((effect): PlacedEffect[] =>
    "target" in effect && isCode(effect.target) && effect.target.tree === tree
      ? [{ ...effect, target: effect.target }]
      : [],
  );
  const imports = effects.flatMap((effect) =>
    effect.kind === "import" && effect.tree === tree ? [effect] : [],
  );
  const withEffects = (all: readonly PlacedEffect[]): Printer =>
    new Printer(tree, new Plan(all), () => run.tick());
  return withEffects([
    ...placed,
    ...importEffects(tree, imports, placed, () => withEffects(placed).fileEdits()),
  ]);
}
