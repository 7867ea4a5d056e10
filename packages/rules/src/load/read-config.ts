import { DiagnosticError, embedWholeFile } from "@rulemark/diagnostics";
import { toProjectPath, warnOfEncoding } from "@rulemark/files";
import { configShape, type WrittenConfig } from "../config/config-shape.ts";
import { readJson } from "../data/read-json.ts";
import type { Reader } from "../data/reader.ts";
import type { Config } from "../project.ts";
import { readSavedOrNot, type Unsaved } from "./unsaved.ts";

export const MAX_RULE_FILE_SIZE: number = 2 * 1024 * 1024;

const MAX_SOURCE_FILE_SIZE = 10 * 1024 * 1024;

/** Throws a `DiagnosticError` for a file that is not JSON. Mistakes in its keys and values go to the reader. */
export function readConfigFile(
  root: string,
  absolutePath: string,
  reader: Reader,
  unsaved?: Unsaved,
): WrittenConfig {
  const read = readSavedOrNot(
    absolutePath,
    {
      path: toProjectPath(root, absolutePath),
      maxSize: MAX_RULE_FILE_SIZE,
    },
    unsaved,
  );
  if (read.problem) throw new DiagnosticError(read.problem);
  const warnings = warnOfEncoding(read);
  reader.warnings?.push(...warnings);
  const node = readJson(embedWholeFile(read.file), reader);
  if (!node) throw new DiagnosticError(...warnings, ...reader.problems);
  return configShape.read(node, "rulemark.json", reader) ?? {};
}

/** Of an outer project's configuration, what bears on linting takes the place of the defaults. */
export function withDefaults(
  { files, hosts = [], examples, fix, site = {}, model }: WrittenConfig,
  outer?: Config,
): Omit<Config, "rules" | "overrides"> {
  return {
    files: { include: [], exclude: [], maxSize: outer?.files.maxSize ?? MAX_SOURCE_FILE_SIZE, ...files },
    hosts,
    model: { concurrency: 4, ...model },
    examples: { compare: "syntax", ...examples },
    fix: { unsafe: false, interactive: false, maxPerFile: 1000, ...outer?.fix, ...fix },
    site: site.url === undefined ? site : { ...site, url: site.url.replace(/\/?$/, "/") },
  };
}
