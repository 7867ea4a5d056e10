import type { EmbeddedText, FixSafety } from "@rulemark/diagnostics";
import { type DataNode, entryOf } from "../data/data-node.ts";
import type { Reader } from "../data/reader.ts";
import {
  type Fields,
  flag,
  type Keyed,
  listOf,
  locatedText,
  oneOf,
  record,
  type Shape,
  shape,
  text,
  textOf,
} from "../data/shapes.ts";
import { HOSTS } from "../engines/hosts.ts";
import { isAssist } from "../is-assist.ts";
import { parseInline } from "../markdown/inline.ts";
import { isValidName } from "../names.ts";
import { duplicateKey } from "../problems/data.ts";
import type { EngineName, Globs, Level, MessageTemplate, Rule, RuleOption } from "../rule.ts";
import { dropLintKeys, kind, type RuleKind } from "./assist.ts";
import type { RuleFacts } from "./build-rule.ts";
import { level } from "./level.ts";
import { parseTemplate } from "./message-template.ts";
import { optionDeclarations } from "./options.ts";
import { REQUESTABLE_ENGINES } from "./pattern.ts";
import { VARIATION_KINDS, type VariationKind } from "./variation-kinds.ts";

/** The keys of a rule's frontmatter, which an entry of `grit.yaml` has too. */
export interface Frontmatter {
  readonly name?: string;
  readonly title?: string;
  readonly description?: string;
  readonly kind?: RuleKind;
  readonly level?: Level;
  readonly severity?: Level;
  readonly message?: EmbeddedText;
  readonly why?: EmbeddedText;
  readonly help?: EmbeddedText;
  readonly fix?: FixSafety;
  readonly group?: string;
  readonly recommended?: boolean;
  readonly tags?: string[];
  readonly sources?: string[];
  readonly version?: string;
  readonly deprecated?: string | false;
  readonly marks?: Rule["marks"];
  readonly paths?: Partial<Globs>;
  readonly options?: Keyed<RuleOption>[];
  readonly match?: Rule["match"];
  readonly engine?: EngineName;
  readonly hosts?: string[];
  readonly dismiss?: VariationKind[];
}

const name: Shape<string> = shape("a name of letters, digits, hyphens and underscores", {}, (node) => {
  const value = textOf(node)?.normalize("NFC");
  return value !== undefined && isValidName(value) ? value : undefined;
});

const reason: Shape<string | false> = shape("the reason, as text", {}, (node) =>
  node.kind === "scalar" && node.value === false ? false : textOf(node) || undefined,
);

export const FRONTMATTER_FIELDS: Fields<Frontmatter> = {
  name,
  title: text,
  description: text,
  kind,
  level,
  severity: level,
  message: locatedText,
  why: locatedText,
  help: locatedText,
  fix: oneOf(["safe", "unsafe"]),
  group: name,
  recommended: flag,
  tags: listOf(text),
  sources: listOf(text),
  version: text,
  deprecated: reason,
  marks: listOf(oneOf(["unnecessary", "deprecated"])),
  paths: record<Globs>({ include: listOf(text), exclude: listOf(text) }),
  options: optionDeclarations,
  match: oneOf(["strict", "loose"]),
  engine: oneOf(REQUESTABLE_ENGINES),
  hosts: listOf(oneOf(HOSTS)),
  dismiss: listOf(oneOf(VARIATION_KINDS)),
};

const frontmatter = record(FRONTMATTER_FIELDS);

export function readFrontmatter(node: DataNode, reader: Reader): Frontmatter {
  const [levelEntry, severityEntry] = [entryOf(node, "level"), entryOf(node, "severity")];
  if (levelEntry && severityEntry) reader.problems.push(duplicateKey(reader, severityEntry, levelEntry));
  return dropLintKeys(frontmatter.read(node, "frontmatter", reader) ?? {}, node, reader.problems);
}

export function factsOf(keys: Frontmatter): Omit<RuleFacts, "name"> {
  const template = (source?: EmbeddedText): MessageTemplate | undefined =>
    source?.text.trim() ? parseTemplate(source) : undefined;
  return {
    title: keys.title?.trim(),
    summary: keys.description === undefined ? undefined : parseInline(keys.description),
    level: keys.level ?? keys.severity,
    message: template(keys.message),
    why: template(keys.why),
    help: template(keys.help),
    fix: keys.fix,
    recommended: keys.recommended,
    tags: keys.tags,
    sources: keys.sources,
    version: keys.version,
    deprecated: keys.deprecated ? keys.deprecated.trim() : undefined,
    marks: keys.marks,
    paths: { include: keys.paths?.include ?? [], exclude: keys.paths?.exclude ?? [] },
    options: Object.fromEntries((keys.options ?? []).map(({ key, value }) => [key, value])),
    match: keys.match,
    hosts: keys.hosts,
    dismiss: keys.dismiss,
    ...(isAssist(keys) && { kind: "assist" as const, hosts: [] }),
  };
}
