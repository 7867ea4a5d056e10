import { dirname, join, resolve, sep } from "node:path";
import { type Diagnostic, embedWholeFile } from "@rulemark/diagnostics";
import { readTextFile, toProjectPath } from "@rulemark/files";
import { plainValue } from "../../data/data-node.ts";
import { readJson } from "../../data/read-json.ts";
import { entryKind } from "../../load/rule-files.ts";

const MANIFESTS = ["biome-manifest.json", "biome-manifest.jsonc"];

/** The absolute paths of the project's own `.grit` files that a configuration lists, and of the files that list them. */
export function listPlugins(
  root: string,
  config: string,
): { paths: string[]; configs: string[]; problems: Diagnostic[] } {
  const paths = new Set<string>();
  const configs = new Set([config]);
  const problems: Diagnostic[] = [];
  for (const path of configs) {
    if (path.endsWith(".grit")) {
      paths.add(path);
      continue;
    }
    const { file, problem } = readTextFile(path, { path: toProjectPath(root, path) });
    if (problem) problems.push({ ...problem, severity: "error" });
    const node = file && readJson(embedWholeFile(file), { area: "load", unknownKeys: "warn", problems });
    const { plugins, overrides, extends: bases } = Object(node && plainValue(node));
    const listed: unknown[] = [
      plugins?.rules ?? plugins,
      ...[overrides].flat().map((override) => override?.plugins),
      bases,
    ].flat();
    for (const entry of listed.flatMap((item) =>
      typeof item === "object" && item !== null ? Object.values(item) : [item],
    )) {
      const target = typeof entry === "string" ? resolve(dirname(path), entry) : "";
      if (target.slice(root.length).split(sep).includes("node_modules")) continue;
      const next = [...MANIFESTS.map((name) => join(target, name)), target].find(
        (it) => /\.jsonc?$/.test(it) && entryKind(it),
      );
      if (target.endsWith(".grit")) paths.add(target);
      else if (target && next) configs.add(next);
    }
  }
  return { paths: [...paths], configs: [...configs], problems };
}
