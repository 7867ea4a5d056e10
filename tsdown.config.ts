import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import license from "rollup-plugin-license";
import { defineConfig, type Rolldown } from "tsdown";
import { ENGINES } from "./packages/rules/src/engines/registry.ts";
import { grammarAssets } from "./packages/syntax/src/tree-sitter/wasm/paths.ts";
import { libraryEntries, loadLibraryEntries, standInsForLibraries } from "./scripts/build/on-demand.ts";
import { tuneForNode } from "./scripts/build/tune-for-node.ts";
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
    // The lock file stands for the libraries that are bundled apart.
    hash.update(readFileSync(new URL("package-lock.json", import.meta.url)));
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
  // Node reads every byte at each start. Names stay, for stack traces and profiles.
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
  report: false,
  logLevel: "warn",
} as const;

/**
 * Node needs about a millisecond for every file that it loads, so each step of a run is one chunk. A chunk takes in
 * its modules and all that they import, unless a chunk above has it. `tests/start-up.test.ts` says what may load when.
 */
const START_UP_CHUNKS: Readonly<Record<string, readonly string[]>> = {
  frame: [
    "cli/src/frame/start.ts",
    "cli/src/open-project.ts",
    // What both `test` and `check` need. Without a line here, `check` would load `doctest` for it.
    "cli/src/repository-paths.ts",
    "diagnostics/src/formats/github.ts",
    "diagnostics/src/formats/json.ts",
    "diagnostics/src/formats/junit.ts",
    "doctest/src/problems/selection.ts",
    "engines/src/start-of-pattern.ts",
    "files/src/baseline.ts",
    "files/src/write.ts",
    "fix/src/check-result.ts",
    "rules/src/path-matcher.ts",
    "syntax/src/meaning/same-meaning.ts",
  ],
  doctest: ["cli/src/commands/test.ts"],
  native: ["engines/src/native/index.ts"],
  javascript: ["syntax/src/javascript/language.ts"],
  lint: ["cli/src/commands/check.ts"],
  "rule-parser": ["rules/src/markdown/parse-rule-file.ts"],
  judge: ["doctest/src/judge/judge-and-warn.ts"],
};

const groups = Object.entries(START_UP_CHUNKS).map(([name, modules], index, all) => ({
  name,
  test: (id: string) => modules.some((module) => id.replaceAll("\\", "/").endsWith(`/packages/${module}`)),
  priority: all.length - index,
}));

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
    outputOptions: { codeSplitting: { groups } },
    plugins: [
      [engineFolders, standInsForLibraries],
      grammars,
      [tuneForNode, buildId],
      license({ thirdParty: { output: "dist/LICENSES.txt" } }),
    ],
  },
  {
    ...shared,
    // CommonJS, because the code that first needs one of these is synchronous.
    entry: {
      iconv: createRequire(new URL("packages/files/", import.meta.url)).resolve("iconv-lite"),
      ...libraryEntries,
    },
    format: "cjs",
    checks: { legacyCjs: false },
    dts: false,
    plugins: [loadLibraryEntries, license({ thirdParty: { output: "dist/LICENSES-on-demand.txt" } })],
  },
  {
    ...shared,
    entry: publicEntries,
    minify: false,
    dts: { emitDtsOnly: true },
  },
  siteBuild,
]);
