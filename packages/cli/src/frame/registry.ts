/// <reference types="tsdown/client" />
import { readdirSync } from "node:fs";
import { runsFromSource } from "@rulemark/files";
import type { Command } from "../command.ts";

/** By name, in alphabetical order. A command's code is loaded only when its function is called. */
export type Registry = ReadonlyMap<string, () => Promise<Command>>;

interface CommandModule {
  readonly command: Command;
}

export function findCommands(): Registry {
  const modules = runsFromSource()
    ? listSourceModules()
    : import.meta.glob<CommandModule>("../commands/*.ts");
  return new Map(
    Object.entries(modules).map(([path, load]) => [
      path.slice("../commands/".length, -".ts".length),
      async () => (await load()).command,
    ]),
  );
}

/** Does what the bundler does with `import.meta.glob`. */
function listSourceModules(): Record<string, () => Promise<CommandModule>> {
  const names = readdirSync(new URL("../commands", import.meta.url)).filter((name) => name.endsWith(".ts"));
  const paths = names.sort().map((name) => `../commands/${name}`);
  return Object.fromEntries(paths.map((path) => [path, () => import(new URL(path, import.meta.url).href)]));
}
