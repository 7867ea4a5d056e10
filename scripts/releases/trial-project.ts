import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { CHECKOUT, type Step } from "./release.ts";

export interface Build {
  /** What is installed as `rulemark`. */
  readonly packageFolder: string;
  readonly binary: string;
  readonly env: NodeJS.ProcessEnv;
}

export interface Run {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Observation {
  readonly run: string;
  readonly status: number;
  readonly stdout?: unknown;
  readonly files?: Readonly<Record<string, unknown>>;
  readonly exist?: Readonly<Record<string, boolean>>;
}

const PEERS = ["eslint", "vitest", "@biomejs/biome"];
const TYPESCRIPT_LOADER = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const GIT_SETTINGS = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];

/** A throw-away project made of these folders, with a build of rulemark and the peers installed. */
export class TrialProject {
  readonly root: string = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "rulemark-release-")));
  readonly #build: Build;

  constructor(build: Build, folders: readonly string[]) {
    this.#build = build;
    for (const folder of folders) fs.cpSync(folder, this.root, { recursive: true });
    this.#install("rulemark", build.packageFolder);
    for (const peer of PEERS) this.#install(peer, join(CHECKOUT, "node_modules", peer));
  }

  run(command: string): Promise<Run> {
    const [name = "", ...args] = command.split(" ");
    const [program = "", ...first] = this.#commandLine(name);
    const options = { cwd: this.root, env: { ...this.#build.env, NO_COLOR: "1" }, timeout: 240_000 };
    return new Promise((resolve, reject) => {
      const child = execFile(program, [...first, ...args], options, (error, stdout, stderr) => {
        if (child.exitCode === null) reject(error);
        else resolve({ status: child.exitCode, stdout: stdout.replaceAll(this.root, "/project"), stderr });
      });
      child.stdin?.end();
    });
  }

  async observe(step: Step): Promise<Observation> {
    this.#edit(step);
    const { status, stdout, stderr } = await this.run(step.run);
    // A fault has the exit code of bad usage, and must not pass for it.
    if (/ INTERNAL /.test(stderr) || (step.read && stdout === "")) throw new Error(`${step.run}\n${stderr}`);
    const byPath = <Value>(paths: readonly string[], read: (path: string) => Value): Record<string, Value> =>
      Object.fromEntries(paths.map((path) => [path, read(join(this.root, path))]));
    return {
      run: step.run,
      status,
      ...(step.read && { stdout: READERS[step.read](stdout) }),
      ...(step.files && { files: byPath(step.files, readFile) }),
      ...(step.exist && { exist: byPath(step.exist, fs.existsSync) }),
    };
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true });
  }

  #install(name: string, folder: string): void {
    const link = join(this.root, "node_modules", name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(folder, link, "junction");
  }

  #commandLine(name: string): string[] {
    if (name === "rulemark") return [process.execPath, this.#build.binary];
    if (name === "node") return [process.execPath, "--import", TYPESCRIPT_LOADER];
    if (name === "git") return ["git", ...GIT_SETTINGS.flatMap((setting) => ["-c", setting])];
    return [join(CHECKOUT, "node_modules", ".bin", name)];
  }

  #edit({ replace, remove }: Step): void {
    if (remove) fs.rmSync(join(this.root, remove));
    if (!replace) return;
    const path = join(this.root, replace.path);
    const text = fs.readFileSync(path, "utf8");
    if (!text.includes(replace.old)) throw new Error(`${replace.path} does not hold ${replace.old}`);
    fs.writeFileSync(
      path,
      text.replace(replace.old, () => replace.new),
    );
  }
}

/** Runs the steps in order, in a project of their own. */
export async function observeScenario(
  build: Build,
  folder: string,
  steps: readonly Step[],
): Promise<Observation[]> {
  const project = new TrialProject(build, [join(folder, "project"), join(folder, "recorded", "stored")]);
  try {
    const observations: Observation[] = [];
    for (const step of steps) observations.push(await project.observe(step));
    return observations;
  } finally {
    project.remove();
  }
}

const READERS: Readonly<Record<NonNullable<Step["read"]>, (text: string) => unknown>> = {
  json: (text) => JSON.parse(text),
  // TAP numbers its lines, and ends them with a time. The wording of a warning about loading may change.
  lines: (text) =>
    text
      .split("\n")
      .map((line) => line.replace(/^((?:not )?ok) \d+(.*?)(?: # time=.*)?$/, "$1$2"))
      .filter((line) => line !== "" && !/^1\.\.\d+$|\bload\//.test(line)),
  // Which elements there are, and which attributes they have.
  xml(text) {
    const names = [...text.matchAll(/<(\w+)((?:\s+\w+="[^"]*")*)/g)].flatMap(
      ([, element, attributes = ""]) => [
        `${element}`,
        ...Array.from(attributes.matchAll(/(\w+)="[^"]*"/g), ([, name]) => `${element} ${name}`),
      ],
    );
    return [...new Set(names)].sort();
  },
};

function readFile(path: string): unknown {
  if (!fs.existsSync(path)) return null;
  const text = fs.readFileSync(path, "utf8");
  return path.endsWith(".json") ? JSON.parse(text) : { output: text };
}
