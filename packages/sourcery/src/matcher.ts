import { escapeRegExp } from "@rulemark/diagnostics";
import type { Bindings } from "./scope.ts";
import { dottedName } from "./scope.ts";
import { type Hole, holeOf, STAND_IN, type Template } from "./template.ts";
import { areSame, isStatement, slot, sourceOf, type Term } from "./term.ts";

/** Code, or for a hole inside a string or a name, text. */
export type Capture = readonly Term[] | string;

export type Captures = ReadonlyMap<string, Capture>;

/** Goes on with the rest of the pattern and then the condition. When it fails, the matcher tries another way. */
type Next = (captures: Captures) => boolean;

/** Slots that are free when the pattern leaves them out. `!!!` says that they must be missing. */
const LENIENT_SLOTS = new Set(["decorators", "return_type", "type_parameters", "type", "alias", "markers"]);

/** Free only in a rule without a replacement, which would otherwise drop the code in them. */
const CLAUSE_SLOTS = new Set(["alternative", "else", "finally"]);

export interface MatchContext {
  readonly pattern: Template;
  readonly hasReplacement: boolean;
  readonly bindings: Bindings;
}

export function textOfCapture(capture: Capture | undefined): string {
  return typeof capture === "string" ? capture : sourceOf(capture ?? []);
}

export function isMissingDocstring(term: Term | undefined, pattern: Template): boolean {
  const index = term?.kind === "string" ? /^__hole(\d+)__$/.exec(term.value ?? "")?.[1] : undefined;
  return index !== undefined && pattern.holes[Number(index)]?.max === 0;
}

export class Matcher {
  private readonly context: MatchContext;

  constructor(context: MatchContext) {
    this.context = context;
  }

  term(wanted: Term, found: Term, captures: Captures, next: Next): boolean {
    const hole = holeOf(wanted, this.context.pattern);
    if (hole) return this.bind(hole, [found], captures, next);
    if (this.isAliasOf(wanted, found)) return next(captures);
    if (wanted.kind !== found.kind) return false;
    if (wanted.value !== undefined) return this.leaf(wanted.value, found.value ?? "", captures, next);
    const slots = [...wanted.slots];
    const from = (index: number, sofar: Captures): boolean => {
      const [name, terms] = slots[index] ?? [];
      return name === undefined || !terms
        ? next(sofar)
        : this.slot(name, terms, found, sofar, (more) => from(index + 1, more));
    };
    return from(0, captures);
  }

  /** Matches the items from `start` on. `next` is told where the match ended; `isWhole` says that must be the end. */
  sequence(
    wanted: readonly Term[],
    items: readonly Term[],
    start: number,
    isWhole: boolean,
    captures: Captures,
    next: (captures: Captures, end: number) => boolean,
  ): boolean {
    const { pattern } = this.context;
    const from = (index: number, at: number, sofar: Captures): boolean => {
      const [term, item] = [wanted[index], items[at]];
      if (!term) return (!isWhole || at === items.length) && next(sofar, at);
      if (isMissingDocstring(term, pattern))
        return at === 0 && item?.kind !== "string" && from(index + 1, at, sofar);
      const hole = this.holeStandingFor(term);
      if (!hole)
        return item !== undefined && this.term(term, item, sofar, (more) => from(index + 1, at + 1, more));
      // A hole takes as little as it can, unless it is the last thing in the pattern.
      const most = Math.min(hole.max, items.length - at);
      const isLast = index === wanted.length - 1;
      for (let count = isLast ? most : hole.min; count <= most && count >= hole.min; count++) {
        if (this.bind(hole, items.slice(at, at + count), sofar, (more) => from(index + 1, at + count, more)))
          return true;
      }
      return false;
    };
    return from(0, start, captures);
  }

  private slot(name: string, wanted: readonly Term[], owner: Term, captures: Captures, next: Next): boolean {
    const items = slot(owner, name);
    const isFree = LENIENT_SLOTS.has(name) || (CLAUSE_SLOTS.has(name) && !this.context.hasReplacement);
    // `yield from` is not a `yield`, though `async def` is a `def`; a named parameter may be a starred one.
    const isStrict = name === "markers" && owner.kind === "yield";
    const isStarred = name === "stars" && wanted.length === 0;
    if (wanted.length === 0 && ((isFree && !isStrict) || isStarred)) return next(captures);
    if (this.sequence(wanted, items, 0, true, captures, next)) return true;
    const hasDocstring = name === "body" && /_definition$/.test(owner.kind) && items[0]?.kind === "string";
    return (
      hasDocstring &&
      !isMissingDocstring(wanted[0], this.context.pattern) &&
      this.sequence(wanted, items, 1, true, captures, next)
    );
  }

  /** `else: !!!` stands for a missing clause as `!!!` alone would. */
  private holeStandingFor(term: Term): Hole | undefined {
    const { pattern } = this.context;
    const [only, ...others] = /^(?:else|finally)_clause$/.test(term.kind)
      ? [...term.slots.values()].flat()
      : [];
    const inner = only && others.length === 0 && isStatement(only) ? holeOf(only, pattern) : undefined;
    return inner?.max === 0 ? inner : holeOf(term, pattern);
  }

  private bind({ name }: Hole, found: Capture, captures: Captures, next: Next): boolean {
    const capture =
      typeof found === "string" ? found : found.map((term) => (found.length === 1 ? bareName(term) : term));
    const earlier = captures.get(name);
    if (earlier === undefined) return next(new Map(captures).set(name, capture));
    const isText = typeof earlier === "string" || typeof capture === "string";
    return (
      (isText ? textOfCapture(earlier) === textOfCapture(capture) : areSame(earlier, capture)) &&
      next(captures)
    );
  }

  private leaf(wanted: string, found: string, captures: Captures, next: Next): boolean {
    const pieces = wanted.split(STAND_IN);
    if (pieces.length === 1) return wanted === found && next(captures);
    const source = pieces.map((piece, index) => (index % 2 === 1 ? "(.*)" : escapeRegExp(piece)));
    const groups = new RegExp(`^${source.join("")}$`, "s").exec(found);
    const from = (index: number, sofar: Captures): boolean => {
      const hole = this.context.pattern.holes[Number(pieces[2 * index + 1] ?? Number.NaN)];
      return hole
        ? this.bind(hole, groups?.[index + 1] ?? "", sofar, (more) => from(index + 1, more))
        : next(sofar);
    };
    return groups !== null && from(0, captures);
  }

  private isAliasOf(wanted: Term, found: Term): boolean {
    const name = found.kind === "identifier" || found.kind === "attribute" ? dottedName(wanted) : undefined;
    return name !== undefined && name === this.context.bindings.qualifiedName(found);
  }
}

/** One captured parameter or import is its name, so that it equals the name's uses and conditions can test it. */
function bareName(term: Term): Term {
  return term.kind === "parameter" || term.kind === "imported" ? (slot(term, "name")[0] ?? term) : term;
}
