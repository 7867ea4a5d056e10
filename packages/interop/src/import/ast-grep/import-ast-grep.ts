import { type Diagnostic, isError, plainText } from "@rulemark/diagnostics";
import {
  type ExampleResult,
  explainFailure,
  hasPassed,
  type RuleResult,
  runDocTests,
} from "@rulemark/doctest";
import { createEngine, type Engine } from "@rulemark/engines";
import {
  type DraftExample,
  describeLanguage,
  type Example,
  type Project,
  type Rule,
  writeRuleMarkdown,
} from "@rulemark/rules";
import {
  commentOutKeys,
  hasKey,
  loadCollection,
  RULE_KEYS,
  readDefinition,
  respellUtilityIds,
} from "@rulemark/rules/ast-grep";
import { stringify } from "yaml";
import type { FileDraft, Imported, ImportRequest } from "../importer.ts";
import { asSummary } from "../message-text.ts";

/** Each rule keeps its YAML, and takes into its block what it needs of the rest of its project. */
export async function importAstGrep({ project, files }: ImportRequest): Promise<Imported> {
  const collections = files.map((file) =>
    loadCollection(
      { target: file.path, location: { file } },
      { root: project.root, cache: false, wantsExamples: true },
    ),
  );
  const rules = collections.flatMap((collection) => collection.rules);
  const engine = createEngine(project);
  const results = await tryExamples(rules, project, engine);
  // What the engine only warns of is mended in the drafts, unless it kept a rule from running.
  const refusals = results.flatMap(({ status, problems }) =>
    status === "skipped" ? problems : problems.filter(isError),
  );
  const problems = new Set([...collections.flatMap((collection) => collection.problems), ...refusals]);
  const isInstalled = results.every(({ tool }) => tool !== undefined);
  return {
    drafts: isInstalled ? results.map((result, index) => draftRule(rules[index] as Rule, result)) : [],
    problems: [...problems],
    nextSteps: [
      "Run `rulemark test` to record the snapshots. `rulemark export ast-grep` writes the rules back.",
    ],
  };
}

/** Runs each case twice: as an ordinary example and then as a fragment, both as a fenced block would hold it. */
async function tryExamples(
  rules: readonly Rule[],
  project: Project,
  engine: Engine,
): Promise<readonly RuleResult[]> {
  const asBlock = ({ name, location, files, expectation }: Example, isFragment: boolean): Example => ({
    name,
    location,
    files: files.map((file) => ({
      ...file,
      source: { ...file.source, text: file.source.text.replace(/\n$/, "") },
    })),
    hasPaths: false,
    isFragment,
    expectation: { count: expectation.count, basis: "mark" },
    differsOn: [],
  });
  const doubled = rules.map((rule) => ({
    ...rule,
    examples: rule.examples.flatMap((example) => [asBlock(example, false), asBlock(example, true)]),
  }));
  return (await runDocTests(project, engine, { rules: doubled })).rules;
}

function draftRule(rule: Rule, { examples: tried, status }: RuleResult): FileDraft {
  const problems: Diagnostic[] = [];
  const examples = rule.examples.map((example, index) => {
    const [whole, fragment] = [tried[2 * index], tried[2 * index + 1]];
    const chosen = whole && hasPassed(whole) ? whole : fragment;
    const failure = chosen && explainFailure(rule, chosen);
    if (failure) problems.push({ ...failure, severity: "warn" });
    return { isValid: example.expectation.count === 0, ...draftExample(rule, example, chosen) };
  });
  const distinct = [
    ...new Map(examples.map((each) => [`${each.isValid} ${each.code.trim()}`, each])).values(),
  ];
  const { document } = readDefinition(rule);
  const foreignKeys = document.keys.map(({ name }) => name).filter((name) => !RULE_KEYS.includes(name));
  const fragmentCount = distinct.filter(({ isFragment }) => isFragment).length;
  const text = writeRuleMarkdown({
    frontmatter: {
      level: hasKey(document, "severity") ? undefined : "hint",
      tags: rule.tags.length > 0 ? [...rule.tags] : undefined,
    },
    title: rule.name,
    prose: [asParagraph(plainText(rule.summary)), asProse(rule.prose ?? "")].filter(Boolean).join("\n\n"),
    pattern: { code: writeBlock(rule, foreignKeys), tag: "yaml,ast-grep" },
    invalid: distinct.filter(({ isValid }) => !isValid),
    valid: distinct.filter(({ isValid }) => isValid),
  });
  const notes = [
    ...(status === "skipped" ? ["its examples were not run, so they have no counts or fixes"] : []),
    ...(fragmentCount > 0 ? [`${fragmentCount} of its examples marked fragment`] : []),
    ...(respellUtilityIds(document.source.text) === document.source.text
      ? []
      : ["its utilities have plainer ids"]),
    ...foreignKeys.map((key) => `${key} is no key of a rule, and is now a comment`),
  ];
  return { fileName: `${rule.name}.md`, text, origin: rule.file.path, notes, problems };
}

function draftExample(rule: Rule, { files }: Example, result: ExampleResult | undefined): DraftExample {
  const isPassing = result !== undefined && hasPassed(result);
  return {
    code: files[0]?.source.text ?? "",
    tag: describeLanguage(rule.pattern).name.toLowerCase(),
    count: isPassing ? result.diagnostics.length : undefined,
    // The line break is the one that the fence takes off.
    fixed: isPassing && result.output?.[0] ? `${result.output[0].text}\n` : undefined,
    isFragment: isPassing && result.example.isFragment,
  };
}

function writeBlock(rule: Rule, foreignKeys: readonly string[]): string {
  const { document, utilities, settings } = readDefinition(rule);
  const documents = [
    respellUtilityIds(commentOutKeys(document.source.text, foreignKeys)),
    ...utilities.map(({ source }) => source.text),
    ...(Object.keys(settings).length > 0 ? [stringify(settings, { lineWidth: 0 })] : []),
  ];
  return documents.map((text) => text.replace(/^\n+/, "").replace(/\n*$/, "\n")).join("---\n");
}

/** A message is plain text, whose first character must not start a heading, a list or a quotation. */
function asParagraph(message: string): string {
  return asSummary(message).replace(/^[#>+~-]/, "\\$&");
}

/** A note is Markdown already. Its code illustrates, so it must not be taken for examples. */
function asProse(note: string): string {
  let open: string | undefined;
  const lines = note
    .trim()
    .split("\n")
    .map((line) => {
      const [, lead = "", fence, info = ""] = /^([ \t>]*)(`{3,}|~{3,})([^`]*)$/.exec(line) ?? [];
      if (!fence) return line;
      if (open !== undefined) {
        if (fence.startsWith(open) && info.trim() === "") open = undefined;
        return line;
      }
      open = fence;
      return `${lead}${fence}${info.trim().split(/[\s,]/)[0] || "text"},ignore`;
    });
  return [...lines, ...(open === undefined ? [] : [open])].join("\n");
}
