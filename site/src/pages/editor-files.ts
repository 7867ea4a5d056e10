import { readFileSync } from "node:fs";
import { embedWholeFile } from "@rulemark/diagnostics";
import { exampleJob, filesOf, type RuleResult } from "@rulemark/doctest";
import { engineCan, type Library, type Rule } from "@rulemark/rules";
import { grammarAssets } from "@rulemark/syntax/wasm";
import { rulePath } from "../addresses.ts";
import { type Resources, SESSION_FILE, type Session } from "../browser/protocol.ts";
import type { SiteDraft } from "../draft.ts";
import { type LinkResolver, relinked } from "../prose/links.ts";

/** Adds what the editor starts from, and gives its address. Undefined for a rule that no browser can run. */
export function publishSession(
  { rule, examples, status }: RuleResult,
  draft: SiteDraft,
  resolveLink: LinkResolver,
): string | undefined {
  if (!engineCan(rule.pattern, "run-in-browser") || status === "skipped") return undefined;
  const path = rulePath(rule) + SESSION_FILE;
  draft.files.set(path, () => {
    const session: Session = {
      rule: { ...rule, ...relinkedWording(rule, resolveLink), examples: [] },
      examples: examples.map(({ example, diagnostics }) => {
        const checked = exampleJob(rule, example).files.map((file) => file.path);
        return {
          name: example.name,
          isReported: diagnostics.length > 0,
          files: filesOf(example).map((file) => ({ ...file, isExcluded: !checked.includes(file.path) })),
          options: example.options,
          level: example.level,
        };
      }),
    };
    return JSON.stringify(session);
  });
  return draft.addresses.href(path);
}

function relinkedWording({ summary, message, why, help }: Rule, resolveLink: LinkResolver): Partial<Rule> {
  return relinked({ summary, message, why, help }, resolveLink);
}

/** Parsers are large, so a site has only those of its rules' languages, and JavaScript's. */
export function publishEditorResources({ project, files }: SiteDraft): void {
  const editable = project.rules.filter(({ pattern }) => engineCan(pattern, "run-in-browser"));
  const languages = [...new Set(["js", ...editable.map(({ pattern }) => pattern.language)])];
  for (const { from, to } of grammarAssets(languages)) files.set(`editor/${to}`, () => readFileSync(from));
  const libraries = project.libraries.map(
    ({ source, callableAs, match }): Library => ({
      source: embedWholeFile({ path: source.file.path, text: source.text }),
      callableAs,
      match,
    }),
  );
  files.set("editor/resources.json", () => JSON.stringify({ languages, libraries } satisfies Resources));
}
