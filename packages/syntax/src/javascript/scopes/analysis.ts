// Finds the variables of a file once, for the patterns that ask about scopes and for imports.
import type * as ES from "@oxc-project/types";
import { groupBy, type Span } from "@rulemark/diagnostics";
import { analyze, type Reference, type Variable } from "@typescript-eslint/scope-manager";
import visitorKeys from "oxc-parser/src-js/generated/visit/keys";
import type { SyntaxTree } from "../../tree.ts";
import { encloses } from "../../variables.ts";
import { findMarkupUses, type MarkupUse } from "../components/markup.ts";
import { EstreeTree } from "../tree/estree-tree.ts";
import { walk } from "../tree/walk.ts";

/** A variable, or a name that is used but not declared. Each span is that of the bare name. */
export interface Binding {
  readonly name: string;
  readonly scope: Span;
  readonly isTopLevel: boolean;
  readonly isGlobal: boolean;
  readonly declarations: readonly Span[];
  /** Without the initialisers. */
  readonly uses: readonly Span[];
  /** Uses that are no names in a script: those in markup, and Svelte's `$store`. */
  readonly frameworkUses: readonly Span[];
  readonly isReassigned: boolean;
  /** Whether it is used from outside the file or its function. */
  readonly isExposed: boolean;
}

export interface Analysis {
  /** Those of outer scopes first. */
  readonly bindings: readonly Binding[];
  /** The stretches that have a top level of their own. */
  readonly modules: readonly Span[];
}

/** What scope-manager does not tell. */
interface Survey {
  /** Nodes whose names are used from outside the file or their function. */
  readonly exposed: Set<unknown>;
  /** Names that are assigned to in parentheses, as in `(x as T) = 1`. */
  readonly wrappedTargets: Set<unknown>;
  /** Svelte's props that a parent writes to: `export let` and `$bindable()`. */
  readonly props: Set<unknown>;
}

const analyses = new WeakMap<SyntaxTree, Analysis>();

export function analyse(tree: SyntaxTree): Analysis {
  const analysis = analyses.get(tree) ?? analyseFile(tree);
  analyses.set(tree, analysis);
  return analysis;
}

function analyseFile(tree: SyntaxTree): Analysis {
  if (!(tree instanceof EstreeTree) || !tree.program) return { bindings: [], modules: [] };
  const { program, component, text, root } = tree;
  const markupUses = component ? findMarkupUses(text, component) : [];
  if (component?.framework !== "astro") {
    const isSvelte = component?.framework === "svelte";
    return { bindings: findBindings(program, root, markupUses, isSvelte), modules: [root] };
  }
  // Astro's frontmatter runs on the server, with the markup, and each `<script>` by itself in the browser.
  const bindings = component.scripts.flatMap((script) => {
    const body = program.body.filter((statement) => encloses(script, statement));
    return findBindings({ ...program, body }, script, script.isFrontmatter ? markupUses : [], false);
  });
  return { bindings, modules: component.scripts };
}

function findBindings(
  program: ES.Program,
  module: Span,
  markupUses: readonly MarkupUse[],
  isSvelte: boolean,
): Binding[] {
  const { exposed, wrappedTargets, props } = survey(program, isSvelte);
  const { scopes, globalScope } = analyze(program as never, {
    sourceType: "module",
    lib: [],
    childVisitorKeys: visitorKeys,
  });
  const unresolved = groupBy(globalScope?.through ?? [], ({ identifier }) => identifier.name);
  const fromMarkup = groupBy(markupUses, ({ name }) => name);

  const describe = (
    name: string,
    variables: readonly Variable[],
    references: readonly Reference[],
  ): Binding => {
    const locate = ({ range: [start] }: { range: [number, number] }): Span => ({
      start,
      end: start + name.length,
    });
    const scope = variables[0]?.scope;
    const isTopLevel = !scope || scope.type === "module" || scope.type === "global";
    const definitions = variables.flatMap(({ defs }) => defs);
    const uses = references.filter(({ init }) => !init);
    const initialised = new Set(references.filter(({ init }) => init).map(({ identifier }) => identifier));
    const inMarkup = (isTopLevel && fromMarkup.get(name)) || [];
    const store = isSvelte && isTopLevel ? `$${name}` : "";
    return {
      name,
      scope: isTopLevel ? module : { start: scope.block.range[0], end: scope.block.range[1] },
      isTopLevel,
      isGlobal: !scope,
      declarations: definitions.flatMap((definition) => (definition.name ? [locate(definition.name)] : [])),
      uses: uses.map(({ identifier }) => locate(identifier)),
      frameworkUses: [
        ...inMarkup,
        ...(fromMarkup.get(store) ?? []),
        ...(unresolved.get(store) ?? []).map(({ identifier }) => locate(identifier)),
      ],
      isReassigned:
        initialised.size > 1 ||
        uses.some((use) => use.isWrite() || wrappedTargets.has(use.identifier)) ||
        inMarkup.some(({ isWrite }) => isWrite) ||
        definitions.some(({ name, parent }) => props.has(name) || props.has(parent)) ||
        (variables.some(({ defs }) => defs.some(({ parent }) => isMutable(parent))) &&
          uses.some(({ identifier }) => props.has(identifier))),
      isExposed: definitions.some(
        ({ name, node, parent }) => exposed.has(name) || exposed.has(parent ?? node),
      ),
    };
  };

  // A class's name is two variables, one inside it and one outside.
  const variables = scopes.flatMap((scope) => scope.variables);
  const declared = Array.from(
    groupBy(variables, (variable) => variable.identifiers[0] ?? variable).values(),
    (group) =>
      describe(
        group[0].name,
        group,
        group.flatMap(({ references }) => references),
      ),
  );
  const taken = new Set(declared.filter(({ isTopLevel }) => isTopLevel).map(({ name }) => name));
  const globals = new Set([
    ...unresolved.keys(),
    ...[...fromMarkup.keys()].filter((name) => !taken.has(name)),
  ]);
  return [...Array.from(globals, (name) => describe(name, [], unresolved.get(name) ?? [])), ...declared];
}

function isMutable(declaration: unknown): boolean {
  const { type, kind } = Object(declaration) as Partial<ES.VariableDeclaration>;
  return type === "VariableDeclaration" && (kind === "let" || kind === "var");
}

function survey(program: ES.Program, isSvelte: boolean): Survey {
  const found: Survey = { exposed: new Set(), wrappedTargets: new Set(), props: new Set() };
  walk(program, (node) => {
    // The analysis reads positions in this form, which would slow down every parse if the parser gave it.
    node.range = [node.start, node.end];
    if (isSvelte) found.props.add(findProp(node));
    if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      if (declaration) found.exposed.add("id" in declaration ? declaration.id : declaration);
    } else if (node.type === "TSParameterProperty") {
      found.exposed.add(node.parameter.type === "AssignmentPattern" ? node.parameter.left : node.parameter);
    } else if (node.type === "AssignmentExpression" || node.type === "UpdateExpression") {
      let target: ES.Node = node.type === "AssignmentExpression" ? node.left : node.argument;
      while ("expression" in target && typeof target.expression === "object") target = target.expression;
      found.wrappedTargets.add(target);
    } else if ("params" in node && !("body" in node && node.body)) {
      // A signature's parameters have no body that could use them.
      for (const parameter of node.params) {
        found.exposed.add(parameter.type === "RestElement" ? parameter.argument : parameter);
      }
    }
  });
  for (const absent of [undefined, null]) found.props.delete(absent);
  return found;
}

/** The declaration or name that this node makes a prop. */
function findProp(node: ES.Node): unknown {
  if (node.type === "ExportNamedDeclaration")
    return isMutable(node.declaration) ? node.declaration : undefined;
  if (node.type === "ExportSpecifier") return node.local;
  if (node.type !== "AssignmentPattern" || node.right.type !== "CallExpression") return undefined;
  const { callee } = node.right;
  return callee.type === "Identifier" && callee.name === "$bindable" ? node.left : undefined;
}
