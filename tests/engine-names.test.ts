import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { parseSync, Visitor } from "oxc-parser";
import { expect, test } from "vitest";
import { loadEngine } from "../packages/engines/src/index.ts";
import { ENGINES } from "../packages/rules/src/engines/registry.ts";
import { REPOSITORY } from "./support/index.ts";

const NAMES = Object.keys(ENGINES);

/** The registry, the list of tools' loaders, and the part of the loader that picks an engine for a GritQL pattern. */
const MAY_NAME_ANY = [
  "packages/rules/src/engines/registry.ts",
  "packages/rules/src/external/tools.ts",
  "packages/rules/src/definition/pattern.ts",
];

/** Where the same word means something else. Even there it must not be compared with a pattern's engine. */
const OTHER_MEANINGS = {
  // The flag `--native`.
  "packages/cli/src/commands/import.ts": "native",
  // The target of `export`, whose name must be quoted to be a key.
  "packages/interop/src/export/exporter.ts": "ast-grep",
  // GritQL's own header, `engine biome(1.0)`.
  "packages/gritql/src/inspect-pattern.ts": "biome",
  "packages/gritql/src/parse/parse-program.ts": "biome",
  // `biome-ignore` comments, which hold for the rules of every engine.
  "packages/lint/src/suppression/directive.ts": "biome",
};

const sources = [
  ...readdirSync(join(REPOSITORY, "packages")).map((name) => `packages/${name}/src`),
  "site/src",
]
  .filter((folder) => existsSync(join(REPOSITORY, folder)))
  .flatMap((folder) =>
    readdirSync(join(REPOSITORY, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => `${folder}/${name.replaceAll(sep, "/")}`),
  );

/** Each string that is an engine's name, each import from an engine's folder, and each table that has engines as keys. */
function findMentions(path, text) {
  const mentions = [];
  const add = (name, node) => {
    if (NAMES.includes(name)) mentions.push({ name, line: text.slice(0, node.start).split("\n").length });
  };
  const { program, module } = parseSync(path, text);
  const packages = new Set(module.staticImports.map(({ moduleRequest }) => moduleRequest.start));
  const isRegistryOfTools = /^packages\/interop\/src\/\w+\/(?:ex|im)porter\.ts$/.test(path);
  new Visitor({
    Literal(node) {
      if (typeof node.value !== "string") return;
      if (!packages.has(node.start)) add(node.value, node);
      if (!isRegistryOfTools)
        add(/^(?:@rulemark\/engines|\.[./]*)\/([\w-]+)(?:\/|$)/.exec(node.value)?.[1], node);
    },
    TemplateLiteral(node) {
      if (node.expressions.length === 0) add(node.quasis[0].value.cooked, node);
    },
    MemberExpression(node) {
      if (node.object.name === "ENGINES") add(node.property.name, node);
    },
    ObjectExpression({ properties }) {
      const keys = properties.flatMap(({ key }) => (NAMES.includes(key?.name) ? [key] : []));
      if (keys.length > 1 && !isRegistryOfTools) for (const key of keys) add(key.name, key);
    },
  }).visit(program);
  return mentions;
}

function findOffences(path, text) {
  if (MAY_NAME_ANY.includes(path)) return [];
  const owner = path
    .replace(/\.ts$/, "")
    .split("/")
    .find((segment) => NAMES.includes(segment));
  const lines = text.split("\n");
  return (
    findMentions(path, text)
      // A tool's importer chooses between that tool and our own engine.
      // An engine for a tool's plugins may use the code of the one for its blocks.
      .filter(
        ({ name }) =>
          !(owner && `${name}-`.startsWith(`${owner.split("-")[0]}-`)) && !(owner && name === "native"),
      )
      .filter(({ name, line }) => OTHER_MEANINGS[path] !== name || /\.engine\b/.test(lines[line - 1]))
      .map(({ name, line }) => `${path}:${line} names ${name}`)
  );
}

const read = (path) => readFileSync(join(REPOSITORY, path), "utf8");

test("only the loader, the registry and a tool's own folders name an engine", () => {
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.flatMap((path) => findOffences(path, read(path)))).toEqual([]);
});

test.each([
  ["packages/lint/src/a.ts", 'rule.pattern.engine === "native"'],
  ["packages/lint/src/a.ts", "switch (engine) { case `eslint`: }"],
  ["packages/lint/src/a.ts", '["sourcery"].includes(engine)'],
  ["packages/lint/src/a.ts", "const speed = { native: 1, biome: 2 }[engine];"],
  ["packages/lsp/src/a.ts", 'import { findBiome } from "@rulemark/engines/biome";'],
  ["packages/engines/src/a.ts", 'await import("./eslint/index.ts");'],
  ["packages/rules/src/a.ts", "ENGINES.biome.title"],
  ["packages/engines/src/biome/a.ts", 'engine === "eslint"'],
  ["packages/lint/src/suppression/directive.ts", 'pattern.engine === "biome"'],
])("in %s, %s is found out", (path, text) => {
  expect(findOffences(path, text)).not.toEqual([]);
});

test.each(NAMES)("the engine %s has a folder that creates it", async (name) => {
  const engine = await (await loadEngine(name)).createEngine({ root: REPOSITORY, libraries: [] });
  expect(await engine.run([])).toEqual([]);
});

test("Biome hosts the languages whose nodes are recorded", () => {
  const recorded = JSON.parse(read("packages/engines/src/biome/plugin/nodes.json"));
  expect(ENGINES.biome.host.languages.toSorted()).toEqual(Object.keys(recorded).sort());
});
