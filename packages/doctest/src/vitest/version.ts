import { createRequire } from "node:module";
import { join } from "node:path";
import { errorCode } from "@rulemark/files";
import { vitestTooOld } from "../problems/vitest.ts";
import { renderedError } from "./errors.ts";

const OLDEST_MAJOR = 3;

/**
 * The version of the Vitest that is running in this folder. It throws if the plugin cannot work there, since
 * an old Vitest would pass without running any rule's examples.
 */
export function checkVitestVersion(root: string): string | undefined {
  // Vite alone may be reading a configuration that it shares with Vitest.
  if (!process.env.VITEST) return undefined;
  // A Vitest that was started with `npx` need not be installed in the project.
  const version = readVersion(join(root, "package.json")) ?? readVersion(process.argv[1]);
  if (version !== undefined && Number.parseInt(version, 10) < OLDEST_MAJOR)
    throw renderedError([vitestTooOld(version, OLDEST_MAJOR)]);
  return version;
}

function readVersion(importer: string | undefined): string | undefined {
  if (importer === undefined) return undefined;
  try {
    return (createRequire(importer)("vitest/package.json") as { version: string }).version;
  } catch (error) {
    if (errorCode(error) === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}
