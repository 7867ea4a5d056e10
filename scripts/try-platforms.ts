// Installs the tarball for other versions of Node and for Windows, and runs its main commands there.
// Usage: npm run build && npx tsx scripts/try-platforms.ts [linux@20 win@22 …]
// It needs Linux on x64, and for Windows also Wine: apt-get install wine wine64
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installPlatform, npm } from "./platforms/platform.ts";
import { TRIALS } from "./platforms/trials.ts";

const PLATFORMS = ["linux@20.19", "linux@22", "linux@24", "win@22"];

const names = process.argv.length > 2 ? process.argv.slice(2) : PLATFORMS;
const checkout = fileURLToPath(new URL("..", import.meta.url));
assert.ok(existsSync(join(checkout, "dist", "bin.js")), "Run `npm run build` first.");
const scratch = mkdtempSync(join(tmpdir(), "rulemark-platforms-"));
try {
  npm(checkout, "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0] ?? "");
  for (const name of names) {
    const platform = installPlatform(name, tarball, scratch);
    console.log(`${name}: ${platform.title}`);
    for (const [title, { run, needsGit }] of Object.entries(TRIALS)) {
      if (needsGit && !platform.hasGit) {
        console.log(`  - ${title}: not tried, since there is no git for it`);
        continue;
      }
      try {
        run(platform.createProject());
        console.log(`  ✓ ${title}`);
      } catch (error) {
        console.log(`  × ${title}\n${error instanceof Error ? error.message : error}`);
        process.exitCode = 1;
      }
    }
    platform.stop();
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
