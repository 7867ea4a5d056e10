import {
  code,
  type Diagnostic,
  type Location,
  locateEmbedded,
  locateLine,
  note,
  type SourceFile,
} from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import { type Definition, hasKey, locateKey, type YamlDocument } from "@rulemark/rules/ast-grep";
import { ruleFailed } from "../problems.ts";
import { startOfPattern } from "../start-of-pattern.ts";
import { type AstGrep, OLDEST_MINOR } from "./installation.ts";
import type { Mishap } from "./process.ts";

export function notInstalled(rule: Rule): Diagnostic {
  return {
    category: "ast-grep/not-installed",
    severity: "error",
    message:
      "Rules such as this one run on ast-grep, which is neither installed in this project nor on the path.",
    location: startOfPattern(rule),
    advices: [note("Install it:"), { kind: "command", command: "npm install --save-dev @ast-grep/cli" }],
  };
}

export function tooOld(rule: Rule, { title }: AstGrep): Diagnostic {
  return {
    category: "ast-grep/too-old",
    severity: "error",
    message: `${title} is too old: rules run on ast-grep 0.${OLDEST_MINOR} and later.`,
    location: startOfPattern(rule),
    advices: [
      note("Update it:"),
      { kind: "command", command: "npm install --save-dev @ast-grep/cli@latest" },
    ],
  };
}

/** A rule that is not skipped is in another language, which these can have embedded. */
export function parsersNotTrusted(
  rule: Rule,
  languages: readonly string[],
  configPath: string,
  isSkipped: boolean,
): Diagnostic {
  const names = languages.join(", ");
  const effect = isSkipped ? "this rule is skipped" : `this rule does not run on code embedded in ${names}`;
  const config = /^[\w./-]+$/.test(configPath) ? configPath : `'${configPath.replaceAll("'", "'\\''")}'`;
  return {
    category: "ast-grep/parser-not-trusted",
    rule: rule.name,
    severity: "warn",
    message: `ast-grep has not been told to trust the native parser for ${names}, so ${effect}.`,
    location: startOfPattern(rule),
    advices: [
      ...(rule.external
        ? []
        : [
            note([
              "The same library must be among the ",
              code("customLanguages"),
              " of ",
              code(configPath),
              ".",
            ]),
          ]),
      note("A parser runs with your permissions. If you trust this project's, tell ast-grep so:"),
      { kind: "command", command: `ast-grep scan --config ${config} --custom-languages trust` },
    ],
  };
}

export function keyIgnored(
  document: YamlDocument,
  key: string,
  ruleCount: number,
  { title }: AstGrep,
): Diagnostic {
  const rules = ruleCount === 1 ? "This rule is" : `The ${ruleCount} rules that have it are`;
  return {
    category: "ast-grep/unknown-key",
    severity: "warn",
    message: [
      `${title} refuses the key `,
      code(key),
      `. ${rules} run without it, as earlier versions ran them.`,
    ],
    location: locateKey(document, key),
    advices: [note(["Correct it if it is misspelt. Data of your own belongs under ", code("metadata"), "."])],
  };
}

export function utilitiesRespelt(document: YamlDocument, ruleCount: number, { title }: AstGrep): Diagnostic {
  const rules = ruleCount === 1 ? "This rule is" : `The ${ruleCount} rules that have such ids are`;
  return {
    category: "ast-grep/utility-id",
    severity: "warn",
    message: `${title} refuses the characters in some ids of these utilities. ${rules} run with plainer ones.`,
    location: locateKey(document, "utils"),
    advices: [note("Rename them, with letters, digits, hyphens and underscores only.")],
  };
}

export function refused(rule: Rule, definition: Definition, output: string, { title }: AstGrep): Diagnostic {
  const causes = readCauses(output);
  const outer = causes.slice(0, -1).filter((cause) => !cause.startsWith("Fail to parse yaml"));
  return {
    category: "ast-grep/invalid-rule",
    rule: rule.name,
    severity: "error",
    message: `${title} cannot load this rule: ${causes.at(-1)}`,
    location: locateRefusal(definition, output, causes),
    advices: outer.length > 0 ? [note(outer.join(" "))] : [],
  };
}

export function processFailed({ kind, output }: Mishap): Diagnostic {
  return {
    category: "ast-grep/failed",
    severity: "error",
    message:
      kind === "failed"
        ? `ast-grep failed: ${readCauses(output).join(" ")}`
        : "ast-grep was stopped: it ran out of time.",
  };
}

export function runFailed(rule: Rule, file: SourceFile, mishap: Mishap): Diagnostic {
  return ruleFailed(rule, file, processFailed(mishap));
}

/** From the most general to the most exact. Their positions are in the scratch project's files. */
function readCauses(output: string): string[] {
  const causes = Array.from(output.matchAll(/^╰▻ (.*)/gm), ([, cause = ""]) =>
    cause.replace(/^error: |line \d+ column \d+: | at line \d+ column \d+/g, ""),
  );
  return causes.length > 0 ? causes : [output.replace(/\s+/g, " ").slice(0, 500)];
}

/** The line that ast-grep gives, or else the most exact word that it quotes, or else the key that it blames. */
function locateRefusal(
  { document, utilities }: Definition,
  output: string,
  causes: readonly string[],
): Location {
  const isInUtility = /^Error: .*\butil/im.test(output) && !/^Error: .*\brules[\\/]\d/m.test(output);
  const suspects = isInUtility && utilities.length > 0 ? utilities : [document];
  const line = /line (\d+) column \d+/.exec(output)?.[1];
  const [only = document] = suspects;
  const stated = line && suspects.length === 1 ? locateLine(only.source, Number(line)) : undefined;
  const quoted = causes.toReversed().flatMap((cause) => /`([^`]+)`/.exec(cause)?.[1] ?? []);
  const blamed = quoted.find((word) => hasKey(only, word)) ?? "rule";
  if (stated) return stated;
  for (const word of quoted.filter((each) => !hasKey(only, each)))
    for (const { source, keys } of suspects) {
      const start = findWord(source.text, word, keys.find(({ name }) => name === blamed)?.start ?? 0);
      if (start !== undefined) return locateEmbedded(source, { start, end: start + word.length });
    }
  return locateKey(only, blamed);
}

/** The first place, preferably from an offset on, where the word is not part of a longer one. */
function findWord(text: string, word: string, from: number): number | undefined {
  const starts: number[] = [];
  for (let at = text.indexOf(word); at !== -1; at = text.indexOf(word, at + 1))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) starts.push(at);
  return starts.find((start) => start >= from) ?? starts[0];
}
