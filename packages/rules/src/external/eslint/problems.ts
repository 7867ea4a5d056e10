import { type Diagnostic, type Location, note } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { error, say, warning } from "../../problems/problem.ts";
import type { LoadFailure } from "./protocol.ts";

export function doesNotLoad(
  location: Location,
  root: string,
  { kind, path, detail }: LoadFailure,
): Diagnostic {
  const shown = path === undefined ? "The plugin" : toProjectPath(root, path);
  const install = { kind: "command", command: "npm install --save-dev eslint" } as const;
  switch (kind) {
    case "no-eslint":
      return error(
        "load/eslint-missing",
        location,
        "These rules run on the project's own ESLint, which is not installed.",
        note("Install the project's dependencies, or ESLint alone:"),
        install,
      );
    case "old-eslint":
      return error(
        "load/eslint-too-old",
        location,
        `These rules need ESLint 9 or later, and the project has ${detail}.`,
        install,
      );
    case "no-rules":
      return error(
        "load/not-a-plugin",
        location,
        say`${shown} is no ESLint plugin: it exports no ${"rules"}.`,
        note(say`Name the plugin's module in an entry of ${"external"} in ${"rulemark.json"}.`),
      );
    case "plugin":
    case "config":
      return error(
        `load/${kind}-does-not-load`,
        location,
        say`${shown} could not be loaded.`,
        note(detail),
        note(
          `Check that the project's dependencies are installed, and that it runs on Node ${process.version}.`,
        ),
      );
  }
}

export function mainNotFound(location: Location, root: string, main: string): Diagnostic {
  return error(
    "config/external-not-found",
    location,
    say`The plugin's main module, ${toProjectPath(root, main)}, does not exist, and its source was not found.`,
    note(
      say`Build the plugin, or name its source in ${"rulemark.json"}: ${'{ "external": [{ "eslint": "./path/to/plugin.ts" }] }'}.`,
    ),
  );
}

export function usesBuild(
  location: Location,
  root: string,
  { path = "", detail }: LoadFailure,
  built: string,
): Diagnostic {
  return warning(
    "load/plugin-source-does-not-load",
    location,
    say`${toProjectPath(root, path)} could not be loaded, so ${toProjectPath(root, built)} is tested, which may be out of date.`,
    note(detail),
    note(
      say`To test the build and not be warned, name it in an entry of ${"external"} in ${"rulemark.json"}.`,
    ),
  );
}

export function pageNotRead(location: Location, detail: string): Diagnostic {
  return error(
    "load/plugin-does-not-load",
    location,
    "The plugin stopped while this page was read.",
    note(detail),
  );
}
