import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll } from "vitest";
import { isBuildFresh } from "../../scripts/source/freshness.ts";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));

/** Tests run the build if it is up to date, which is quicker, and otherwise the source. So none runs old code. */
const RUNS_BUILD = isBuildFresh();
export const SOURCE_BINARY = join(REPOSITORY, "scripts", "source", "bin.js");
export const BINARY = RUNS_BUILD ? join(REPOSITORY, "dist", "bin.js") : SOURCE_BINARY;

/** With this, a test's own scripts get the source when they import `rulemark`. */
const SOURCE_LOADER = {
  NODE_OPTIONS: `--import ${pathToFileURL(join(REPOSITORY, "scripts/source/register.js"))}`,
};

/** For a test that the source cannot stand in for, such as one of the packed files or the type declarations. */
export function requireBuild(): void {
  if (!RUNS_BUILD) throw new Error("This tests the build itself, which is out of date. Run `npm run build`.");
}

export interface RunOptions {
  readonly cwd?: string;
  /** Added to the environment. `undefined` removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly input?: string;
}

export interface RunResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output, then standard error. */
  readonly output: string;
}

let cacheHome: string | undefined;

afterAll(() => {
  if (cacheHome) rmSync(cacheHome, { recursive: true, force: true });
});

/** The same on a laptop and in CI, and with no cache left in the user's home. */
export function testEnvironment(overrides: RunOptions["env"] = {}): NodeJS.ProcessEnv {
  cacheHome ??= mkdtempSync(join(tmpdir(), "rulemark-cache-"));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(CI|NO_COLOR|FORCE_COLOR|NODE_ENV|TMUX|(GITHUB|GITLAB|RULEMARK|VITEST).*)$/.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    ...(!RUNS_BUILD && SOURCE_LOADER),
    XDG_CACHE_HOME: cacheHome,
    // Where this is set, each Node process spends as long on reading certificates as on starting.
    NODE_EXTRA_CA_CERTS: undefined,
    ...overrides,
  };
}

/** Runs the command line to its end. */
export function rulemark(args: readonly string[], { cwd, env, input }: RunOptions = {}): RunResult {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [BINARY, ...args], {
    cwd,
    input,
    env: testEnvironment(env),
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: 280_000,
  });
  if (error) throw error;
  return { status, stdout, stderr, output: stdout + stderr };
}
