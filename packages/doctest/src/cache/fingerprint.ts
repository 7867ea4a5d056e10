import type { Engine, PreparedRule } from "@rulemark/engines";
import { contentHash } from "@rulemark/files";
import { findOriginOfExamples, type Library, nameKey, type Project, type Rule } from "@rulemark/rules";
import { EXAMPLE_ROOT, filesOf } from "../judge/example-job.ts";

/** What a rule turned out to use when it was last compiled. */
export type Inputs = Pick<PreparedRule, "dependencies" | "setupFiles">;

export type Fingerprinter = (rule: Rule, inputs: Inputs) => Promise<string>;

/** The name is only looked ahead at, so that a comment which ends in "pattern" does not use up the keyword after it. */
const DEFINED_NAME =
  /\b(?:pattern|predicate|function)\b(?=(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)+(\w+))/g;
const CALLED_WITHOUT_MENTION = ["before_each_file", "after_each_file"];

/**
 * Hashes all that decides a rule's results, without compiling it. Besides what the rule called last time, that
 * is every library which defines a word that it uses: a new definition can take over a call, or clash with one.
 */
export function createFingerprinter(
  { libraries, config, remoteModules }: Project,
  engine: Engine,
): Fingerprinter {
  const byPath = indexBy(libraries, ({ source }) => [source.file.path]);
  const byName = indexBy(libraries, ({ callableAs, source }) =>
    (callableAs === undefined
      ? Array.from(source.text.matchAll(DEFINED_NAME), ([, name = ""]) => name)
      : [callableAs]
    ).map(nameKey),
  );

  return async (rule, { dependencies, setupFiles }) => {
    const setup =
      setupFiles &&
      (await engine.fingerprintSetup?.({
        rules: [{ rule }],
        files: [{ path: "example.js", text: "" }, ...rule.examples.flatMap(filesOf)],
        root: EXAMPLE_ROOT,
      }));
    const called = dependencies.flatMap((path) => byPath.get(path) ?? []);
    const texts = [
      rule.pattern.source.text,
      ...called.map(({ source }) => source.text),
      ...CALLED_WITHOUT_MENTION,
    ];
    const named = (texts.join(" ").match(/\w+/g) ?? []).flatMap((word) => byName.get(nameKey(word)) ?? []);
    const reached = Array.from(new Set([...called, ...named]), ({ callableAs, source }) => [
      // A stored warning or failure may show any line of the file.
      source.file,
      callableAs,
      source.text,
    ]);
    const examples = findOriginOfExamples(rule) ?? rule.examples;
    // Every block refers to the whole file, which would otherwise be hashed once for each.
    const parsed = JSON.stringify({ ...rule, examples }, (key, value) =>
      key === "file" && value?.text === rule.file.text ? undefined : value,
    );
    return contentHash(parsed + JSON.stringify([rule.file, reached, config.examples, remoteModules, setup]));
  };
}

function indexBy(
  libraries: readonly Library[],
  keysOf: (library: Library) => string[],
): Map<string, Library[]> {
  const index = new Map<string, Library[]>();
  for (const library of libraries)
    for (const key of keysOf(library)) index.set(key, [...(index.get(key) ?? []), library]);
  return index;
}
