// Records what a release offers and stores, for tests/releases/promises.test.ts to hold every later build to.
// Usage: npx tsx scripts/record-release.ts <name of its folder in tests/fixtures/releases> <its built package>
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readCommandHelp, readCommandNames } from "./releases/read-help.ts";
import { listFiles, RELEASES, readManifest, readScenarios } from "./releases/release.ts";
import { type Build, observeScenario, TrialProject } from "./releases/trial-project.ts";

function stop(reason: string): never {
  console.error(reason);
  process.exit(2);
}

const [name, given] = process.argv.slice(2);
if (!name || !given) stop("Usage: npx tsx scripts/record-release.ts <name> <folder of the built package>");
const folder = join(RELEASES, name);
const recorded = join(folder, "recorded");
const packageFolder = resolve(given);
if (!existsSync(join(folder, "scenarios.yaml")))
  stop(`Write ${folder}/scenarios.yaml first: see CONTRIBUTING.md.`);
if (!existsSync(join(packageFolder, "dist", "build-id")))
  stop(`${packageFolder} holds no build of rulemark.`);

const buildId = readFileSync(join(packageFolder, "dist", "build-id"), "utf8");
const packageFile = join(recorded, "package.json");
if (existsSync(packageFile) && JSON.parse(readFileSync(packageFile, "utf8")).buildId !== buildId)
  stop(`${name} was recorded from another build. If it is not released yet, remove ${recorded} first.`);

const { bin, exports } = readManifest(packageFolder);
const inherited = Object.entries(process.env).filter(
  ([key]) => !/^(CI|FORCE_COLOR|(GITHUB|RULEMARK)_.*)$/.test(key),
);
const build: Build = {
  packageFolder,
  binary: join(packageFolder, bin.rulemark ?? ""),
  env: Object.fromEntries(inherited),
};
const { store, scenarios } = readScenarios(folder);

function writeJson(path: string, value: unknown): void {
  writeFileSync(join(recorded, path), `${JSON.stringify(value, null, 1)}\n`);
}

async function runOrThrow(project: TrialProject, command: string): Promise<string> {
  const { status, stdout, stderr } = await project.run(command);
  if (status !== 0) throw new Error(`${command} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

async function recordCommands(project: TrialProject): Promise<void> {
  const commands: Record<string, unknown> = {};
  for (const command of readCommandNames(await runOrThrow(project, "rulemark --help")))
    commands[command] = readCommandHelp(await runOrThrow(project, `rulemark ${command} --help`));
  writeJson("commands.json", commands);
}

async function recordStoredFiles(project: TrialProject): Promise<void> {
  const written = new Set(listFiles(project.root));
  for (const command of store) await runOrThrow(project, command);
  for (const path of listFiles(project.root)) {
    if (!written.has(path) && !path.startsWith("node_modules/"))
      cpSync(join(project.root, path), join(recorded, "stored", path));
  }
}

/** The declarations lie in `types`, since git ignores every folder called `dist`. */
function recordPackage(): void {
  writeJson("package.json", { buildId, type: "module", bin, exports });
  for (const path of listFiles(join(packageFolder, "dist")).filter((each) => each.endsWith(".d.ts")))
    cpSync(join(packageFolder, "dist", path), join(recorded, "types", path));
  writeJson("schema.json", JSON.parse(readFileSync(join(packageFolder, "schema.json"), "utf8")));
}

rmSync(recorded, { recursive: true, force: true });
mkdirSync(join(recorded, "stored"), { recursive: true });
recordPackage();
const project = new TrialProject(build, [join(folder, "project")]);
try {
  await recordCommands(project);
  await recordStoredFiles(project);
} finally {
  project.remove();
}
const results: Record<string, unknown> = {};
for (const [title, steps] of Object.entries(scenarios)) {
  const observations = await observeScenario(build, folder, steps);
  results[title] = observations;
  for (const { status, run } of observations) console.log(`exit ${status}  ${run}`);
}
writeJson("results.json", results);
