// Turns a fix's requests for imports into effects. A name keeps its meaning: an import goes only when nothing
// uses it, and comes only when nothing else has its name.
import { code, type Edit, groupBy, type SharedCode } from "@rulemark/diagnostics";
import type { SyntaxNode, SyntaxTree } from "@rulemark/syntax";
import type { Site } from "../problems/run-error.ts";
import type { PlacedEffect } from "../rewrite/plan.ts";
import { Withheld } from "../rewrite/withheld.ts";
import type { Effect, Entry } from "../runtime/journal.ts";
import { findLacks } from "./imports/conflicts.ts";
import { FixInProgress } from "./imports/fix.ts";
import { type Addition, insertBeside, insertImports, type Move } from "./imports/insertion.ts";
import { isEveryUseMatched, isStillUsed } from "./imports/removal.ts";
import { findImportStyle, type ImportRequest } from "./imports/request.ts";
import type { Import, Imported, ImportStyle } from "./imports/style.ts";

/** `workOutEdits` gives what the other effects alone do to the file. It is called only where their text matters. */
export function importEffects(
  tree: SyntaxTree,
  requests: readonly ImportRequest[],
  others: readonly PlacedEffect[],
  workOutEdits: () => readonly Edit[],
): PlacedEffect[] {
  const style = findImportStyle(tree.language);
  const [first] = requests;
  if (!style || !first) return [];
  const fix = new FixInProgress(first, style, others, workOutEdits);
  try {
    return planImports(requests, first.site, fix);
  } finally {
    fix.dispose();
  }
}

/**
 * The imports that these effects need, and those that they remove with their last use, along with their statements.
 * One that gets a new source is not released: it changes with the first fix, and the others must not wait.
 */
export function listSharedImports(effects: readonly Effect[]): SharedCode | undefined {
  const requests = effects.filter((effect) => effect.kind === "import");
  if (requests.length === 0) return undefined;
  const needs = new Set(requests.flatMap(({ wanted }) => wanted?.name ?? []));
  const releases = requests.flatMap(({ unwanted }) =>
    unwanted && !needs.has(unwanted.name)
      ? [
          unwanted.name,
          `${unwanted.name} at ${unwanted.statement.start}`,
          `statement at ${unwanted.statement.start}`,
        ]
      : [],
  );
  return { releases: [...new Set(releases)], needs: [...needs] };
}

function planImports(requests: readonly ImportRequest[], site: Site, fix: FixInProgress): PlacedEffect[] {
  const { style } = fix;
  const { moves, rest } = findMoves(requests, fix);
  const removals = groupBy(
    rest.flatMap(({ unwanted }) => unwanted ?? []),
    ({ node }) => node,
  );
  const leaving = [
    ...Array.from(removals.values(), ([imported]) => imported).filter((it) => !isStillUsed(it, fix)),
    ...moves.map(({ unwanted }) => unwanted),
  ];

  const effects: PlacedEffect[] = [];
  const additions: Addition[] = moves.filter(({ unwanted }) => style.isMovable(unwanted.statement));
  for (const group of groupBy(rest, ({ wanted }) => wanted && describeImport(wanted)).values()) {
    const [{ wanted, journal }] = group;
    if (!wanted) continue;
    const subjects = group.flatMap(({ subject }) => subject ?? []);
    for (const { module, typeOnly } of findLacks(wanted, subjects, leaving, moves, fix)) {
      rejectRivalImport(wanted, journal, fix);
      // Where a name is imported only once, its import as a type gives way: in its list, or to a new statement.
      const former = style.canImportTwice ? undefined : typeOnly;
      if (former?.form === "named")
        effects.push({ kind: "rewrite", target: former.node, value: wanted.specifier, site });
      else additions.push({ wanted, module, site });
      if (former && former.form !== "named") leaving.push(former);
    }
  }

  const staying = moves.filter(({ unwanted }) => !style.isMovable(unwanted.statement));
  const replaced: SyntaxNode[] = [];
  for (const [statement, group] of groupBy(staying, ({ unwanted }) => unwanted.statement)) {
    const isEmptied = isLeftEmpty(statement, leaving, style);
    if (isEmptied) replaced.push(statement);
    effects.push(insertBeside(group, isEmptied, fix));
  }
  const deleted = style.findDeletions(leaving.filter(({ statement }) => !replaced.includes(statement)));
  return [
    ...deleted.map((target): PlacedEffect => ({ kind: "rewrite", target, value: "", site })),
    ...effects,
    ...insertImports(withoutRepeats(additions), [...deleted, ...replaced], fix),
  ];
}

/**
 * The imports that get a new source, and the requests that are left. To remove a name and add it again is a
 * move too, if the rule matched all its uses: any other would change its meaning unasked.
 */
function findMoves(
  requests: readonly ImportRequest[],
  fix: FixInProgress,
): { moves: Move[]; rest: ImportRequest[] } {
  const additions = groupBy(
    requests.filter(({ unwanted }) => !unwanted),
    ({ wanted }) => wanted?.name,
  );
  const moves = new Map<SyntaxNode, Move>();
  const settled = new Set<ImportRequest>();
  for (const request of requests) {
    const { unwanted, journal, site } = request;
    if (!unwanted) continue;
    const partners = additions.get(unwanted.name);
    const implied = partners && isEveryUseMatched(unwanted, journal, fix) ? partners[0].wanted : undefined;
    const wanted = request.wanted ?? implied;
    if (!wanted) continue;
    settled.add(request);
    if (moves.has(unwanted.node) || describeImport(wanted) === describeImport(unwanted)) continue;
    if (unwanted.isPinned || unwanted.name.includes("."))
      throw new Withheld("names", [
        code(unwanted.name),
        " cannot be imported from another source in the way that it is here",
      ]);
    moves.set(unwanted.node, { unwanted, wanted, site, module: fix.moduleAround(unwanted.node) });
  }
  return { moves: [...moves.values()], rest: requests.filter((request) => !settled.has(request)) };
}

function isLeftEmpty(statement: SyntaxNode, leaving: readonly Imported[], style: ImportStyle): boolean {
  const deleted = style.findDeletions(leaving);
  const declarators = statement.list("declarations");
  const parts = declarators.length > 0 ? declarators : style.readImports(statement).map(({ node }) => node);
  return parts.every((part) => deleted.includes(part));
}

/** Of two matches that want one name from two sources, the first gets it, so that their fixes can be made together. */
function rejectRivalImport(wanted: Import, journal: readonly Entry[], { tree }: FixInProgress): void {
  const first = journal.find(
    (entry) =>
      entry.kind === "import" && entry.tree === tree && !entry.unwanted && entry.wanted?.name === wanted.name,
  );
  const rival = first?.kind === "import" ? first.wanted : undefined;
  if (rival && describeImport(rival) !== describeImport(wanted))
    throw new Withheld("names", ["the rule also imports ", code(wanted.name), " from ", code(rival.source)]);
}

function withoutRepeats(additions: readonly Addition[]): Addition[] {
  const byName = groupBy(additions, ({ module, wanted }) => `${module.span.start} ${wanted.name}`);
  return Array.from(byName.values(), (group) => {
    const [first] = group;
    if (group.every(({ wanted }) => describeImport(wanted) === describeImport(first.wanted))) return first;
    throw new Withheld("names", [code(first.wanted.name), " would be imported twice, with two meanings"]);
  });
}

function describeImport({ specifier, source }: Import): string {
  return `${specifier} from ${source}`;
}
