import { existsSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import type { SourceFile } from "@rulemark/diagnostics";

/** A language that we do not read, in files that have the extension of one that we do. */
export interface Dialect {
  /** Completes "This file …" and "These files …". */
  readonly one: string;
  readonly many: string;
  /** Whether a file that does not parse is in it. */
  recognises(root: string, file: SourceFile): boolean;
  /** A folder that holds the file and nothing but this dialect, by convention. */
  findHome?(root: string, path: string): string | undefined;
}

const YAML = /\.ya?ml$/i;
const FLOW_PRAGMA = /^\s*(?:\/\/|\/?\*+).*@(?:no)?flow(?![\w-])/m;
const ONLY_FLOW = /^(?:import typeof |(?:export )?opaque type |declare export )|[=:] \{\|/m;
const TYPES = /^(?:import|export) type |^type \w+(?:<.*>)? =|\w\??: \?\w|: any\)/m;

const DIALECTS: readonly Dialect[] = [
  {
    one: "has Flow's type annotations",
    many: "have Flow's type annotations",
    recognises: (root, { path, text }) =>
      /\.[cm]?jsx?$/i.test(path) &&
      (FLOW_PRAGMA.test(text) ||
        ONLY_FLOW.test(text) ||
        (TYPES.test(text) && isBelow(".flowconfig", dirname(resolve(root, path))))),
  },
  {
    one: "is a Helm template",
    many: "are Helm templates",
    recognises: (root, { path, text }) =>
      YAML.test(path) && text.includes("{{") && findHelmTemplates(root, path) !== undefined,
    findHome: findHelmTemplates,
  },
  {
    one: "is a template for YAML, in the syntax of Helm, Go or Jinja",
    many: "are templates for YAML, in the syntax of Helm, Go or Jinja",
    recognises: (_, { path, text }) => YAML.test(path) && /^\s*\{[{%]|(?<!\$)\{\{-? *\.\w/m.test(text),
  },
];

export function findDialect(root: string, file: SourceFile): Dialect | undefined {
  return DIALECTS.find(({ recognises }) => recognises(root, file));
}

function isBelow(marker: string, folder: string): boolean {
  return existsSync(join(folder, marker)) || (dirname(folder) !== folder && isBelow(marker, dirname(folder)));
}

function findHelmTemplates(root: string, path: string): string | undefined {
  const folder = posix.dirname(path);
  if (folder === path) return undefined;
  const isHome = posix.basename(folder) === "templates" && existsSync(resolve(root, folder, "../Chart.yaml"));
  return isHome ? folder : findHelmTemplates(root, folder);
}
