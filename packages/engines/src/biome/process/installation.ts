import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { resolveFrom } from "../../resolve-from.ts";

export interface Biome {
  /** "Biome 2.6.11" */
  readonly title: string;
  readonly version: string;
  readonly executable: string;
  /** Tells apart the programs that `BIOME_BINARY` may name, of which the package's version says nothing. */
  readonly stamp?: string;
}

/** The Biome that a project's own scripts would run. */
export function findBiome(root: string): Biome | undefined {
  const manifest = resolveFrom(join(root, "package.json"), "@biomejs/biome/package.json");
  if (!manifest) return undefined;
  // Biome's launcher would cost a start of Node for each run, and leave its child running when stopped.
  const { platform, arch, env } = process;
  const build = `@biomejs/cli-${platform}-${arch}`;
  const candidates = env.BIOME_BINARY
    ? [env.BIOME_BINARY]
    : [`${build}-musl/biome`, `${build}/biome`, `${build}/biome.exe`];
  const [executable] = candidates.flatMap((candidate) => resolveFrom(manifest, candidate) ?? []);
  const version = String(JSON.parse(readFileSync(manifest, "utf8")).version);
  if (executable === undefined) return undefined;
  const stats = env.BIOME_BINARY ? statSync(executable) : undefined;
  const stamp = stats && `${executable} ${stats.size} ${stats.ctimeMs}`;
  return { title: `Biome ${version}`, version, executable, stamp };
}

export function isAtLeast({ version }: Biome, major: number, minor: number): boolean {
  const [ownMajor = 0, ownMinor = 0] = version.split(".").map(Number);
  return ownMajor === major ? ownMinor >= minor : ownMajor > major;
}
