// Tests the pages of well-known ESLint plugins, and prints the figures of docs/plugins.md.
// Usage: npm run build && npx tsx scripts/try-plugins.ts FOLDER [project…]
// Each project is cloned into the folder and installed once. Its JSON report is left beside it.
// eslint-plugin-unicorn needs Node 22: run this with it, or name its program in PLUGIN_NODE.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

interface Trial {
  readonly repository: string;
  readonly commit: string;
  /** The folder of the plugin's package, where that is not the root. */
  readonly home?: string;
  /** What it needs besides its `dependencies`. Without a version, that of its `devDependencies` is taken. */
  readonly packages: readonly string[];
}

const TYPESCRIPT = ["typescript", "@typescript-eslint/parser"];

const TRIALS: readonly Trial[] = [
  { repository: "eslint/eslint", commit: "c27bc926e496985eb7911c09eb60914b2e4b5d0f", packages: TYPESCRIPT },
  {
    repository: "typescript-eslint/typescript-eslint",
    commit: "56c9ed90d0aee0b5a71cfc39fc76b715b82e3ea8",
    home: "packages/eslint-plugin",
    packages: [
      "eslint@10",
      "typescript@6.0",
      "@typescript-eslint/parser@8.67.0",
      "@types/react@18",
      "@types/node@22",
    ],
  },
  {
    repository: "sindresorhus/eslint-plugin-unicorn",
    commit: "cc58720b95c45395f671ebb8fa1fdc176c3250b6",
    packages: [
      "eslint",
      ...TYPESCRIPT,
      "@eslint/css",
      "@eslint/json",
      "@eslint/markdown",
      "vue-eslint-parser",
    ],
  },
  {
    repository: "vuejs/eslint-plugin-vue",
    commit: "97985f6f7024001769834df9b0a8f858ac299679",
    packages: ["eslint", ...TYPESCRIPT, "vue-eslint-parser", "globals", "@stylistic/eslint-plugin"],
  },
  {
    repository: "jsx-eslint/eslint-plugin-react",
    commit: "012ec39f962627d5312e9fbaee3eb41d9a4d8bb6",
    packages: [
      "eslint@9",
      "typescript@5",
      "@typescript-eslint/parser@8",
      "@babel/core@7",
      "@babel/eslint-parser@7",
    ],
  },
];

const BINARY = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const TARGET_PERCENT = 95;

function clone({ repository, commit }: Trial, checkout: string): void {
  mkdirSync(checkout, { recursive: true });
  const git = (...args: string[]): unknown => execFileSync("git", args, { cwd: checkout, stdio: "inherit" });
  git("init", "--quiet");
  git("fetch", "--quiet", "--depth=1", `https://github.com/${repository}.git`, commit);
  git("checkout", "--quiet", "FETCH_HEAD");
}

/** Only what the rules need, and none of its scripts. A workspace is taken from its release of the same version. */
function install({ home = ".", packages }: Trial, checkout: string): void {
  const manifest = JSON.parse(readFileSync(join(checkout, home, "package.json"), "utf8"));
  const own = Object.entries<string>(manifest.dependencies).map(([name, range]) => [
    name,
    range.startsWith("workspace:") ? manifest.version : range,
  ]);
  const more = packages.map((spec) => {
    const [name = "", range = manifest.devDependencies[name]] = spec.split(/(?<=.)@/);
    return [name, range];
  });
  const scratch = mkdtempSync(`${checkout}-`);
  writeFileSync(
    join(scratch, "package.json"),
    JSON.stringify({ dependencies: Object.fromEntries([...own, ...more]) }),
  );
  execFileSync("npm", ["install", "--ignore-scripts", "--legacy-peer-deps", "--no-audit"], {
    cwd: scratch,
    stdio: "inherit",
  });
  renameSync(join(scratch, "node_modules"), join(checkout, "node_modules"));
  rmSync(scratch, { recursive: true });
}

function measure(checkout: string): { row: (string | number)[]; percent: number } {
  const started = performance.now();
  const args = [BINARY, "test", "--no-snapshots", "--no-cache", "--reporter", "json"];
  const run = spawnSync(process.env.PLUGIN_NODE ?? process.execPath, args, {
    cwd: checkout,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.stdout === "") throw new Error(`rulemark gave no report in ${checkout}:\n${run.stderr}`);
  writeFileSync(`${checkout}.json`, run.stdout);
  const { summary, skippedExamples, errors } = JSON.parse(run.stdout);
  if (errors.length > 0) throw new Error(errors[0].description);
  const { rules, passed, failed } = summary;
  const examples = passed + failed + skippedExamples.length;
  const percent = (100 * passed) / examples;
  return {
    percent,
    row: [
      rules,
      examples,
      `${passed} (${percent.toFixed(1)}%)`,
      skippedExamples.length,
      failed,
      `${seconds.toFixed(1)} s`,
    ],
  };
}

const [folder, ...wanted] = process.argv.slice(2);
if (folder === undefined) throw new Error("Name a folder for the projects.");
console.log(
  "| Project | Pages | Examples | Passed | Skipped | Failed | Time |\n|---|--:|--:|--:|--:|--:|--:|",
);
for (const trial of TRIALS) {
  const name = basename(trial.repository);
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const checkout = resolve(folder, name);
  if (!existsSync(join(checkout, "package.json"))) clone(trial, checkout);
  if (!existsSync(join(checkout, "node_modules"))) install(trial, checkout);
  const { row, percent } = measure(checkout);
  console.log(`| ${[name, ...row].join(" | ")} |`);
  if (percent < TARGET_PERCENT) process.exitCode = 1;
}
