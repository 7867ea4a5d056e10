import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import type { Project } from "./platform.ts";

export interface Trial {
  readonly needsGit?: boolean;
  run(project: Project): void;
}

function writeRule(tag: string, pattern: string, keys = ""): string {
  return [
    `---\nlevel: error\nmessage: This blocks the page.\nfix: safe\n${keys}---\n# No alert`,
    `\`\`\`${tag}\n${pattern}\n\`\`\``,
    "## Invalid\n\n```js\nalert(1);\n```\n\n## Valid\n\n```js\ntoast(1);\n```\n",
  ].join("\n\n");
}

const REWRITE = "`alert($text)` => `toast($text)`";
const LISTENER = `{ "CallExpression[callee.name='alert']": (node) => context.report({ node, message: "No." }) }`;
const ESLINT_RULE = `{ create: (context) => (${LISTENER}) }`;
const BASE = {
  "rulemark.json": "{}",
  "patterns/style/no-alert.md": writeRule("grit", REWRITE),
  "src/deep/app.js": "alert(1);\n",
};

/** Starts the language server, opens a file as VS Code names it, and prints the first diagnostics. */
const EDITOR = `import { spawn } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
const bin = fileURLToPath(new URL("dist/bin.js", import.meta.resolve("rulemark/package.json")));
const server = spawn(process.execPath, [bin, "lsp"]);
const toUri = (path) => pathToFileURL(path).href.replace(/\\/(\\w):/, (_, drive) => "/" + drive.toLowerCase() + "%3A");
const send = (message) => {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  server.stdin.write("Content-Length: " + Buffer.byteLength(body) + "\\r\\n\\r\\n" + body);
};
const uri = toUri("src/deep/app.js");
let heard = "";
server.stdout.on("data", (chunk) => {
  const isFirst = heard === "";
  heard += chunk;
  if (isFirst) {
    send({ method: "initialized", params: {} });
    send({ method: "textDocument/didOpen", params: { textDocument: { uri, languageId: "javascript", version: 1, text: "alert(2);" } } });
  }
  if (heard.includes(uri) && heard.includes("no-alert")) server.stdin.end();
});
const timer = setTimeout(() => server.kill(), 120000);
server.on("close", () => {
  clearTimeout(timer);
  console.log(heard);
});
send({ id: 1, method: "initialize", params: { processId: null, rootUri: toUri("."), capabilities: {} } });
`;

export const TRIALS: Readonly<Record<string, Trial>> = {
  "a rule's life cycle": {
    run({ write, expect, spell }) {
      write({ "package.json": "{}", "src/app.js": "oldName(1);\r\n" });
      expect("init", 0, "Created rulemark.json");
      expect("new no-old-name", 0, "no-old-name.md");
      expect(`example no-old-name ${spell("src/app.js")}:1 --invalid`, 0, "gives 1 diagnostic");
      expect("promote no-old-name style", 0, "now style/no-old-name");
      expect("test --ci --strict --coverage", 0, "2 passed");
      expect("explain no-old-name", 0, "oldName(");
      expect("deprecate no-old-name Gone.", 0, "deprecated");
      expect("list", 0, "no-old-name");
    },
  },

  "check, with paths, globs and ignore files": {
    run({ write, expect, spell, spellAbsolute }) {
      write({
        ...BASE,
        "rulemark.json": '{ "files": { "exclude": ["src/old/**"] } }',
        "patterns/style/no-alert.md": writeRule("grit", REWRITE, "paths:\n  include: [src/**]\n"),
        ".gitignore": "/src/made\r\n",
        ...Object.fromEntries(["src/old/a.js", "src/made/a.js", "a.js"].map((path) => [path, "alert(1);"])),
      });
      for (const targets of [[], [], [spell("./src/deep/")], [spellAbsolute("src/deep/app.js")]]) {
        const { diagnostics } = JSON.parse(expect(["check", ...targets, "--reporter", "json"], 1));
        assert.deepEqual(
          diagnostics.map(({ path }: { path: string }) => path),
          ["src/deep/app.js"],
        );
      }
      expect("check --reporter sarif", 1, '"uri": "src/deep/app.js"');
      expect(["why", "no-alert", `${spellAbsolute("src/deep/app.js")}:1`], 0, "reports this");
    },
  },

  "fixes, in other encodings and with a rename": {
    run({ write, read, expect }) {
      const save = (name: string): Buffer =>
        Buffer.from(`# coding: shift_jis\r\n${name}("\x95\\")\r\n`, "latin1");
      write({ ...BASE, "src/crlf.js": "\ufeffalert(1);\r\nalert(2);\r\n", "a.py": save("old") });
      expect("check --fix", 0, "Made 3 fixes");
      assert.equal(read("src/crlf.js").toString(), "\ufefftoast(1);\r\ntoast(2);\r\n");
      expect(["apply", 'language python\n`old("表")` => `new("表")`'], 0, "Changed 1 file");
      assert.deepEqual(read("a.py"), save("new"));
      expect(
        [
          "apply",
          'file($name, $body) where { $name <: r"(.*)crlf.js"($folder), $name => `$[folder]moved/b.js` }',
        ],
        0,
      );
      assert.match(read("src/moved/b.js").toString(), /toast/);
    },
  },

  "nested projects and a baseline": {
    run({ write, expect }) {
      write({
        "rulemark.json": '{ "nested": true }',
        "apps/shop/rulemark.json": "{}",
        "apps/shop/patterns/no-alert.md": writeRule("grit", REWRITE, "paths:\n  include: [src/**]\n"),
        "apps/shop/src/a.js": "alert(1);\n",
      });
      expect("check --reporter concise", 1, "apps/shop/src/a.js:1:1");
      expect("check --update-baseline", 0);
      expect("check", 0);
    },
  },

  "worker threads": {
    run({ write, expect, environment }) {
      // Enough text for several batches.
      const text = `alert(1);\n/* ${"word ".repeat(60_000)}*/\n`;
      write({ ...BASE, ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((name) => [`${name}.js`, text])) });
      environment.RULEMARK_THREADS = "2";
      expect("check --fix", 0, "Made 7 fixes");
    },
  },

  "a workflow with a js function": {
    run({ write, read, expect }) {
      const query = "function up($s) js { return $s.text.toUpperCase(); }\n`alert` as $n => up($n)";
      const workflow = `import { stdlib } from "rulemark/workflow";
export async function execute(options: object) {
  await stdlib.apply({ query: ${JSON.stringify(query)} }, options);
  return { success: true, message: "Shouted." };
}`;
      write({ ...BASE, "workflows/shout.ts": workflow });
      expect("apply shout src", 0, "Shouted.");
      assert.equal(read("src/deep/app.js").toString(), "ALERT(1);\n");
    },
  },

  "the pack, in all its languages": {
    run({ write, expect }) {
      write({
        "rulemark.json": '{ "patterns": ["rulemark"] }',
        "a.py": "print(1 == None)\n",
        "a.js": '["80"].map(parseInt);\n',
      });
      expect("check --reporter concise", 1, "use-is-none", "no-parse-int-callback");
    },
  },

  "ESLint rule blocks, and the export": {
    run({ write, expect }) {
      write({ ...BASE, "patterns/no-block.md": writeRule("js,rule", `export default ${ESLINT_RULE};`) });
      expect("test", 0, "no-block");
      expect("check --reporter concise", 1, "src/deep/app.js:1:1: error lint/no-block");
      expect("export eslint", 0, "added");
      expect("export eslint --check", 0);
    },
  },

  "an ESLint plugin's pages": {
    run({ write, expect }) {
      const page =
        "# no-alert\n\nExamples of **incorrect** code:\n\n```js\nalert(1);\n```\n\nExamples of **correct** code:\n\n```js\ntoast(1);\n```\n";
      write({
        "package.json": '{ "name": "eslint-plugin-mine", "type": "module", "main": "lib/index.js" }',
        "lib/index.js":
          'import rule from "./rules/no-alert.js";\nexport default { rules: { "no-alert": rule } };',
        "lib/rules/no-alert.js": `export default ${ESLINT_RULE};`,
        "docs/rules/no-alert.md": page,
      });
      expect("test", 0, "2 passed");
    },
  },

  "Biome as a host": {
    run({ write, expect }) {
      write(BASE);
      expect("test --host biome", 0, "no-alert");
    },
  },

  "ast-grep rules": {
    run({ write, read, expect }) {
      const rule = "language: JavaScript\nrule:\n  pattern: alert($A)\nfix: toast($A)";
      write({ ...BASE, "patterns/style/no-alert.md": writeRule("yaml,ast-grep", rule) });
      expect("test", 0, "no-alert");
      expect("check --fix", 0, "Made 1 fix");
      assert.equal(read("src/deep/app.js").toString(), "toast(1);\n");
    },
  },

  "the site": {
    run({ write, read, expect }) {
      write(BASE);
      expect("site build", 0, "1 rule");
      expect("site build", 0, "1 rule");
      const page = read("dist-site/rules/style/no-alert/index.html").toString();
      assert.match(page, /lint\/style\/no-alert/);
      assert.doesNotMatch(page, /(?:href|src)="[^"]*(?:\\|%5C)/i);
      assert.ok(read("dist-site/pagefind/pagefind.js").length > 0);
    },
  },

  "the library and the language server": {
    run({ write, expectScript }) {
      const library = `import { loadRules } from "rulemark";
console.log((await (await loadRules()).fix({ path: "src/a.js", text: "alert(3);" })).text);`;
      write({ ...BASE, "library.mjs": library, "editor.mjs": EDITOR });
      expectScript("library.mjs", "toast(3);");
      expectScript("editor.mjs", "lint/style/no-alert");
    },
  },

  "--changed and diff": {
    needsGit: true,
    run({ root, write, expect }) {
      write(BASE);
      const user = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
      for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]])
        execFileSync("git", [...user, ...args], { cwd: root, stdio: "ignore" });
      write({ "new.js": "alert(1);\n", "patterns/style/no-alert.md": writeRule("grit", "`alert(1)`") });
      expect("check --changed", 1, "new.js", "Checked 1 file");
      expect("diff HEAD --impact", 0, "no-alert");
    },
  },
};
