import type { DataNode } from "../data/data-node.ts";
import {
  anything,
  described,
  flag,
  type Keyed,
  listOf,
  mapOf,
  oneOf,
  positiveInteger,
  record,
  type Schema,
  type Shape,
  shape,
  text,
  textOf,
} from "../data/shapes.ts";
import { level } from "../definition/level.ts";
import { VARIATION_KINDS } from "../definition/variation-kinds.ts";
import { HOSTS } from "../engines/hosts.ts";
import { type ExternalEntry, entryShape } from "../external/entry-shape.ts";
import type { Config } from "../project.ts";
import type { Globs, Level } from "../rule.ts";

export interface WrittenSetting {
  readonly level?: Level;
  readonly options?: DataNode;
}

export interface WrittenOverride extends Partial<Globs> {
  readonly rules?: Keyed<WrittenSetting>[];
}

interface WrittenFiles extends Globs {
  readonly maxSize: number;
}

/** `rulemark.json` as it is written: without defaults, and with rule names as they were typed. */
export interface WrittenConfig {
  readonly $schema?: string;
  readonly nested?: boolean;
  readonly root?: boolean;
  readonly patterns?: Keyed<string>[];
  readonly external?: ExternalEntry[];
  readonly rules?: Keyed<WrittenSetting>[];
  readonly overrides?: WrittenOverride[];
  readonly files?: Partial<WrittenFiles>;
  readonly hosts?: string[];
  readonly examples?: Partial<Config["examples"]>;
  readonly fix?: Partial<Config["fix"]>;
  readonly site?: Config["site"];
  readonly model?: Partial<Config["model"]>;
}

function matching(expected: string, pattern: RegExp): Shape<string> {
  return shape(expected, { type: "string", pattern: pattern.source }, (node) => {
    const value = textOf(node);
    return value !== undefined && pattern.test(value) ? value : undefined;
  });
}

const address = matching("an address that starts with http:// or https://", /^https?:\/\/[^\s/?#][^\s?#]*$/);

const fullSetting = record<WrittenSetting>({
  level,
  options: described("Values for the rule's options, by name. An ESLint rule may take a list.", {
    ...anything,
    schema: { type: ["object", "array"] },
  }),
});

const setting: Shape<WrittenSetting> = {
  schema: { anyOf: [level.schema, fullSetting.schema] },
  read: (node, key, reader) =>
    node.kind === "map" ? fullSetting.read(node, key, reader) : { level: level.read(node, key, reader) },
};

const place: Shape<Keyed<string>> = {
  schema: text.schema,
  read(node, key, reader) {
    const value = text.read(node, key, reader);
    return value === undefined ? undefined : { key, value, location: node.location };
  },
};

const rules = described("A level, or a level and options, by rule name or group/name.", mapOf(setting));
const include = described("Globs or folders. When there are any, only these files count.", listOf(text));
const exclude = described("Globs or folders to leave out. They win over include.", listOf(text));

export const configShape: Shape<WrittenConfig> = record<WrittenConfig>({
  $schema: text,
  nested: described("Run the projects in subfolders too, each with the rules of those around it.", flag),
  root: described("Keep out the rules and settings of the projects around this one.", flag),
  patterns: described("Folders of rules, and installed packages of rules.", listOf(place)),
  external: described("Rules that live in another tool's files, to test where they are.", listOf(entryShape)),
  rules,
  overrides: described(
    "Rule settings for some files. Later entries win.",
    listOf(record<WrittenOverride>({ include, exclude, rules })),
  ),
  files: described(
    "The files to check.",
    record<WrittenFiles>({
      include,
      exclude,
      maxSize: described("The largest source file to read, in bytes.", positiveInteger),
    }),
  ),
  hosts: described("Other linters on which the rules' examples must pass too.", listOf(oneOf(HOSTS))),
  examples: record<Config["examples"]>({
    unmarked: described("How examples in Grit's style are read.", oneOf(["documented", "grit-cli"])),
    compare: described("How expected output is compared with a fix.", oneOf(["syntax", "exact"])),
    blindSpots: described("Look for blind spots in every test run, and in the editor.", flag),
    dismiss: described(
      "Kinds of variation that are no blind spot of any rule.",
      listOf(oneOf(VARIATION_KINDS)),
    ),
  }),
  fix: record<Config["fix"]>({
    unsafe: described("Apply unsafe fixes too.", flag),
    interactive: described("Ask before each unsafe fix.", flag),
    backup: described(
      "Keep each fixed file's old text under its name plus this suffix.",
      matching("a suffix such as .bak, without slashes", /^[^/\\]+$/),
    ),
    maxPerFile: described("The most fixes to apply to one file.", positiveInteger),
  }),
  site: record<Config["site"]>({
    title: described("The name of the documentation site.", text),
    url: described("Where the site is published. Diagnostics link to their rule's page there.", address),
    repository: described("The address of the repository that holds the rules.", text),
    logo: described("An image file for the site's header.", text),
    guides: described("A folder of Markdown pages to publish with the rules.", text),
  }),
  model: record<Config["model"]>({
    url: described("An OpenAI-compatible endpoint, for the model steps of workflows.", address),
    fast: described("The name of the model for simple steps.", text),
    slow: described("The name of the model for hard steps.", text),
    concurrency: described("The most requests to have open at once.", positiveInteger),
  }),
});

/** The JSON Schema of `rulemark.json`. */
export function configSchema(): Schema {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "rulemark.json",
    allowComments: true,
    allowTrailingCommas: true,
    ...configShape.schema,
  };
}
