import {
  type Diagnostic,
  type EmbeddedText,
  groupBy,
  type Location,
  locateEmbedded,
} from "@rulemark/diagnostics";
import { isRecord, parseValue } from "../../ast-grep/documents.ts";
import { type DataNode, entryOf, isNull } from "../../data/data-node.ts";
import { readYaml } from "../../data/read-yaml.ts";
import { withUniqueNames } from "../../examples/unique-names.ts";
import type { Example } from "../../rule.ts";
import type { ToolContext } from "../tool.ts";
import { notACase, testWithoutId } from "./problems.ts";
import { type ProjectConfig, readDocumentsBelow } from "./read-config.ts";
import { scanPlainTest } from "./scan-plain-test.ts";

export interface TestDocument {
  readonly id: string;
  readonly location: Required<Location>;
  readonly cases: readonly TestCase[];
}

export interface TestCase {
  readonly isValid: boolean;
  readonly source: EmbeddedText;
  readonly location: Required<Location>;
}

/** By the id of their rule. */
export function readTests(
  { tests }: ProjectConfig,
  context: ToolContext,
  problems: Diagnostic[],
): Map<string, TestDocument[]> {
  const folders = tests.map(({ folder }) => folder);
  const sources = readDocumentsBelow(
    folders,
    context,
    problems,
    tests.map(({ snapshots }) => snapshots),
  );
  return groupBy(
    sources.flatMap((source) => scanPlainTest(source) ?? readTest(source, problems) ?? []),
    ({ id }) => id,
  );
}

export function readTest(source: EmbeddedText, problems: Diagnostic[]): TestDocument | undefined {
  const node = readYaml(source, { area: "load", unknownKeys: "warn", problems });
  if (!node) return undefined;
  const named = entryOf(node, "id")?.value;
  const id = named && readScalar(named)?.text;
  if (!named || !id) {
    problems.push(testWithoutId(node.location));
    return undefined;
  }
  const cases = ["invalid", "valid"].flatMap((key) => {
    const list = entryOf(node, key)?.value;
    if (!list || isNull(list)) return [];
    return (list.kind === "list" ? list.items : [list]).flatMap((item): TestCase[] => {
      const code = readScalar(item);
      if (!code) problems.push(notACase(item.location));
      return code ? [{ isValid: key === "valid", source: code, location: item.location }] : [];
    });
  });
  return { id, location: named.location, cases };
}

/** ast-grep takes any scalar as code, as it is spelt. */
function readScalar(node: DataNode): EmbeddedText | undefined {
  if (node.kind !== "scalar") return undefined;
  const { file, span } = node.location;
  const anchors = [{ textOffset: 0, fileOffset: span.start }];
  return node.text?.() ?? { text: node.value === null ? "" : String(node.value), file, anchors };
}

/** Gives, for a rule's id, what ast-grep's snapshots say that each case becomes. Few rules fix, so they are read late. */
export function createFixReader(
  { tests }: ProjectConfig,
  context: ToolContext,
  problems: Diagnostic[],
): (id: string) => Map<string, string> {
  let sources: EmbeddedText[] | undefined;
  return (id) => {
    sources ??= readDocumentsBelow(
      tests.map(({ snapshots }) => snapshots),
      context,
      problems,
    );
    const entries = sources
      .filter(({ text }) => text.includes(id) && text.includes("fixed:"))
      .map((source) => parseValue(source, problems))
      .flatMap((value) =>
        isRecord(value) && value.id === id && isRecord(value.snapshots)
          ? Object.entries(value.snapshots)
          : [],
      );
    return new Map(
      entries.flatMap(([code, stored]) =>
        isRecord(stored) && typeof stored.fixed === "string" ? [[code, stored.fixed]] : [],
      ),
    );
  };
}

export function toExamples(
  tests: readonly TestDocument[],
  path: string,
  fixes: ReadonlyMap<string, string>,
): Example[] {
  const examples = tests
    .flatMap(({ cases }) => cases)
    .map(
      ({ isValid, source, location }): Example => ({
        name: isValid ? "Valid" : "Invalid",
        location: locateFirstLine(location),
        files: [{ path, source, block: locateEmbedded(source).span }],
        hasPaths: false,
        isFragment: true,
        firstFixed: isValid ? undefined : fixes.get(source.text),
        expectation: { count: isValid ? 0 : "some", basis: "test-file" },
        differsOn: [],
      }),
    );
  return withUniqueNames(examples);
}

function locateFirstLine({ file, span: { start, end } }: Required<Location>): Required<Location> {
  const lineEnd = file.text.indexOf("\n", start);
  return { file, span: { start, end: lineEnd === -1 ? end : Math.min(end, lineEnd) } };
}
