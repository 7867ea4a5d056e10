export interface EntityType {
  readonly kind: string;
  /** The keywords of the metadata that it may have. */
  readonly metadata: readonly string[];
}

const DESCRIPTIVE = ["Id", "Title", "Description"];
const STRUCTURAL = ["Parent", ...DESCRIPTIVE];

/** By the keyword that opens them. `Alias` is no entity: it has neither metadata nor rules. */
export const ENTITY_TYPES: ReadonlyMap<string, EntityType> = new Map([
  ["Profile", { kind: "profile", metadata: STRUCTURAL }],
  ["Extension", { kind: "extension", metadata: [...STRUCTURAL, "Context"] }],
  ["Logical", { kind: "logical", metadata: [...STRUCTURAL, "Characteristics"] }],
  ["Resource", { kind: "resource", metadata: STRUCTURAL }],
  ["Instance", { kind: "instance", metadata: ["InstanceOf", "Title", "Description", "Usage"] }],
  ["Invariant", { kind: "invariant", metadata: ["Description", "Expression", "XPath", "Severity"] }],
  ["ValueSet", { kind: "value_set", metadata: DESCRIPTIVE }],
  ["CodeSystem", { kind: "code_system", metadata: DESCRIPTIVE }],
  ["Mapping", { kind: "mapping", metadata: [...DESCRIPTIVE, "Source", "Target"] }],
  ["RuleSet", { kind: "rule_set", metadata: [] }],
]);

export const METADATA_KEYWORDS: readonly string[] = [
  ...new Set([...ENTITY_TYPES.values()].flatMap(({ metadata }) => metadata)),
];

/** `InstanceOf` is held by the field `instance_of`. */
export function fieldOfMetadata(keyword: string): string {
  return keyword === "XPath" ? "xpath" : keyword.replace(/\B[A-Z]/g, "_$&").toLowerCase();
}

export const ENTITY_KINDS: ReadonlySet<string> = new Set(
  Array.from(ENTITY_TYPES.values(), ({ kind }) => kind),
);
