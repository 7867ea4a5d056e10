import { join, sep } from "node:path";
import { DiagnosticError, type SourceFile } from "@rulemark/diagnostics";
import { toProjectPath, warnOfEncoding } from "@rulemark/files";
import {
  emptyRuleFile,
  identify,
  type RuleFile,
  type RuleFileSettings,
  stemOf,
} from "../definition/build-rule.ts";
import type { GritReading } from "../examples/grit-style.ts";
import type { GritYaml } from "../grit/parse-grit-yaml.ts";
import { tooSlowToRead } from "../problems/rule-file.ts";
import { GRIT_CONFIGS } from "./find-root.ts";
import type { ParseCache } from "./parse-cache.ts";
import { MAX_RULE_FILE_SIZE } from "./read-config.ts";
import { entryKind } from "./rule-files.ts";
import { readSavedOrNot, type Unsaved } from "./unsaved.ts";

const TIME_LIMIT_SECONDS = 10;

/** Nothing shorter can take long, and the watchdog costs a thread. */
const WATCHED_LENGTH = 4000;

type Parser<Parsed> = (file: SourceFile, settings: RuleFileSettings) => Parsed;

/** Reads rule files from disk. A parser is imported only for a file that the cache does not have. */
export class FileLoader {
  readonly unsaved: Unsaved | undefined;
  readonly #root: string;
  readonly #unmarked: RuleFileSettings["unmarked"];
  readonly #cache: ParseCache | undefined;

  constructor(
    root: string,
    unmarked: RuleFileSettings["unmarked"],
    cache: ParseCache | undefined,
    unsaved?: Unsaved,
  ) {
    this.unsaved = unsaved;
    this.#root = root;
    this.#unmarked = unmarked;
    this.#cache = cache;
  }

  ruleFile(path: string, group?: string): Promise<RuleFile> {
    const settings = {
      group,
      unmarked: this.#unmarked ?? defaultReading(path),
    };
    return this.#load(path, settings, async () =>
      /\.grit$/i.test(path)
        ? (await import("../grit/parse-grit-file.ts")).parseGritFile
        : (await import("../markdown/parse-rule-file.ts")).parseRuleFile,
    );
  }

  async gritYaml(path: string): Promise<GritYaml> {
    const parser = async (): Promise<Parser<GritYaml>> =>
      (await import("../grit/parse-grit-yaml.ts")).parseGritYaml;
    return { references: [], ...(await this.#load(path, { unmarked: this.#unmarked }, parser)) };
  }

  async #load(
    absolutePath: string,
    settings: RuleFileSettings,
    importParser: () => Promise<Parser<RuleFile>>,
  ): Promise<RuleFile> {
    const path = toProjectPath(this.#root, absolutePath);
    try {
      const read = readSavedOrNot(absolutePath, { path, maxSize: MAX_RULE_FILE_SIZE }, this.unsaved);
      if (read.problem) throw new DiagnosticError({ ...read.problem, severity: "error" });
      const parse = async (): Promise<RuleFile> => parseInTime(await importParser(), read.file, settings);
      const parsed = await (this.#cache ? this.#cache.get(read.file, settings, parse) : parse());
      return { ...parsed, problems: [...warnOfEncoding(read), ...parsed.problems] };
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      return {
        ...emptyRuleFile([...error.diagnostics]),
        broken: [identify(stemOf(path), settings.group, path)],
      };
    }
  }
}

/** Running out of time throws, which keeps it out of the cache: a less busy machine may manage. */
async function parseInTime(
  parser: Parser<RuleFile>,
  file: SourceFile,
  settings: RuleFileSettings,
): Promise<RuleFile> {
  if (file.text.length < WATCHED_LENGTH) return parser(file, settings);
  const { Script, createContext } = await import("node:vm");
  try {
    const context = createContext({ parse: () => parser(file, settings) });
    return new Script("parse()").runInContext(context, { timeout: TIME_LIMIT_SECONDS * 1000 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new DiagnosticError(tooSlowToRead(file, TIME_LIMIT_SECONDS));
  }
}

/** How examples in Grit's style are read in a file when the configuration does not say. */
export function defaultReading(absolutePath: string): GritReading {
  const end = absolutePath.lastIndexOf(`${sep}.grit${sep}`);
  const isConfig = (path: string): boolean =>
    entryKind(join(absolutePath.slice(0, end + 1), path)) === "file";
  return end !== -1 && GRIT_CONFIGS.some(isConfig) ? "grit-cli" : "documented";
}
