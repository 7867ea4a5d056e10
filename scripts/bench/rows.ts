import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { LANGUAGE_ROWS } from "./language-rows.ts";
import { astGrep, CACHE_FOLDER, execute, type Run, rulemark } from "./measure.ts";
import { corpusProject, packRun } from "./projects.ts";
import {
  astGrepFiles,
  documentedRules,
  pageBody,
  rulemarkFiles,
  twentyRules,
  twoHundredRules,
} from "./rule-sets.ts";
import { copyEssentials, freshProject, install, writeFiles } from "./workspace.ts";

export interface Comparison {
  readonly label: string;
  readonly run: Run;
  /** The most that our time may be, as a multiple of this one's. */
  readonly target?: number;
  /** Seconds that we may take on top of that. */
  readonly allowance?: number;
}

export interface Row {
  readonly title: string;
  /** Run only when named, and for a single round. */
  readonly isSlow?: boolean;
  readonly maxMegabytes?: number;
  /** Prints how its findings differ from the peer's. False if any difference has no known cause. */
  compareFindings?(): boolean;
  setUp(): { readonly ours: Run; readonly against: readonly Comparison[] };
}

export const ROWS: Readonly<Record<string, Row>> = {
  "20-rules": {
    title: "20 rules",
    setUp() {
      const runs = corpusProject("20-rules", twentyRules());
      const against = [
        { label: "ast-grep", run: runs.astGrep, target: 0.9 },
        { label: "Biome", run: runs.biome, target: 0.33 },
      ];
      return { ours: runs.ours, against };
    },
  },
  pack: {
    title: "The whole pack",
    setUp: () => ({
      ours: packRun(),
      against: [
        { label: "ast-grep's 20 rules", run: corpusProject("20-rules", twentyRules()).astGrep, target: 1.3 },
      ],
    }),
  },
  "ten-copies": {
    title: "20 rules, ten copies of the corpus",
    maxMegabytes: 400,
    setUp: () => againstAstGrep(corpusProject("ten-copies", twentyRules(), 10), 0.4),
  },
  "1-rule": {
    title: "1 rule (`console.log`)",
    setUp: () => againstAstGrep(corpusProject("1-rule", twentyRules().slice(0, 1)), 0.55),
  },
  "200-rules": {
    title: "200 rules",
    setUp: () => ({
      ours: corpusProject("200-rules", twoHundredRules()).ours,
      against: [{ label: "our 20 rules", run: corpusProject("20-rules", twentyRules()).ours, target: 1.5 }],
    }),
  },
  cached: {
    title: "20 rules, cached, one file changed",
    setUp() {
      const runs = corpusProject("cached", twentyRules());
      const { cwd } = runs.ours;
      const prepare = (): void =>
        appendFileSync(join(cwd, "src/three/math/Vector3.js"), `// ${Date.now()}\n`);
      const ours = { ...rulemark(cwd, "check", "src", "--reporter", "json"), prepare };
      return againstAstGrep({ ...runs, ours }, 0.25);
    },
  },
  test: { title: "`test`, 500 rules of 6 examples", setUp: () => testRuns(8, emptyCache) },
  "test-rerun": { title: "`test`, the same again, unchanged", setUp: () => testRuns(3) },
  "test-in-place": {
    title: "`test`, the 184 rules of ast-grep-essentials in place",
    setUp() {
      const { folder, program } = copyEssentials();
      execute(rulemark(folder, "test", "--update"));
      return {
        ours: { ...rulemark(folder, "test"), prepare: emptyCache },
        against: [
          { label: "ast-grep 0.40", run: { cwd: folder, program, args: ["test"] }, target: 3, allowance: 1 },
        ],
      };
    },
  },
  "small-file": {
    title: "One small file, 20 rules",
    setUp() {
      const cwd = freshProject("small-file", {
        ...rulemarkFiles(twentyRules()),
        "rulemark.json": "{}",
        "small.js": "",
      });
      // As after saving in an editor: the rules are in the cache, and the file is not.
      const prepare = (): void => writeFiles(cwd, { "small.js": `console.log(${Date.now()} == 1);\n` });
      const node = { cwd, program: process.execPath, args: ["-e", "0"] };
      return {
        ours: { ...rulemark(cwd, "check", "small.js"), prepare },
        against: [{ label: "`node -e 0`", run: node, target: 3 }],
      };
    },
  },
  ...LANGUAGE_ROWS,
  linear: {
    title: "A condition on `$program`, 6,000 functions",
    setUp: () => ({
      ours: manyFunctions(6000),
      against: [{ label: "600 functions", run: manyFunctions(600), target: 10 }],
    }),
  },
  "site-200": { title: "`site build`, 200 rules", isSlow: true, setUp: () => siteRuns(200, 1.5) },
  "site-2000": {
    title: "`site build`, 2,000 rules",
    isSlow: true,
    maxMegabytes: 400,
    setUp: () => siteRuns(2000, 15),
  },
};

type Runs = ReturnType<Row["setUp"]>;

function againstAstGrep(runs: { readonly ours: Run; readonly astGrep: Run }, target?: number): Runs {
  return { ours: runs.ours, against: [{ label: "ast-grep", run: runs.astGrep, target }] };
}

function emptyCache(): void {
  rmSync(CACHE_FOLDER, { recursive: true, force: true });
}

/** Both tools compare with snapshots that they wrote before. */
function testRuns(target: number, prepare?: () => void): Runs {
  const rules = documentedRules(500);
  const folder = freshProject("test", {
    ...rulemarkFiles(rules),
    ...astGrepFiles(rules, ["javascript"]),
    "rulemark.json": "{}",
  });
  execute(rulemark(folder, "test", "--update"));
  execute(astGrep(folder, "test", "--update-all"));
  return againstAstGrep(
    { ours: { ...rulemark(folder, "test"), prepare }, astGrep: astGrep(folder, "test") },
    target,
  );
}

/** The import comes last, so that a search for it from each function would cross the whole file. */
function manyFunctions(count: number): Run {
  const functions = Array.from(
    { length: count },
    (_, index) => `function f${index}() { return ${index}; }\n`,
  );
  const folder = freshProject(`linear-${count}`, {
    "rulemark.json": "{}",
    "patterns/linear.grit": '`function $f() { $_ }` where $program <: contains `import $_ from "x"`\n',
    "src/many.js": `${functions.join("")}import x from "x";\n`,
  });
  const run = rulemark(folder, "check", "src", "--no-cache", "--reporter", "json");
  const found = JSON.parse(execute(run)).diagnostics.length;
  if (found !== count) throw new Error(`${count} functions gave ${found} findings.`);
  return run;
}

function siteRuns(count: number, target: number): Runs {
  const folder = freshProject(`site-${count}`, {
    ...rulemarkFiles(documentedRules(count)),
    "rulemark.json": "{}",
  });
  return {
    ours: { ...rulemark(folder, "site", "build"), prepare: emptyCache },
    against: [{ label: "bare Starlight, 200 pages", run: bareStarlight(), target }],
  };
}

function bareStarlight(): Run {
  const modules = install("starlight", { astro: "5.18.2", "@astrojs/starlight": "0.37.7" });
  const cwd = join(modules, "..");
  const pages = documentedRules(200).map((rule) => [
    `src/content/docs/${rule.name}.md`,
    `---\ntitle: ${rule.name}\n---\n${pageBody(rule).replace("```grit", "```text")}`,
  ]);
  writeFiles(cwd, {
    ...Object.fromEntries(pages),
    "astro.config.mjs": `import starlight from "@astrojs/starlight";
      export default { integrations: [starlight({ title: "Rules" })] };`,
    "src/content.config.ts": `import { defineCollection } from "astro:content";
      import { docsLoader } from "@astrojs/starlight/loaders";
      import { docsSchema } from "@astrojs/starlight/schema";
      export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
  });
  const prepare = (): void => rmSync(join(modules, ".astro"), { recursive: true, force: true });
  return { cwd, program: process.execPath, args: [join(modules, "astro", "astro.js"), "build"], prepare };
}
