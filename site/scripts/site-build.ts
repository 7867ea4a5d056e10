import { join } from "node:path";
import license from "rollup-plugin-license";
import type { UserConfig } from "tsdown";
import { compileTheme } from "./compile-theme.ts";

/** The part of the package's build that makes `dist/site`: the editor with its worker, and the theme. */
export const siteBuild: UserConfig = {
  name: "site",
  entry: { editor: "site/src/browser/editor.ts", worker: "site/src/browser/worker.ts" },
  outDir: "dist/site/editor",
  platform: "browser",
  target: "es2023",
  minify: true,
  dts: false,
  report: false,
  logLevel: "warn",
  checks: { eval: false },
  // web-tree-sitter imports these only where it finds itself in Node.
  deps: { onlyBundle: false, alwaysBundle: [/^oxc-parser\//], neverBundle: ["fs/promises", "module"] },
  plugins: [license({ thirdParty: { output: "dist/site/editor/LICENSES.txt" } })],
  hooks: {
    "build:done": ({ options: { cwd } }) =>
      compileTheme(join(cwd, "site"), join(cwd, "dist", "site", "theme")),
  },
};
