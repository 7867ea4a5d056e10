// Whether a name can be imported: it must mean the import wherever the fix uses it, and nowhere else change its meaning.
import { code, positionAt, type Span } from "@rulemark/diagnostics";
import { encloses, innermostAround, type SyntaxNode } from "@rulemark/syntax";
import type { PlacedEffect } from "../../rewrite/plan.ts";
import { Withheld } from "../../rewrite/withheld.ts";
import type { Code } from "../../runtime/bindings.ts";
import { type FixInProgress, findCarriedCode } from "./fix.ts";
import type { Move } from "./insertion.ts";
import { findImport, hasAncestor, type Import, type Imported, type Module, variableName } from "./style.ts";

/** A module that lacks the import, perhaps because it has it for types only. */
export interface Lack {
  readonly module: Module;
  readonly typeOnly?: Imported;
}

/** Throws `Withheld` when the name is taken. `leaving` are the imports that the fix removes or moves. */
export function findLacks(
  wanted: Import,
  subjects: readonly Code[],
  leaving: readonly Imported[],
  moves: readonly Move[],
  fix: FixInProgress,
): Lack[] {
  const name = variableName(wanted);
  const writers = fix.findWriters(name);
  for (const writer of writers) rejectInnerVariables(name, writer, fix);
  const isLeaving = (declaration: SyntaxNode): boolean =>
    leaving.some(({ node }) => encloses(node, declaration));

  // A fix that renames a specifier, or rewrites a whole import, may provide the name by itself.
  const writesImport = writers.some(({ target }) =>
    fix
      .moduleAround(target)
      .imports.some(({ statement }) => encloses(statement, target) || encloses(target, statement)),
  );

  const lacks = new Map<Module, Lack>();
  for (const place of findPlacesOfUse(name, subjects, writers, fix)) {
    const module = fix.moduleAround(place);
    const before = fix.variables.resolve(name, place);
    const move = moves.find(({ unwanted }) => before.some((it) => encloses(unwanted.node, it)));
    if (move && isSameImport(move.wanted, wanted, true)) continue;
    const declarations = withEffects(name, before, writesImport, fix).filter(
      (it) => it.tree !== fix.tree || !isLeaving(it),
    );
    if (before.length === 0 && writers.length > 0 && !lacks.has(module))
      rejectCapture(wanted, subjects, module, fix);
    const imports = declarations.flatMap((declaration) => {
      const imported = findImport(declaration, fix.style);
      // Where the fix does not write the name, any import of it from that source is what was asked for.
      if (imported && isSameImport(imported, wanted, writers.length > 0)) return [imported];
      if (imported && isSamePackage(imported, wanted)) return [];
      throw nameTaken(name, declaration, imported, fix);
    });

    const reach = imports.map((it) => (it.node.tree === fix.tree ? fix.style.reach(it, place) : "values"));
    const needsValue = (): boolean => !/^type\s/.test(wanted.specifier) && !isType(place, fix);
    if (reach.includes("values") || (reach.includes("types") && !needsValue())) continue;
    const uncertain = imports[reach.indexOf("uncertain")];
    if (uncertain && writers.length === 0) continue;
    const isLocal = fix.variables
      .named(name)
      .some((it) => !it.isTopLevel && it.declarations.some((one) => declarations.includes(one)));
    const obstacle = uncertain?.node ?? (isLocal ? declarations[0] : undefined);
    if (obstacle) {
      throw new Withheld("names", [
        "the import of ",
        code(name),
        `${onLine(obstacle, fix)} may not provide it in this place`,
      ]);
    }
    lacks.set(module, { module, typeOnly: imports[0] });
  }
  return [...lacks.values()];
}

function findPlacesOfUse(
  name: string,
  subjects: readonly Code[],
  writers: readonly PlacedEffect[],
  fix: FixInProgress,
): readonly Span[] {
  const places = [...subjects, ...writers.map(({ target }) => target)];
  if (places.length > 0) return places;
  const carried = fix.effects.flatMap(findCarriedCode).filter(({ text }) => text === name);
  if (carried.length > 0) return carried;
  // The fix does not use the name, so only the top level counts.
  const { end } = fix.variables.moduleAround(fix.effects[0]?.target ?? fix.tree.root);
  return [{ start: end, end }];
}

/** A fix that rewrites a top-level declaration may delete it, or turn it into the very import. */
function withEffects(
  name: string,
  declarations: readonly SyntaxNode[],
  writesImport: boolean,
  fix: FixInProgress,
): readonly SyntaxNode[] {
  const isTouched = (declaration: SyntaxNode): boolean =>
    fix.isRewritten(declaration) ||
    fix.isRewritten(findImport(declaration, fix.style)?.sourceNode ?? declaration);
  const topLevel = fix.variables.named(name).flatMap((it) => (it.isTopLevel ? it.declarations : []));
  const mayChange =
    declarations.length === 0
      ? writesImport
      : declarations.some((it) => topLevel.includes(it) && isTouched(it));
  if (!mayChange) return declarations;
  return fix.variablesAfter(name)?.flatMap((it) => (it.isTopLevel ? it.declarations : [])) ?? declarations;
}

/** A replacement may rebuild a function, and put the name where that function's own variables hide it. */
function rejectInnerVariables(name: string, writer: PlacedEffect, fix: FixInProgress): void {
  if (writer.kind !== "rewrite") return;
  const carried = findCarriedCode(writer);
  for (const { scope, isTopLevel, declarations } of fix.variables.named(name)) {
    const [declaration] = declarations;
    const isRebuilt = encloses(writer.target, scope) && !carried.some((piece) => encloses(piece, scope));
    if (!declaration || isTopLevel || !isRebuilt) continue;
    const isGone = fix.variablesAfter(name)?.every((it) => it.isTopLevel);
    if (!isGone) throw nameTaken(name, declaration, undefined, fix);
  }
}

/** Code that uses the name as a global would get the import instead, unless that global is what the rule matched. */
function rejectCapture(wanted: Import, subjects: readonly Code[], module: Module, fix: FixInProgress): void {
  const name = variableName(wanted);
  const uses = fix.variables
    .named(name)
    .flatMap((it) => (it.declarations.length === 0 && encloses(it.scope, module.span) ? it.references : []));
  const [first] = uses;
  if (!first || fix.style.importsEverything?.(module, wanted.source)) return;
  const carried = fix.effects.flatMap(findCarriedCode);
  const isMatched = (use: Span): boolean =>
    subjects.some(({ start }) => start === use.start) ||
    (fix.isRewritten(use) && !carried.some((piece) => encloses(piece, use)));
  if (uses.some(isMatched)) return;
  throw new Withheld("names", [
    "importing ",
    code(name),
    ` would change what that name means${onLine(first, fix)}`,
  ]);
}

function isSameImport(imported: Import, wanted: Import, comparesExport: boolean): boolean {
  const plain = ({ source }: Import): string => source.replace(/^node:/, "");
  const exported = (it: Import): string => it.exported ?? "default";
  if (plain(imported) === plain(wanted)) return !comparesExport || exported(imported) === exported(wanted);
  // `import a.b` imports `a` too.
  return isSamePackage(imported, wanted) && imported.source.startsWith(`${wanted.source}.`);
}

/** Python's `import a.b` and `import a.c` both declare the same `a`. */
function isSamePackage(...imports: readonly Import[]): boolean {
  return imports.every(({ form, name, source }) => form === "namespace" && name === source);
}

/** Python evaluates annotations, and has none of these kinds. */
function isType(place: Span, { tree }: FixInProgress): boolean {
  const node = innermostAround(tree.root, place);
  const isTypeKind = ({ kind }: SyntaxNode): boolean =>
    /^type_(?:identifier|annotation|arguments|alias_declaration)$|_type$/.test(kind);
  return tree.language.name === "js" && (isTypeKind(node) || hasAncestor(node, isTypeKind));
}

function nameTaken(
  name: string,
  declaration: SyntaxNode,
  imported: Imported | undefined,
  fix: FixInProgress,
): Withheld {
  const where = declaration.tree === fix.tree ? onLine(declaration, fix) : "";
  const meaning = imported
    ? ["another import, from ", code(imported.source), where]
    : [`what is declared${where || " in the file"}`];
  return new Withheld("names", [code(name), " already means ", ...meaning]);
}

function onLine({ start }: Span, { tree }: FixInProgress): string {
  return ` on line ${positionAt({ path: "", text: tree.text }, start).line}`;
}
