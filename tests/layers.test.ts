import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { parseSync } from "oxc-parser";
import { Rolldown } from "tsdown";
import { describe, expect, test } from "vitest";
import { REPOSITORY } from "./support/index.ts";

/** From the bottom up. A workspace may depend only on those in earlier rows. */
const LAYERS = [
  ["diagnostics"],
  ["files", "git", "syntax"],
  ["gritql"],
  ["rules", "sourcery"],
  ["engines"],
  ["fix"],
  ["doctest", "lint"],
];
/** Nothing may depend on these. Any other workspace stands between them and the layers. */
const TOPS = ["api", "cli"];

const BROWSER_ENTRIES = [
  "@rulemark/diagnostics",
  "@rulemark/syntax",
  "@rulemark/gritql",
  "@rulemark/rules/markdown",
  "@rulemark/engines/browser",
  "@rulemark/fix",
];

const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const root = manifestIn(REPOSITORY);
const workspaces = [...readdirSync(join(REPOSITORY, "packages")).map((name) => `packages/${name}`), "site"];

function rankOf(packageName: string): number {
  const name = packageName.replace("@rulemark/", "");
  const layer = LAYERS.findIndex((names) => names.includes(name));
  return layer === -1 ? LAYERS.length + Number(TOPS.includes(name)) : layer;
}

function importsOf(path: string): string[] {
  const text = readFileSync(path, "utf8");
  const { staticImports, staticExports, dynamicImports } = parseSync(path, text).module;
  const dynamic = dynamicImports.map(({ moduleRequest: { start, end } }) => text.slice(start, end));
  return [
    ...[...staticImports, ...staticExports.flatMap(({ entries }) => entries)].flatMap(
      ({ moduleRequest }) => moduleRequest?.value ?? [],
    ),
    ...dynamic.filter((request) => request.startsWith('"')).map((request) => request.slice(1, -1)),
  ];
}

describe.each(workspaces)("%s", (workspace) => {
  const folder = join(REPOSITORY, workspace);
  const manifest = manifestIn(folder);

  test("depends only on lower layers", () => {
    const ours = Object.keys(manifest.dependencies ?? {}).filter((name) => name.startsWith("@rulemark/"));
    const isBetween = (name: string) => rankOf(name) === LAYERS.length;
    const isAllowed = (name: string) =>
      rankOf(name) < rankOf(manifest.name) || (isBetween(name) && isBetween(manifest.name));
    expect(ours.filter((name) => !isAllowed(name))).toEqual([]);
  });

  test("imports only what it declares", () => {
    const declared = { ...root.dependencies, ...root.peerDependencies, ...manifest.dependencies };
    const isDeclared = (path: string, request: string) => {
      if (request.startsWith(".")) return resolve(dirname(path), request).startsWith(folder + sep);
      const name = /^(@[^/]+\/)?[^/]+/.exec(request)?.[0] ?? "";
      return /^(node:|#)/.test(request) || name in declared || `@types/${name}` in declared;
    };
    const undeclared = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.startsWith(`src${sep}`) && name.endsWith(".ts"))
      .flatMap((name) => {
        const path = join(folder, name);
        return importsOf(path).flatMap((request) => (isDeclared(path, request) ? [] : `${name}: ${request}`));
      });
    expect(undeclared).toEqual([]);
  });
});

/** Follows our own modules as a bundler for the browser would. */
async function builtinsReachedFrom(entry: string): Promise<string[]> {
  const found: string[] = [];
  const bundle = await Rolldown.rolldown({
    cwd: REPOSITORY,
    input: entry,
    platform: "browser",
    external(request, importer, isResolved) {
      if (isBuiltin(request)) found.push(`${relative(REPOSITORY, importer ?? "")}: ${request}`);
      return !isResolved && !/^(\.|#|@rulemark\/)/.test(request);
    },
  });
  await bundle.generate();
  await bundle.close();
  return found;
}

test.each(BROWSER_ENTRIES)("%s needs nothing of Node", async (entry) => {
  expect(await builtinsReachedFrom(entry)).toEqual([]);
});

test("a package that needs Node is found out", async () => {
  expect(await builtinsReachedFrom("@rulemark/files")).toContainEqual(expect.stringContaining("node:fs"));
});
