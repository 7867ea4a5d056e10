import { code, type Diagnostic, note } from "@rulemark/diagnostics";

export function vitestTooOld(version: string, oldestMajor: number): Diagnostic {
  return {
    category: "vitest/too-old",
    severity: "error",
    message: [
      code("rulemark/vitest"),
      ` needs Vitest ${oldestMajor} or later, and the project has ${version}.`,
    ],
    advices: [
      note(["Upgrade Vitest, or take the plugin out and run the examples with ", code("rulemark test"), "."]),
      { kind: "command", command: "npm install --save-dev vitest@latest" },
    ],
  };
}

export function nothingToCollect(hiddenFolders: readonly string[]): Diagnostic {
  return {
    category: "vitest/no-files",
    severity: "error",
    message: "Vitest can collect none of the rule files.",
    advices: [
      note(["It does not look into folders named ", code(hiddenFolders.join(", ")), "."]),
      note(["Change its ", code("exclude"), ", or run the examples with ", code("rulemark test"), "."]),
    ],
  };
}
