import type { GritqlDialect } from "../../engine.ts";
import nodes from "./nodes.json" with { type: "json" };

/** The calls that Biome answers itself, apart from node kinds. */
export const BIOME_CALLS: ReadonlySet<string> = new Set(
  (
    "capitalize distinct file join length log lowercase random range register_diagnostic resolve shuffle " +
    "split text trim uppercase"
  ).split(" "),
);

/** By language, each node kind with its fields, as `scripts/record-biome-nodes.ts` found them. */
const NODES: Readonly<Record<string, Readonly<Record<string, string>>>> = nodes;

export function biomeKinds(language: string): string[] {
  return Object.keys(NODES[language] ?? {});
}

/** Undefined for a kind that Biome lacks. */
export function biomeFields(language: string, kind: string): string[] | undefined {
  const kinds = NODES[language] ?? {};
  return Object.hasOwn(kinds, kind) ? kinds[kind]?.split(" ").filter(Boolean) : undefined;
}

export const dialect: GritqlDialect = {
  calls: BIOME_CALLS,
  listNodes: (language) => biomeKinds(language).map((kind) => [kind, biomeFields(language, kind) ?? []]),
};
