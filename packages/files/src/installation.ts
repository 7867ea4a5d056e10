import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

interface Installation {
  readonly root: string;
  readonly version: string;
}

let installation: Installation | undefined;
let build: string | undefined;

/** The folder of rulemark's own package.json, whether it runs from `dist` or from source. */
export function packageRoot(): string {
  return findInstallation().root;
}

export function toolVersion(): string {
  return findInstallation().version;
}

/** Differs whenever rulemark's code does, so that no cache outlives the code that filled it. */
export function buildId(): string {
  build ??= runsFromSource()
    ? `source-${Math.random()}`
    : readFileSync(join(packageRoot(), "dist", "build-id"), "utf8");
  return build;
}

export function runsFromSource(): boolean {
  return import.meta.url.endsWith(".ts");
}

export interface Program {
  readonly path: string;
  /** The flags that Node needs for it, where those of this process will not do. */
  readonly execArgv?: string[];
}

/** Finds a module that runs in a thread or a process of its own, by its name in `dist` or by its source. */
export function locateProgram(builtName: string, source: URL): Program {
  if (!runsFromSource()) return { path: join(packageRoot(), "dist", builtName) };
  const loader = pathToFileURL(join(packageRoot(), "scripts", "source", "register.js"));
  return { path: fileURLToPath(source), execArgv: ["--import", loader.href] };
}

function findInstallation(): Installation {
  let folder = fileURLToPath(import.meta.url);
  while (!installation) {
    if (folder === dirname(folder)) throw new Error("The package.json of rulemark is missing.");
    folder = dirname(folder);
    const manifest = join(folder, "package.json");
    if (!existsSync(manifest)) continue;
    const { version, private: isWorkspace } = JSON.parse(readFileSync(manifest, "utf8"));
    if (!isWorkspace) installation = { root: folder, version };
  }
  return installation;
}
