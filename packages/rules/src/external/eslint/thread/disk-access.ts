import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename } from "node:path";

export interface DiskAccess {
  readonly hasReadFiles: boolean;
  readonly doubt?: string;
}

const WATCHED = ["existsSync", "statSync", "lstatSync", "accessSync", "readFileSync", "readdirSync"] as const;

let asked: Set<string> | undefined;

/** Must come before the plugin is loaded, which may keep these functions. */
export function watchDisk(): void {
  for (const name of WATCHED) {
    const original = fs[name] as (...given: unknown[]) => unknown;
    Object.assign(fs, {
      [name]: (...given: unknown[]) => {
        asked?.add(String(given[0]));
        return original(...given);
      },
    });
  }
  syncBuiltinESMExports();
}

/** A rule that looks for a file which is not there, or at a folder or `package.json`, depends on a project that no example has. */
export function recordDiskAccess(task: () => void): DiskAccess {
  const paths = new Set<string>();
  asked = paths;
  try {
    task();
  } finally {
    asked = undefined;
  }
  const own = [...paths].filter((path) => !path.includes("node_modules"));
  const telling = own.find(
    (path) =>
      basename(path) === "package.json" ||
      fs.statSync(path, { throwIfNoEntry: false })?.isDirectory() ||
      !fs.existsSync(path),
  );
  return {
    hasReadFiles: own.length > 0,
    doubt: telling && `The rule looks for ${basename(telling)} on disk, which the page does not supply`,
  };
}
