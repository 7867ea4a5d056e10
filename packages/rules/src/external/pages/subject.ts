/*
 * The modules in this folder read a page that was written for people, with none of our marks. They know the
 * conventions of such pages and no tool. What they must know of the rule, they ask its subject.
 */
import type { JsonValue } from "../../rule.ts";

export type JsonObject = { readonly [key: string]: JsonValue };

/** The rule that a page is about. */
export interface Subject {
  readonly name: string;
  readonly hasFix: boolean;
  readonly hasSuggestions: boolean;
  /** Absent for a tool whose rules never take options. */
  readonly options?: OptionRules;
  /** Whether the rule is known to run on code with this tag. */
  isOwnLanguage(tag: string | undefined): boolean;
  /** The ways to read a block, the likeliest first, or why none is at hand. Undefined if it is no code. */
  listDialects(code: { tag?: string; path?: string; text: string }): readonly Dialect[] | string | undefined;
  findParseError(path: string, text: string, setup: JsonObject): ParseFailure | undefined;
}

export interface OptionRules {
  /** A JSON Schema for the list of options, or a list of schemas for its items. */
  readonly schema: unknown;
  readonly defaults: readonly JsonValue[];
  /** Why the rule does not take these. Undefined if it does. */
  refuse(options: readonly JsonValue[]): string | undefined;
}

export interface Dialect {
  /** For a block that names no file. */
  readonly path: string;
  /** For the rule's engine. */
  readonly setup?: JsonObject;
  /** What makes a `return` at the top legal. */
  readonly allowingReturn?: JsonObject;
  /** None of our parsers reads it. */
  readonly isForeign?: boolean;
}

export interface ParseFailure {
  readonly message: string;
  /** From 1. */
  readonly line: number;
  readonly column?: number;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
