import {
  type EmbeddedText,
  embedWholeFile,
  isError,
  type Location,
  locateEmbedded,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import { type DataNode, entryOf } from "../data/data-node.ts";
import { readYaml } from "../data/read-yaml.ts";
import type { Reader } from "../data/reader.ts";
import { anything, listOf, locatedText, record, text, textOf } from "../data/shapes.ts";
import { dropLintKeys } from "../definition/assist.ts";
import {
  buildRule,
  emptyRuleFile,
  identify,
  type RuleFile,
  type RuleFileSettings,
} from "../definition/build-rule.ts";
import { FRONTMATTER_FIELDS, type Frontmatter, factsOf } from "../definition/frontmatter.ts";
import { checkLooseness } from "../definition/looseness.ts";
import { addRule, inspectGrit, resolvePattern } from "../definition/pattern.ts";
import { type BlockFiles, splitFiles } from "../examples/example-files.ts";
import { type GritReading, judgeGritCase } from "../examples/grit-style.ts";
import { withUniqueNames } from "../examples/unique-names.ts";
import { missingKey } from "../problems/data.ts";
import type { Example, Level } from "../rule.ts";

/** An entry that points elsewhere: to a rule, a file or a remote module. */
export interface GritReference {
  readonly kind: "rule" | "file" | "module";
  readonly target: string;
  readonly location: Required<Location>;
  readonly level?: Level;
  readonly tags?: readonly string[];
}

export interface GritYaml extends RuleFile {
  readonly references: GritReference[];
}

interface Entry extends Frontmatter {
  readonly body?: EmbeddedText;
  readonly file?: string;
  readonly samples?: DataNode[];
}

const entryShape = record<Entry>({
  ...FRONTMATTER_FIELDS,
  body: locatedText,
  file: text,
  samples: listOf(anything),
});

const sampleShape = record({ name: text, input: locatedText, output: locatedText });

/** Reads `patterns`. The file's other keys configure Grit's own services. */
export function parseGritYaml(file: SourceFile, { unmarked = "grit-cli" }: RuleFileSettings): GritYaml {
  const result: GritYaml = { ...emptyRuleFile(), references: [] };
  const reader: Reader = { area: "load", unknownKeys: "warn", problems: result.problems };
  const list = entryOf(readYaml(embedWholeFile(file), reader), "patterns")?.value;
  const entries = list ? (list.kind === "list" ? list.items : [list]) : [];
  for (const node of entries) readEntry(node, unmarked, reader, result);
  return result;
}

function readEntry(node: DataNode, reading: GritReading, reader: Reader, result: GritYaml): void {
  if (node.kind === "scalar" && node.value === null) return;
  const nameNode = entryOf(node, "name")?.value;
  const written = (nameNode && textOf(nameNode)) ?? "";
  if (nameNode && written.includes("#") && !entryOf(node, "body")) {
    result.references.push({
      kind: "module",
      target: written.slice(0, written.indexOf("#")),
      location: nameNode.location,
    });
    return;
  }
  const problemsBefore = result.problems.length;
  const entry = entryShape.read(node, "patterns", reader);
  if (!entry) return;
  const { name, group, body, tags } = entry;
  const fileNode = entryOf(node, "file")?.value;
  if (entry.file !== undefined && fileNode) {
    result.references.push({ kind: "file", target: entry.file, location: fileNode.location });
    return;
  }
  if (!nameNode) result.problems.push(missingKey(reader, node.location, "name"));
  if (!nameNode || name === undefined) return;
  if (!body) {
    const level = entry.level ?? entry.severity;
    result.references.push({ kind: "rule", target: name, location: nameNode.location, level, tags });
    return;
  }
  const target = inspectGrit(body.text, entry.engine);
  if (!target.hasRoot && body.text.trim() !== "") {
    result.libraries.push({ source: body, match: entry.match });
    return;
  }
  const isBroken = result.problems.slice(problemsBefore).some(isError);
  const identity = identify(name, group, body.file.path);
  const resolved = resolvePattern(body, target, identity, result);
  if (!resolved) return;
  const samples = (entry.samples ?? []).flatMap((sample) =>
    readSample(sample, resolved.language, reading, reader),
  );
  const facts = {
    ...factsOf(dropLintKeys(entry, node, result.problems)),
    name,
    group,
    span: node.location.span,
    examples: withUniqueNames(samples),
  };
  const rule = buildRule(resolved.pattern, facts);
  const conflicts = checkLooseness(rule, entryOf(node, "match")?.value.location);
  result.problems.push(...conflicts);
  addRule(rule, isBroken || conflicts.length > 0, result);
}

function readSample(
  node: DataNode,
  language: LanguageDescription,
  reading: GritReading,
  reader: Reader,
): Example[] {
  const problemsBefore = reader.problems.length;
  const sample = sampleShape.read(node, "samples", reader);
  const inputKey = entryOf(node, "input");
  if (sample && !inputKey) reader.problems.push(missingKey(reader, node.location, "input"));
  if (!sample?.input || !inputKey) return [];
  const filesOf = (written: EmbeddedText): BlockFiles => {
    // Like a fence, a block scalar ends its last line without adding an empty one.
    const source = { ...written, text: written.text.replace(/\n$/, "") };
    const whole = { path: `example.${language.extensions[0]}`, source, block: locateEmbedded(source).span };
    return splitFiles(whole, language, reader.problems);
  };
  const input = filesOf(sample.input);
  const judged = judgeGritCase(input, sample.output && filesOf(sample.output), reading);
  if (reader.problems.slice(problemsBefore).some(isError)) return [];
  return [{ name: sample.name ?? "Sample", location: inputKey.location, ...input, ...judged, differsOn: [] }];
}
