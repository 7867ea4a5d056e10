import { mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const RULE = "patterns/style/no-alert.md";
export const SNAPSHOT = "patterns/style/__snapshots__/no-alert.snap.md";

const fence = (info: string, code: string): string => `\`\`\`${info}\n${code}\n\`\`\``;
const page = (...parts: string[]): string => `${parts.join("\n\n")}\n`;

export const SHOP: Readonly<Record<string, string>> = {
  "package.json": '{ "devDependencies": { "rulemark": "*" } }',
  [RULE]: page(
    "---\nlevel: warn\nmessage: This blocks the page.\n---\n# No `alert`",
    fence("grit", "`alert($text)` => `toast($text)` where { $text <: not number() }"),
    "## Invalid",
    fence("js,expect_diagnostic", 'alert("Saved");'),
    fence("js,expect_diagnostic", "alert(error.message);"),
    fence("js,fixed", "toast(error.message);"),
    "## Valid",
    fence("js", 'dialog.alert("Saved");'),
  ),
  "patterns/style/use-includes.md": page(
    "---\nmessage: This asks for a position, only to compare it.\n---\n# Use `includes`",
    fence("grit", "`$list.indexOf($item) >= 0` => `$list.includes($item)`"),
    "## Invalid",
    fence("js,expect_diagnostic", "const isKnown = names.indexOf(name) >= 0;"),
    fence("js,fixed", "const isKnown = names.contains(name);"),
    "## Valid",
    fence("js", "const isFirst = names.indexOf(name) === 0;"),
  ),
  "patterns/tests.grit": page(
    "language js",
    '// A call that declares a test.\npattern test_call($name) {\n  `$callee($name, $...)` where { $callee <: r"it|test" }\n}',
    "function shout($text) js {\n  return $text.text.toUpperCase();\n}",
  ),
  "notes.md": page(
    fence("yaml,ast-grep", "rule:\n  pattern: eval($A)"),
    `- In a list:\n\n  ~~~mts,expect_diff\n  let count: number;\n  ~~~`,
  ),
  "src/cart.js": 'alert("Added");\nalert(404);\n',
};

export const PLUGIN: Readonly<Record<string, string>> = {
  "package.json": '{ "name": "eslint-plugin-acme", "main": "index.js" }',
  "index.js": `const create = (context) => ({ DebuggerStatement: (node) => context.report({ node, message: "No debugger." }) });
module.exports = { rules: { "no-pause": { meta: { schema: [] }, create } } };\n`,
  "docs/rules/no-pause.md": page(
    "# no-pause",
    "## Incorrect",
    fence("js", "debugger;"),
    fence("js", "pause();"),
    "## Correct",
    fence("js", "run();"),
    fence("js", "this is not code ("),
  ),
};

export function writeFiles(root: string, files: Readonly<Record<string, string>>): string {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

export function linkPackage(root: string, name: string, target: string): void {
  mkdirSync(join(root, "node_modules"), { recursive: true });
  symlinkSync(target, join(root, "node_modules", name));
}

/** The ids of the language servers that were started in a folder. */
export function listServers(folder: string): string[] {
  return readdirSync("/proc").filter((id) => {
    try {
      return (
        readlinkSync(`/proc/${id}/cwd`) === folder &&
        readFileSync(`/proc/${id}/cmdline`, "utf8").includes("\0lsp\0")
      );
    } catch {
      return false;
    }
  });
}
