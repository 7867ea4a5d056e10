import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import license from "rollup-plugin-license";
import { defineConfig, type Rolldown } from "tsdown";
import { ENGINES } from "./packages/rules/src/engines/registry.ts";
import { grammarAssets } from "./packages/syntax/src/tree-sitter/wasm/paths.ts";
import { publicEntries } from "./scripts/source/public-entries.js";
import { siteBuild } from "./site/scripts/site-build.ts";

const grammars: Rolldown.Plugin = {
  name: "grammars",
  buildStart() {
    for (const { from, to } of grammarAssets())
      this.emitFile({ type: "asset", fileName: to, source: readFileSync(from) });
  },
};

/** `loadEngine` imports a folder by its name. A bundler needs each import spelt out, so this writes one for each engine. */
const engineFolders: Rolldown.Plugin = {
  name: "engine-folders",
  transform: {
    filter: { id: /engines[\\/]src[\\/]create-engine\.ts$/ },
    handler(source) {
      const template = /import\(`\.\/\$\{name\}\/index\.ts`\)/;
      if (!template.test(source))
        this.error("The import in loadEngine is not the one that the build looks for.");
      const imports = Object.keys(ENGINES).map((name) => `"${name}": () => import("./${name}/index.ts")`);
      return source.replace(template, `({ ${imports.join(", ")} })[name]()`);
    },
  },
};

/** Writes `dist/build-id`, a hash of all the code, which keys the caches. */
const buildId: Rolldown.Plugin = {
  name: "build-id",
  generateBundle(_options, bundle) {
    const hash = createHash("sha256");
    for (const [name, output] of Object.entries(bundle).sort(([a], [b]) => (a < b ? -1 : 1))) {
      hash.update(name).update(output.type === "chunk" ? output.code : output.source);
    }
    this.emitFile({ type: "asset", fileName: "build-id", source: hash.digest("hex").slice(0, 16) });
  },
};

// The root's `dependencies` stay external. The workspaces and all that they depend on are bundled.
const shared = {
  platform: "node",
  target: "node20.19",
  fixedExtension: false,
  deps: { onlyBundle: false },
  // Its main file is UMD, which requires its parts in a way that no bundler can follow.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  // web-tree-sitter has an `eval` for wasm with inline JavaScript, which no grammar contains.
  checks: { eval: false },
  report: false,
  logLevel: "warn",
} as const;

/** Each takes in what its modules import. Node needs about a millisecond for every file that it loads. */
const startUpChunks = [
  { name: "frame", test: /cli[\\/]src[\\/](frame[\\/]main|open-project)\.ts$/ },
  { name: "native", test: /native[\\/]index\.ts$/ },
  { name: "javascript", test: /javascript[\\/]language\.ts$/ },
  { name: "lint", test: /commands[\\/]check\.ts$/ },
  { name: "doctest", test: /commands[\\/]test\.ts$/ },
].map((group, index, all) => ({ ...group, priority: all.length - index }));

export default defineConfig([
  {
    ...shared,
    // Every chunk lies directly in `dist`, so `new URL("./asset", import.meta.url)` works from any of them.
    entry: {
      bin: "packages/cli/src/bin.ts",
      "lint-worker": "packages/lint/src/run/lint-worker.ts",
      "plugin-worker": "packages/rules/src/external/eslint/thread/main.ts",
      "lsp-analyser": "packages/lsp/src/analysis/analyser-process.ts",
      ...publicEntries,
      "vitest-worker": "packages/doctest/src/vitest/worker.ts",
    },
    dts: false,
    outputOptions: { codeSplitting: { groups: startUpChunks } },
    plugins: [engineFolders, grammars, buildId, license({ thirdParty: { output: "dist/LICENSES.txt" } })],
  },
  {
    ...shared,
    // CommonJS, because reading a file is synchronous, and loads this when it first meets a code page.
    entry: { iconv: createRequire(new URL("packages/files/", import.meta.url)).resolve("iconv-lite") },
    format: "cjs",
    checks: { legacyCjs: false },
    dts: false,
    plugins: [license({ thirdParty: { output: "dist/LICENSES-iconv.txt" } })],
  },
  {
    ...shared,
    entry: publicEntries,
    dts: { emitDtsOnly: true },
  },
  siteBuild,
]);
