import { basename } from "node:path";
import { type Diagnostic, groupBy, isError, plainText, type Span } from "@rulemark/diagnostics";
import { ownRules } from "@rulemark/doctest";
import { contentHash } from "@rulemark/files";
import type { Example, Rule, SkippedExample, SkippedRule } from "@rulemark/rules";
import type { Loaded } from "../projects/live-project.ts";
import { rangeIn, uriOfPath } from "../protocol/draft.ts";
import type { TestNode } from "../protocol/requests.ts";

const MAX_EXCERPT = 60;

/** A rule, or what stands in for one: a rule that was skipped or did not load, or a file with an error. */
export interface Entry {
  readonly node: TestNode;
  readonly path: string;
  readonly group?: string;
  readonly rule?: Rule;
  readonly skipped?: SkippedRule;
  readonly cases: readonly Case[];
}

export interface Case {
  readonly node: TestNode;
  readonly example: Example | SkippedExample;
}

/** All that `rulemark test` speaks of in one project, as an editor shows it. */
export class TestTree {
  readonly root: string;
  readonly node: TestNode;
  readonly entries: readonly Entry[];
  readonly #errors: readonly Diagnostic[];
  readonly #ids = new Set<string>();

  constructor(root: string, { project, problems }: Loaded) {
    this.root = root;
    this.#errors = problems.filter(isError);
    const named = project
      ? [
          ...ownRules(project).map((rule) => this.#describeRule(rule)),
          ...project.skipped.map((skipped) => ({
            ...this.#describeUnloaded(skipped.path, skipped.id),
            skipped,
          })),
          ...project.broken.map(({ path, id }) => this.#describeUnloaded(path, id)),
        ]
      : [];
    const faulty = new Set(this.#errors.flatMap(({ location }) => location?.file.path ?? []));
    for (const { path } of named) faulty.delete(path);
    this.entries = [...named, ...Array.from(faulty, (path) => this.#describeUnloaded(path))];

    const uri = uriOfPath(root, ".");
    const children = [...groupBy(this.entries, ({ group }) => group)].flatMap(
      ([group, entries]): TestNode[] => {
        const nodes = entries.map(({ node }) => node);
        if (group === undefined) return nodes;
        return [
          { id: this.#claimId(`${uri} group ${group}`), kind: "group", label: group, uri, children: nodes },
        ];
      },
    );
    this.node = {
      id: uri,
      kind: "project",
      label: basename(root),
      uri,
      error: this.#describeErrors(undefined),
      children,
    };
  }

  #describeRule(rule: Rule): Entry {
    const { file, span, group } = rule;
    const id = this.#claimId(`${uriOfPath(this.root, ".")} rule ${rule.id}`);
    // The examples of another tool's rule may stand in files of their own.
    const texts = new Set([file.text, ...rule.examples.map(({ location }) => location.file.text)]);
    const revision = contentHash([...texts].join("\0"));
    const cases = [...rule.examples, ...(rule.skippedExamples ?? [])]
      .sort((a, b) => a.location.span.start - b.location.span.start)
      .map((example): Case => {
        const { name, location } = example;
        const node: TestNode = {
          id: this.#claimId(`${id} example ${name}`),
          kind: "example",
          label: name,
          description: "files" in example ? quoteCode(example) : undefined,
          uri: uriOfPath(this.root, location.file.path),
          range: rangeIn(location.file, measureExample(example)),
          revision,
          children: [],
        };
        return { node, example };
      });
    const node: TestNode = {
      id,
      kind: "rule",
      label: rule.name,
      uri: uriOfPath(this.root, file.path),
      range: rangeIn(file, span),
      error: this.#describeErrors(file.path),
      children: cases.map(({ node }) => node),
    };
    return { node, path: file.path, group, rule, cases };
  }

  /** A rule has the same id whether or not it loads, so that its new verdict replaces the old one. */
  #describeUnloaded(path: string, ruleId?: string): Entry {
    const kind = ruleId === undefined ? "file" : "rule";
    const [, group, name = path] = /^(?:(.*)\/)?(.+)$/.exec(ruleId ?? "") ?? [];
    const start = { line: 0, character: 0 };
    const node: TestNode = {
      id: this.#claimId(`${uriOfPath(this.root, ".")} ${kind} ${ruleId ?? path}`),
      kind,
      label: name,
      uri: uriOfPath(this.root, path),
      range: { start, end: start },
      error: this.#describeErrors(path),
      children: [],
    };
    return { node, path, group, cases: [] };
  }

  #describeErrors(path: string | undefined): string | undefined {
    const errors = this.#errors.filter(({ location }) => location?.file.path === path);
    return errors.map(({ message }) => plainText(message)).join("\n") || undefined;
  }

  #claimId(wanted: string): string {
    let id = wanted;
    for (let count = 2; this.#ids.has(id); count++) id = `${wanted} ${count}`;
    this.#ids.add(id);
    return id;
  }
}

/** Names such as "Invalid 3" say little in a list. */
function quoteCode({ files: [first], focus }: Example): string | undefined {
  const lines = first?.source.text.split("\n").filter((_, index) => focus?.includes(index + 1) ?? true);
  const characters = [...(lines ?? []).join(" ").replace(/\s+/g, " ").trim()];
  return (
    characters.slice(0, MAX_EXCERPT).join("") + (characters.length > MAX_EXCERPT ? "…" : "") || undefined
  );
}

/** To the end of its last block, so that "run the test at the cursor" finds it. */
function measureExample(example: Example | SkippedExample): Span {
  const { span } = example.location;
  const blocks = "files" in example ? [...example.files, ...(example.fixed ?? [])] : [];
  return { start: span.start, end: Math.max(span.end, ...blocks.map(({ block }) => block.end)) };
}
