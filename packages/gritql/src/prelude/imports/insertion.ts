// Where new imports go.
import { firstIndexWhere, groupBy, indentationAt, lineStartOf, type Span } from "@rulemark/diagnostics";
import { encloses, isMarkup, type SyntaxNode } from "@rulemark/syntax";
import type { Site } from "../../problems/run-error.ts";
import { lineEndOf } from "../../rewrite/lines.ts";
import type { PlacedEffect } from "../../rewrite/plan.ts";
import { Withheld } from "../../rewrite/withheld.ts";
import { Slice } from "../../runtime/bindings.ts";
import type { FixInProgress } from "./fix.ts";
import type { Extension, Import, Imported, Module } from "./style.ts";

export interface Addition {
  readonly wanted: Import;
  readonly module: Module;
  readonly site: Site;
}

/** Each joins a statement for its source if there is one, and otherwise gets one below the header. */
export function insertImports(
  additions: readonly Addition[],
  deleted: readonly SyntaxNode[],
  fix: FixInProgress,
): PlacedEffect[] {
  const groups = groupBy(additions, ({ module, wanted: { form, source, name } }) =>
    [module.span.start, form, source, form === "named" || form === "type" ? "" : name].join(" "),
  );
  const effects: PlacedEffect[] = [];
  const statements: (Addition & { readonly text: string; readonly header: Span | undefined })[] = [];
  for (const [first, ...others] of groups.values()) {
    const { wanted, module, site } = first;
    const imports = [wanted, ...others.map((it) => it.wanted)] as const;
    const header = fix.style.findHeader(module, wanted);
    const extension = findExtension(first, header, deleted, fix);
    if (!extension) statements.push({ ...first, header, text: fix.style.writeStatement(imports, module) });
    else if ("list" in extension) {
      for (const it of imports)
        effects.push({
          kind: "append",
          target: extension.list,
          value: extension.spell?.(it) ?? it.specifier,
          site,
        });
    } else {
      const value = extension.open + imports.map((it) => it.specifier).join(", ") + extension.close;
      effects.push({ kind: "append", target: extension.after, value, site });
    }
  }
  for (const group of groupBy(statements, ({ header, module }) => header ?? module).values()) {
    const [{ header, module, site }] = group;
    const texts = group.map(({ text }) => text);
    effects.push({ kind: "rewrite", site, ...placeBelowHeader(texts, header, module) });
  }
  return effects;
}

function findExtension(
  { wanted, module }: Addition,
  header: Span | undefined,
  deleted: readonly SyntaxNode[],
  fix: FixInProgress,
): Extension | undefined {
  const isTouched = (node: SyntaxNode): boolean =>
    fix.effects.some(
      ({ kind, target }) => kind === "rewrite" && target !== fix.tree.root && encloses(target, node),
    );
  const isDeleted = (node: SyntaxNode): boolean => deleted.some((it) => encloses(it, node));
  return module.imports
    .filter(({ source, sourceNode }) => source === wanted.source && !isTouched(sourceNode))
    .map(({ statement }) => fix.style.extend(statement, wanted, header))
    .find((it) => it && !isDeleted("list" in it ? it.list.owner : it.after));
}

/** New statements go on lines of their own below the header, or above the first code and its comments. */
function placeBelowHeader(
  statements: readonly string[],
  header: Span | undefined,
  module: Module,
): Pick<PlacedEffect, "target" | "value"> {
  const { span } = module;
  const { text, root } = module.tree;
  if (module.statements.length === 0 && root.children.some(isMarkup))
    throw new Withheld("names", "the component has no script for the import to go into");
  const anchor =
    header?.start ??
    root.children.find((node) => node.start >= span.start && !isMarkup(node))?.start ??
    span.start;
  const lines = statements.map((statement) => indentationAt(text, anchor) + statement).join("\n");
  const at = (offset: number, value: string): Pick<PlacedEffect, "target" | "value"> => ({
    target: new Slice(root, offset, offset),
    value,
  });
  if (!header) {
    const lineStart = lineStartOf(text, anchor);
    return text.slice(lineStart, anchor).trim() === ""
      ? at(lineStart, `${lines}\n`)
      : at(anchor, `\n${lines}\n`);
  }
  const lineEnd = lineEndOf(text, header.end);
  const indexFrom = (offset: number): number =>
    firstIndexWhere(root.children, ({ start }) => start >= offset);
  const sharesLine = root.children
    .slice(indexFrom(header.end), indexFrom(lineEnd))
    .some(({ isComment, end }) => !isComment || end > lineEnd);
  if (sharesLine) return at(header.end, `\n${lines}`);
  return lineEnd === text.length ? at(lineEnd, `\n${lines}`) : at(lineEnd + 1, `${lines}\n`);
}

export interface Move extends Addition {
  readonly unwanted: Imported;
}

/**
 * For imports that must stay where they are, as in a function or a `try`. The new statements go before the
 * old one, or in its place if `isEmptied`.
 */
export function insertBeside(
  moves: readonly [Move, ...Move[]],
  isEmptied: boolean,
  fix: FixInProgress,
): PlacedEffect {
  const [
    {
      unwanted: { statement },
      module,
      site,
    },
  ] = moves;
  const { text } = fix.tree;
  const groups = groupBy(moves, ({ wanted }) =>
    wanted.exported === undefined ? wanted : `${wanted.form} ${wanted.source}`,
  );
  const written = Array.from(groups.values(), ([first, ...others]) =>
    fix.style.writeStatement([first.wanted, ...others.map(({ wanted }) => wanted)], module, statement),
  );
  const lead = text.slice(lineStartOf(text, statement.start), statement.start);
  const indentation = fix.tree.language.rewriting.indentation ? "" : lead;
  const separator = lead.trim() === "" ? `\n${indentation}` : statement.text.endsWith(";") ? " " : "; ";
  if (isEmptied) return { kind: "rewrite", target: statement, value: written.join(separator), site };
  const target = new Slice(statement.parent ?? statement, statement.start, statement.start);
  return { kind: "rewrite", target, value: written.join(separator) + separator, site };
}
