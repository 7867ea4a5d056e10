// Which declaration a name means at a place in a file. Imports are worked out from this.
import type { Span } from "@rulemark/diagnostics";
import type { SyntaxNode } from "./tree.ts";

export interface Variable {
  /** The code in which it can be seen. */
  readonly scope: Span;
  readonly isTopLevel: boolean;
  /** The names that declare or bind it, in source order. None for a global or a built-in. */
  readonly declarations: readonly SyntaxNode[];
  /** Where it is used, or may be: markup, exports and types in strings or comments count. */
  readonly references: readonly Span[];
}

export interface Variables {
  /** All the file's variables of this name, also one that is only used. */
  named(name: string): readonly Variable[];
  /** The declarations that could give the name its value, if it were written in this place. */
  resolve(name: string, place: Span): readonly SyntaxNode[];
  /** The code that shares its imports with this place: the file, or one script of an Astro file. */
  moduleAround(place: Span): Span;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

const occurrences = new WeakMap<Variable, ReadonlySet<number>>();

/** Whether the variable is declared or used by the name that starts at this offset. */
export function occursAt(variable: Variable, offset: number): boolean {
  const starts =
    occurrences.get(variable) ??
    new Set([...variable.declarations, ...variable.references].map(({ start }) => start));
  occurrences.set(variable, starts);
  return starts.has(offset);
}

/** A name that does not follow the dot of a member. The dots of a spread are no such dot. */
const FREE_NAME = /(?<![\p{ID_Continue}$]|(?<!\.)\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

export interface Word extends Span {
  readonly name: string;
}

/** What may be a variable's name in code that is not parsed. `offset` is where the code starts in its file. */
export function findFreeNames(code: string, offset: number = 0): Word[] {
  return Array.from(code.matchAll(FREE_NAME), ({ 0: name, index }) => ({
    name,
    start: offset + index,
    end: offset + index + name.length,
  }));
}
