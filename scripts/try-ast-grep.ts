/*
 * Holds the build to ast-grep itself on real collections of rules, such as clones of coderabbitai/ast-grep-essentials,
 * joshuadavidthomas/ast-grep-rules and voxpelli/ast-grep-rules. Each is tried in a copy.
 *
 *   npx tsx scripts/try-ast-grep.ts [--modules node_modules] [--no-site] [--trust-parsers] <path of sgconfig.yml>…
 *
 * `--modules` is a folder that has the `@ast-grep/cli` to use in place of this checkout's.
 * `--trust-parsers` has ast-grep trust the copies, so that it loads their native parsers.
 */
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual, parseArgs, stripVTControlCharacters } from "node:util";
import { findAstGrep } from "../packages/engines/src/ast-grep/installation.ts";
import { loadCollection, readConfig } from "../packages/rules/src/ast-grep/index.ts";

const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));

interface TestReport {
  readonly rules: readonly {
    readonly name: string;
    readonly examples: readonly { readonly passed: boolean }[];
  }[];
}

/** By rule, the number of cases that pass and the number that fail. */
type Verdicts = Record<string, [passed: number, failed: number]>;

function run(cwd: string, program: string, ...words: string[]): SpawnSyncReturns<string> {
  const env = { ...process.env, NO_COLOR: "1", XDG_CACHE_HOME: join(cwd, ".cache") };
  return spawnSync(program, words, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 });
}

function rulemark(cwd: string, ...words: string[]): SpawnSyncReturns<string> {
  return run(cwd, process.execPath, join(CHECKOUT, "dist", "bin.js"), ...words);
}

function readOurVerdicts(folder: string): Verdicts {
  const { rules }: TestReport = JSON.parse(
    rulemark(folder, "test", "--no-snapshots", "--reporter", "json").stdout,
  );
  const tested = rules.filter(({ examples }) => examples.length > 0);
  return Object.fromEntries(
    tested.map(({ name, examples }) => {
      const passedCount = examples.filter(({ passed }) => passed).length;
      return [name, [passedCount, examples.length - passedCount]];
    }),
  );
}

/** ast-grep prints a line for each test document, with a dot for each case that passes, or with counts if there are many. */
function readTheirVerdicts(output: string): Verdicts {
  const verdicts: Verdicts = {};
  for (const [, id = "", marks = ""] of stripVTControlCharacters(output).matchAll(
    /^(?:PASS|FAIL) (\S+) +(.*)$/gm,
  )) {
    const counts = Array.from(marks.matchAll(/(\w+) × (\d+)/g), ([, kind, count]) =>
      (kind === "Pass" ? "." : "F").repeat(Number(count)),
    );
    const cases = counts.length > 0 ? counts.join("") : marks.trim();
    const passedCount = cases.replaceAll(/[^.]/g, "").length;
    const [passed = 0, failed = 0] = verdicts[id] ?? [];
    verdicts[id] = [passed + passedCount, failed + cases.length - passedCount];
  }
  return verdicts;
}

/** Every case as a file, so that each rule also meets the cases of the others. */
function writeCorpus(original: string, folder: string): void {
  const entry = { target: "sgconfig.yml", location: { file: { path: "sgconfig.yml", text: "" } } };
  const { rules } = loadCollection(entry, { root: original, cache: false, wantsExamples: true });
  mkdirSync(folder, { recursive: true });
  for (const [index, { path, source }] of rules
    .flatMap(({ examples }) => examples.flatMap(({ files }) => files))
    .entries())
    writeFileSync(join(folder, `${index}-${path}`), source.text);
}

function listFindings(output: string): string[] {
  return output
    .split("\n")
    .filter(Boolean)
    .flatMap((line) => {
      const { ruleId, file, range, message, severity, replacement } = JSON.parse(line);
      return ruleId === "unused-suppression"
        ? []
        : [
            JSON.stringify([
              ruleId,
              basename(file),
              range.byteOffset,
              message || undefined,
              severity,
              replacement,
            ]),
          ];
    })
    .sort();
}

function tryCollection(config: string, scratch: string, modules: string, wantsSite: boolean): boolean {
  const [original, imported] = [join(scratch, "original"), join(scratch, "imported")];
  cpSync(dirname(config), original, {
    recursive: true,
    filter: (path) => !["node_modules", ".git"].includes(basename(path)),
  });
  cpSync(config, join(original, "sgconfig.yml"));
  writeFileSync(
    join(original, "rulemark.json"),
    JSON.stringify({ patterns: [], external: [{ "ast-grep": "sgconfig.yml" }] }),
  );
  mkdirSync(imported);
  writeFileSync(join(imported, "rulemark.json"), "{}");
  // A block's parser is loaded only if the project's own configuration names it.
  const { settings = {} } =
    readConfig(join(original, "sgconfig.yml"), { root: imported, cache: false, wantsExamples: false }, []) ??
    {};
  writeFileSync(
    join(imported, "sgconfig.yml"),
    JSON.stringify({ ruleDirs: [], customLanguages: settings.customLanguages }),
  );
  symlinkSync(modules, join(scratch, "node_modules"), "junction");
  const found = findAstGrep(scratch);
  if (!found) throw new Error(`${modules} has no @ast-grep/cli.`);
  const astGrep = (cwd: string, ...words: string[]): SpawnSyncReturns<string> =>
    run(cwd, found.executable, ...words);

  let isGood = true;
  const report = (claim: string, holds: boolean, details: string): void => {
    console.log(`  ${holds ? "✓" : "×"} ${claim}${holds ? "" : `\n${details.slice(-3000)}`}`);
    isGood &&= holds;
  };
  const reportExit = (claim: string, { status, stdout, stderr }: SpawnSyncReturns<string>): void =>
    report(claim, status === 0, stdout + stderr);

  console.log(`${config}, on ${found.title}`);
  const tested = astGrep(original, "test", "--include-off");
  const [ours, theirs] = [readOurVerdicts(original), readTheirVerdicts(tested.stdout)];
  const differing = Object.keys({ ...ours, ...theirs }).filter(
    (id) => !isDeepStrictEqual(ours[id], theirs[id]),
  );
  const caseCount = Object.values(theirs)
    .flat()
    .reduce((sum, count) => sum + count, 0);
  report(
    `the verdicts of ${caseCount} cases in ${Object.keys(theirs).length} rules are equal`,
    caseCount > 0 && differing.length === 0,
    differing.map((id) => `${id}: ours ${ours[id]}, theirs ${theirs[id]}\n`).join("") + tested.stderr,
  );
  if (wantsSite) reportExit("its site builds", rulemark(original, "site", "build"));
  reportExit("it is imported", rulemark(imported, "import", join(original, "sgconfig.yml")));
  reportExit("the imported rules pass their examples", rulemark(imported, "test"));
  reportExit("they are exported", rulemark(imported, "export", "ast-grep", "--out", "exported"));
  reportExit(
    "the export is up to date",
    rulemark(imported, "export", "ast-grep", "--out", "exported", "--check"),
  );
  const exported = join(imported, "exported");
  reportExit("ast-grep passes the exported tests", astGrep(exported, "test"));
  const [before = [], after = []] = [original, exported].map((folder) => {
    writeCorpus(original, join(folder, "corpus"));
    return listFindings(astGrep(folder, "scan", "--json=stream", "corpus").stdout);
  });
  const lost = [...before.filter((it) => !after.includes(it)), ...after.filter((it) => !before.includes(it))];
  report(
    `the export gives the same ${before.length} findings`,
    isDeepStrictEqual(before, after),
    lost.join("\n"),
  );
  return isGood;
}

/** In a trust store of the trial's own, so that the user's stays as it is. */
function trustCopies(scratch: string): void {
  const configs = ["original", "imported", join("imported", "exported")].map((folder) =>
    join(realpathSync(scratch), folder, "sgconfig.yml"),
  );
  writeFileSync(join(scratch, "trusted-configs.json"), JSON.stringify(configs));
  process.env.AST_GREP_TRUST_DIR = scratch;
}

const { values, positionals } = parseArgs({
  options: {
    modules: { type: "string" },
    "no-site": { type: "boolean" },
    "trust-parsers": { type: "boolean" },
  },
  allowPositionals: true,
});
if (positionals.length === 0) throw new Error("Name the sgconfig.yml of at least one collection.");
for (const config of positionals) {
  const scratch = mkdtempSync(join(tmpdir(), "rulemark-trial-"));
  try {
    if (values["trust-parsers"]) trustCopies(scratch);
    const modules = resolve(values.modules ?? join(CHECKOUT, "node_modules"));
    if (!tryCollection(resolve(config), scratch, modules, !values["no-site"])) process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
