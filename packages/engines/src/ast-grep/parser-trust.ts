/*
 * A custom language's parser is native code. Later versions of ast-grep load it only for an `sgconfig.yml` that the
 * user trusts. We never decide that: ast-grep is run on the user's own configuration, and its answer is followed.
 */
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import {
  type Definition,
  findConfig,
  type LanguageSettings,
  moveLibraries,
  readConfig,
  withoutLanguages,
} from "@rulemark/rules/ast-grep";
import { askProgram } from "./installation.ts";
import type { Mishap, PermittedSettings, Runner } from "./process.ts";

export interface Permission {
  /** Without the languages that are withheld. */
  readonly settings: PermittedSettings;
  readonly withheld: readonly string[];
  /** The configuration that the user would have to trust. */
  readonly configPath: string;
  /** Why ast-grep could not load parsers that it did not refuse. */
  readonly mishap?: Mishap;
}

interface Answer {
  /** The libraries that ast-grep loads, as `listLibraries` writes them. */
  readonly trusted: readonly string[];
  readonly mishap?: Mishap;
}

/** Asks once for each configuration. Trust can be revoked, so the result is not for keeping. */
export function createParserGate(runner: Runner): (definition: Definition) => Permission {
  const answers = new Map<string, Answer>();
  let needsTrust: boolean | undefined;
  const rootConfig = findConfig(runner.root) ?? "sgconfig.yml";
  return ({ settings, configPath = rootConfig }) => {
    if (!settings.customLanguages) return { settings, withheld: [], configPath };
    needsTrust ??= askProgram(runner.astGrep.executable, ["scan", "--help"]).includes("--custom-languages");
    if (!needsTrust) return { settings, withheld: [], configPath };
    const answer = answers.get(configPath) ?? askAboutConfig(runner, configPath);
    answers.set(configPath, answer);
    const withheld = listLibraries(settings, runner.root)
      .filter(({ library }) => !answer.trusted.includes(library))
      .map(({ name }) => name);
    const left = withoutLanguages(settings, withheld);
    return {
      settings: { ...left, areParsersTrusted: left.customLanguages !== undefined },
      withheld,
      configPath,
      mishap: answer.mishap,
    };
  };
}

function listLibraries(settings: LanguageSettings, root: string): { name: string; library: string }[] {
  const { customLanguages = {} } = moveLibraries(settings, (path) => resolve(root, path));
  return Object.entries(customLanguages).map(([name, { libraryPath }]) => ({
    name,
    library: JSON.stringify(libraryPath),
  }));
}

/** ast-grep has no command that shows its trust, so it gets a rule in each of the languages, and no code. */
function askAboutConfig({ astGrep, root, timeLimitMs }: Runner, configPath: string): Answer {
  const path = resolve(root, configPath);
  const config = readConfig(path, { root, cache: false, wantsExamples: false }, []);
  const libraries = listLibraries(config?.settings ?? {}, root);
  if (libraries.length === 0) return { trusted: [] };
  const rules = libraries.map(({ name }) =>
    JSON.stringify({ id: name, language: name, rule: { kind: "ERROR" } }),
  );
  const { status, stderr, error } = spawnSync(
    astGrep.executable,
    ["scan", "--config", path, "--inline-rules", rules.join("\n---\n"), "--stdin"],
    {
      cwd: root,
      input: "",
      encoding: "utf8",
      timeout: Math.min(timeLimitMs, 2 ** 31 - 1),
      env: { ...process.env, NO_COLOR: "1" },
    },
  );
  // A custom language may have the name of a built-in one, and then its rule loads although its parser is ignored.
  if (stderr?.includes("--custom-languages")) return { trusted: [] };
  if (status === 0) return { trusted: libraries.map(({ library }) => library) };
  return { trusted: [], mishap: { kind: "failed", output: error?.message ?? stderr } };
}
