// A name in a loose snippet also matches the name that an import has given to the same module or member.
import { escapeRegExp, groupBy } from "@rulemark/diagnostics";
import {
  type Alias,
  comparedChildren,
  encloses,
  innermostAround,
  occursAt,
  type SnippetReading,
  type SyntaxNode,
  type SyntaxTree,
} from "@rulemark/syntax";
import type { Context } from "../compile/context.ts";
import type { NodeMatcher } from "../compile/snippet-node.ts";
import { holesIn } from "../compile/snippet-readings.ts";
import { analyse } from "../prelude/imports/patterns.ts";
import { findImportStyle } from "../prelude/imports/request.ts";
import type { Imported } from "../prelude/imports/style.ts";
import { noteDeparture } from "./departures.ts";

/** For each name of a path such as `shell.run`, the ways in which an import may spell it. */
export type Path = readonly (readonly string[])[];

const aliasesByTree = new WeakMap<SyntaxTree, ReadonlyMap<string, readonly Alias[]>>();

/** Undefined unless the snippet's node is a name, or names with dots between them. */
export function readPath(wanted: SyntaxNode, reading: SnippetReading): Path | undefined {
  const { kinds = [], pathKinds = [] } = wanted.tree.language.matching.loose?.names ?? {};
  const isPath = pathKinds.includes(wanted.kind);
  if ((!isPath && !kinds.includes(wanted.kind)) || holesIn(wanted, reading).length > 0) return undefined;
  const { parent, text } = wanted;
  const isMember = parent && pathKinds.includes(parent.kind) && comparedChildren(parent)[0] !== wanted;
  const names = text.split(/\.|::/);
  if (isMember || !names.every((name) => /^[\p{ID_Continue}$]+$/u.test(name))) return undefined;
  // Only a name that has members, or that is used as it is, can be a module's.
  return names.map((name, index) => (index === 0 ? listModuleSpellings(name, wanted.tree) : [name]));
}

/** A package's name is text, so by custom `react-dom` is imported as `ReactDOM`. */
function listModuleSpellings(name: string, { language }: SyntaxTree): string[] {
  if (!findImportStyle(language)?.hasQuotedSources) return [name];
  const words = name.replace(/([a-z\d])([A-Z])/g, "$1 $2").toLowerCase();
  return [...new Set([name, ...["", "-", "_"].map((mark) => words.replaceAll(" ", mark))])];
}

export function compileAlias(wanted: SyntaxNode, path: Path, context: Context): NodeMatcher {
  const { compilation } = context;
  const { kinds = [] } = compilation.language.matching.loose?.names ?? {};
  compilation.uses.add("aliases").add("variables");
  const findMeant = (name: string, place: SyntaxNode, names: Path): Alias | undefined =>
    listAliases(place.tree)
      .get(name)
      ?.find((alias) => endsWith(alias, names) && isInForce(alias, place, context));

  return (code, frame) => {
    const alias = kinds.includes(code.kind) ? findMeant(code.text, code, path) : undefined;
    if (!alias || !isUse(code, alias, context)) return false;
    const isBound = (name: string): boolean =>
      findMeant(name, code, path.slice(0, 1)) !== undefined ||
      frame.run.journal.some((entry) => entry.kind === "import" && entry.wanted?.name === name);
    return noteDeparture({ how: "alias", wanted, code, isBound }, frame, context);
  };
}

/**
 * For a name that has a member in the snippet, as `path` has in `path.join`: matches that name written out from its
 * module, as in `os.path`. A name without a member is left alone, since `open` is not meant to match `gzip.open`.
 */
export function compileLongerPath(wanted: SyntaxNode, context: Context): NodeMatcher | undefined {
  const { kinds = [], pathKinds = [] } = wanted.tree.language.matching.loose?.names ?? {};
  if (!kinds.includes(wanted.kind) || !pathKinds.includes(wanted.parent?.kind ?? "")) return undefined;
  const isModule = (node: SyntaxNode | undefined): boolean => {
    if (!node) return false;
    if (pathKinds.includes(node.kind)) return isModule(comparedChildren(node)[0]);
    // What stands before `::` needs no import to be a module.
    if (node.tree.text.startsWith("::", node.end)) return true;
    const aliases = listAliases(node.tree).get(node.text) ?? [];
    return aliases.some((alias) => !alias.isMember && isInForce(alias, node, context));
  };
  return (code, frame) =>
    pathKinds.includes(code.kind) &&
    comparedChildren(code).at(-1)?.text === wanted.text &&
    isModule(code) &&
    noteDeparture({ how: "alias", wanted, code, isBound: () => false }, frame, context);
}

/** The other names under which the file has imported something of this name. A search must look for these too. */
export function findLocalNames(word: string, tree: SyntaxTree): string[] {
  return [...listAliases(tree)].flatMap(([name, aliases]) =>
    name !== word && aliases.some(({ path }) => path.at(-1) === word) ? name : [],
  );
}

function endsWith({ path, isMember }: Alias, wanted: Path): boolean {
  return wanted.every((spellings, index) => {
    const name = path[path.length - wanted.length + index] ?? "";
    return isMember && index === wanted.length - 1 ? name === spellings[0] : spellings.includes(name);
  });
}

/** Whether the alias's name, if it were written at this place, would mean the import. */
function isInForce({ name, node }: Alias, place: SyntaxNode, context: Context): boolean {
  const { tree } = place;
  const isDeclared = tree.language.matching.loose?.names?.isDeclared;
  if (!isDeclared)
    return analyse(tree, context)
      .resolve(name, place)
      .some((each) => encloses(node, each));
  // Without an analysis of scopes, any declaration of the name in the functions around the place hides the import.
  let item = place;
  for (let outer = place.parent; outer; outer = outer.parent)
    if (/^(?:func|method)/.test(outer.kind)) item = outer;
  const words = item.text.matchAll(new RegExp(`\\b${escapeRegExp(name)}\\b`, "g"));
  const isHidden = Array.from(words, ({ index }) => item.start + index).some((start) =>
    isDeclared(innermostAround(item, { start, end: start + name.length })),
  );
  return !isHidden && encloses(findImportStatement(node)?.parent ?? tree.root, place);
}

/** A property, a label and the names in the import itself are no uses of it, however they are spelled. */
function isUse(name: SyntaxNode, alias: Alias, context: Context): boolean {
  const { tree, parent } = name;
  const { isDeclared, pathKinds } = tree.language.matching.loose?.names ?? {};
  if (encloses(alias.node, name)) return false;
  if (isDeclared) return !parent || !pathKinds?.includes(parent.kind) || parent.start === name.start;
  if (parent?.kind === "jsx_closing_element") return true;
  return analyse(tree, context)
    .named(name.text)
    .some((variable) => occursAt(variable, name.start));
}

/** By name. Only the statements that have the word of an import in them are looked at. */
function listAliases(tree: SyntaxTree): ReadonlyMap<string, readonly Alias[]> {
  let aliases = aliasesByTree.get(tree);
  if (!aliases) {
    const words = tree.text.matchAll(/\b(?:import|require|use)\b/g);
    const statements = new Set(
      Array.from(words, ({ 0: word, index }) =>
        findImportStatement(innermostAround(tree.root, { start: index, end: index + word.length })),
      ),
    );
    aliases = groupBy([...statements].flatMap(readAliases), ({ name }) => name);
    aliasesByTree.set(tree, aliases);
  }
  return aliases;
}

function findImportStatement(node: SyntaxNode | undefined): SyntaxNode | undefined {
  const isStatement = node?.field === "statements" || node?.kind === "use_declaration";
  return !node || isStatement ? node : findImportStatement(node.parent);
}

function readAliases(statement: SyntaxNode | undefined): Alias[] {
  if (!statement) return [];
  const { language } = statement.tree;
  const style = findImportStyle(language);
  if (!style) return language.matching.loose?.names?.readAliases?.(statement) ?? [];
  return style.readImports(statement).map((imported) => {
    const { name, node, exported } = imported;
    const isMember = exported !== undefined && exported !== "default";
    const module = splitSource(imported, style.hasQuotedSources);
    // Python's `import os.path` declares `os`.
    if (name.includes(".")) return { name: module[0] ?? name, node, path: module.slice(0, 1) };
    return { name, node, isMember, path: isMember ? [...module, exported] : module };
  });
}

function splitSource({ source }: Imported, isQuoted: boolean): string[] {
  if (!isQuoted) return source.split(".");
  return source.replace(/^node:|(?:\/index)?(?:\.[cm]?[jt]sx?)?$/g, "").split("/");
}
