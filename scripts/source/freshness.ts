import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const SOURCES = ["packages", "site", "scripts/build", "tsdown.config.ts"];
const NOT_SOURCE = new Set(["node_modules", "test", ".astro"]);
const STANDARD_ERROR = 2;

/** Whether `dist` was built after the last change to the source. */
export function isBuildFresh(): boolean {
  return isFresh("dist/build-id");
}

/** The site's theme is Astro's and its editor runs in a browser, so these two cannot run from source. */
export function refreshSiteAssets(): void {
  if (isFresh("dist/site/theme")) return;
  const tsdown = fileURLToPath(import.meta.resolve("tsdown/run"));
  execFileSync(process.execPath, [tsdown, "--filter", "site"], {
    cwd: CHECKOUT,
    stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR],
  });
}

function isFresh(output: string): boolean {
  const builtAt = statSync(join(CHECKOUT, output), { throwIfNoEntry: false })?.mtimeMs;
  return builtAt !== undefined && !SOURCES.some((source) => hasChanged(join(CHECKOUT, source), builtAt));
}

function hasChanged(path: string, since: number): boolean {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs > since;
  const names = readdirSync(path).filter((name) => !NOT_SOURCE.has(name));
  // A folder's own time tells of a removed file. Outside `src`, tools move it with their caches.
  const isSourceFolder = path.slice(CHECKOUT.length).split(/[\\/]/).includes("src");
  if (isSourceFolder && stats.mtimeMs > since) return true;
  return names.some((name) => hasChanged(join(path, name), since));
}
