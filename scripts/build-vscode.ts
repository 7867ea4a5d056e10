// Builds the VS Code extension as editors/vscode/rulemark.vsix. vsce is large, so npx fetches it for this alone.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import license from "rollup-plugin-license";
import { build } from "tsdown";
import { GRAMMARS } from "../editors/vscode/grammars/index.ts";

/** Version 4 needs Node 22. */
const VSCE = "@vscode/vsce@3.2.2";

const source = fileURLToPath(new URL("../editors/vscode/", import.meta.url));
/** Exactly what goes into the package. */
const staged = join(source, "dist");

await build({
  config: false,
  cwd: source,
  entry: "src/extension.ts",
  outDir: staged,
  format: "cjs",
  platform: "node",
  target: "node20",
  dts: false,
  minify: { mangle: false },
  deps: { neverBundle: ["vscode"], onlyBundle: false },
  checks: { legacyCjs: false },
  logLevel: "warn",
  plugins: [license({ thirdParty: { output: join(staged, "LICENSES.txt") } })],
});

mkdirSync(join(staged, "grammars"));
const grammars = GRAMMARS.map(({ grammar, ...contribution }) => {
  const path = `./grammars/${grammar.scopeName}.json`;
  writeFileSync(join(staged, path), JSON.stringify(grammar));
  return { ...contribution, scopeName: grammar.scopeName, path };
});
const manifest = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
const packed = {
  ...manifest,
  main: "./extension.cjs",
  contributes: { ...manifest.contributes, grammars },
  devDependencies: undefined,
};
writeFileSync(join(staged, "package.json"), JSON.stringify(packed, undefined, 2));
writeFileSync(join(staged, ".vscodeignore"), "");
for (const name of ["README.md", "language-configuration.json"])
  copyFileSync(join(source, name), join(staged, name));
copyFileSync(new URL("../LICENSE", import.meta.url), join(staged, "LICENSE"));
// The client runs this by its path, to end a server that does not answer.
copyFileSync(
  join(dirname(createRequire(source).resolve("vscode-languageclient")), "terminateProcess.sh"),
  join(staged, "terminateProcess.sh"),
);

const flags = ["--no-dependencies", "--allow-missing-repository", "--out", "../rulemark.vsix"];
execFileSync("npx", ["--yes", "--ignore-scripts", VSCE, "package", ...flags], {
  cwd: staged,
  stdio: "inherit",
  // npx is a batch file there.
  shell: process.platform === "win32",
});
