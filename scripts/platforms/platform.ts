import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { buildRandomLibrary } from "./random-library.ts";

export interface Platform {
  readonly title: string;
  readonly hasGit: boolean;
  createProject(): Project;
  stop(): void;
}

export interface Project {
  readonly root: string;
  /** Added to the environment of each command. */
  readonly environment: Record<string, string>;
  /** A path in the project, as its users would type it. */
  spell(path: string): string;
  /** The same, from the top of the disk. */
  spellAbsolute(path: string): string;
  read(path: string): Buffer;
  write(files: Readonly<Record<string, string | Uint8Array>>): void;
  /** Runs rulemark, and throws unless it has this exit code and prints all of these. Gives its standard output. */
  expect(args: string | readonly string[], status: number, ...shown: string[]): string;
  /** The same for a script in the project. */
  expectScript(path: string, ...shown: string[]): void;
}

const PEERS = ["eslint", "@biomejs/biome", "@ast-grep/cli"];
const TIME_LIMIT_MS = 600_000;

export function npm(cwd: string, ...args: string[]): void {
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
  const { status, stderr } = spawnSync("npm", [...args, ...flags], { cwd, encoding: "utf8" });
  assert.equal(status, 0, `npm ${args.join(" ")}\n${stderr}`);
}

/** `name` is `linux` or `win`, an `@`, and a version of Node. */
export function installPlatform(name: string, tarball: string, scratch: string): Platform {
  const [, system, version] =
    /^(linux|win)@(.+)$/.exec(name) ?? assert.fail(`${name} is not like linux@22 or win@22.`);
  const isWindows = system === "win";
  // Spaces and accents, as in many a user's home folder.
  const home = join(scratch, `${name} é`);
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), '{ "private": true, "type": "module" }');
  // npm checks the system of a package that is asked for by name against the real one, unless it is forced.
  const target = isWindows ? ["--os=win32", "--cpu=x64", "--force"] : [];
  npm(home, "install", ...target, `node-${system}-x64@${version}`, tarball, ...PEERS);

  const binary = join(home, "node_modules", `node-${system}-x64`, "bin", isWindows ? "node.exe" : "node");
  const env = {
    ...process.env,
    CI: undefined,
    NO_COLOR: "1",
    WINEPREFIX: join(scratch, "wine"),
    WINEDEBUG: "-all",
    LC_ALL: "C.UTF-8",
  };
  const spell = (path: string): string => (isWindows ? path.replaceAll(sep, "\\") : path);
  const spellAbsolute = (path: string): string => (isWindows ? `Z:${spell(path)}` : path);
  if (isWindows) {
    const { error } = spawnSync("winecfg", ["-v", "win10"], { env, stdio: "ignore" });
    assert.ok(!error, "Wine is missing: apt-get install wine wine64");
    const library = join(env.WINEPREFIX, "drive_c/windows/system32/bcryptprimitives.dll");
    if (!existsSync(library)) writeFileSync(library, buildRandomLibrary());
  }

  const runNode = (
    cwd: string,
    args: readonly string[],
    environment: Project["environment"] = {},
  ): { status: number | null; stdout: string; stderr: string } => {
    // Under Wine, Node cannot open a pipe that it has from Linux.
    const [output, errors] = [join(home, "stdout"), join(home, "stderr")];
    const stdio = [openSync(join(home, "package.json"), "r"), openSync(output, "w"), openSync(errors, "w")];
    const [program, words] = isWindows ? ["wine", [binary, ...args]] : [binary, args];
    const { status } = spawnSync(program, words, {
      cwd,
      env: { ...env, ...environment },
      stdio,
      timeout: TIME_LIMIT_MS,
    });
    for (const descriptor of stdio) closeSync(descriptor);
    return { status, stdout: readFileSync(output, "utf8"), stderr: readFileSync(errors, "utf8") };
  };

  let projects = 0;
  const createProject = (): Project => {
    const root = join(home, `project ${++projects}`);
    mkdirSync(root);
    const environment = {};
    const expectRun = (args: readonly string[], expected: number, shown: readonly string[]): string => {
      const { status, stdout, stderr } = runNode(root, args, environment);
      const output = stdout + stderr;
      const isRight = status === expected && shown.every((text) => output.includes(text));
      const command = args.slice(1).join(" ") || args[0];
      assert.ok(isRight, `${command}: expected ${[expected, ...shown].join(", ")}, got ${status}\n${output}`);
      assert.doesNotMatch(stderr, /^\(node:\d+\)/m, `${command}: Node warns\n${stderr}`);
      return stdout;
    };
    const rulemark = spellAbsolute(join(home, "node_modules/rulemark/dist/bin.js"));
    return {
      root,
      environment,
      spell,
      spellAbsolute: (path) => spellAbsolute(join(root, path)),
      read: (path) => readFileSync(join(root, path)),
      write(files) {
        for (const [path, content] of Object.entries(files)) {
          mkdirSync(dirname(join(root, path)), { recursive: true });
          writeFileSync(join(root, path), content);
        }
      },
      expect: (args, status, ...shown) =>
        expectRun([rulemark, ...(typeof args === "string" ? args.split(" ") : args)], status, shown),
      expectScript: (path, ...shown) => void expectRun([path], 0, shown),
    };
  };

  const { stdout, stderr } = runNode(home, ["-p", "'Node ' + process.version + ' on ' + process.platform"]);
  assert.match(stdout, /^Node v/, `${name} does not start.\n${stderr}`);
  return {
    title: stdout.trim(),
    hasGit: !isWindows,
    createProject,
    stop: () => void (isWindows && spawnSync("wineserver", ["--kill"], { env })),
  };
}
