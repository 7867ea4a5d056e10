import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { hideCheckout } from "./hide-checkout.ts";

/** What the compiled theme depends on, from the site's folder. */
const INPUTS = [
  "scripts/compile-theme.ts",
  "scripts/hide-checkout.ts",
  "theme/linked-components.ts",
  "theme/src",
  "theme/astro.config.ts",
  "src/theme-contract.ts",
  "src/browser/copy.ts",
];

/** Astro lets these variables override the build's own settings, and a test runner sets them for development. */
const VITE_SETTING = /^(?:VITEST.*|MODE|DEV|PROD|SSR|BASE_URL|SITE|ASSETS_PREFIX)$/;

/** Has Astro compile the theme into `destination`. That takes a while, so the result is kept until an input changes. */
export async function compileTheme(siteFolder: string, destination: string): Promise<void> {
  const theme = join(siteFolder, "theme");
  const astro = dirname(createRequire(join(siteFolder, "package.json")).resolve("astro/package.json"));
  const starlight = join(astro, "..", "@astrojs", "starlight");
  const cache = join(theme, "node_modules", ".cache");
  const inputs = [
    ...INPUTS.flatMap((input) => filesAt(join(siteFolder, input))),
    ...[astro, starlight].map((folder) => join(folder, "package.json")),
  ];
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(input).update(readFileSync(input));
  const compiled = join(cache, hash.digest("hex").slice(0, 16));

  if (!existsSync(compiled)) {
    rmSync(cache, { recursive: true, force: true });
    const unfinished = join(cache, "unfinished");
    const environment = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !VITE_SETTING.test(name)),
    );
    await promisify(execFile)(process.execPath, [join(astro, "astro.js"), "build", "--outDir", unfinished], {
      cwd: theme,
      env: { ...environment, ASTRO_TELEMETRY_DISABLED: "1", NODE_ENV: "production" },
    });
    hideCheckout(unfinished, dirname(siteFolder));
    renameSync(unfinished, compiled);
  }
  rmSync(destination, { recursive: true, force: true });
  cpSync(compiled, destination, { recursive: true });
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}
