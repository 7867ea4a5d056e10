// What a pattern asks of a file's imports. It is worked out only with the fix, when the code around it is known.
import type { Language, SyntaxTree, Variables } from "@rulemark/syntax";
import type { Site } from "../../problems/run-error.ts";
import type { Code } from "../../runtime/bindings.ts";
import type { Entry } from "../../runtime/journal.ts";
import { javascriptImports } from "./javascript.ts";
import { pythonImports } from "./python.ts";
import type { Import, Imported, ImportStyle } from "./style.ts";

export interface ImportRequest {
  readonly kind: "import";
  readonly tree: SyntaxTree;
  readonly path: string;
  /** Alone, it goes unless it is still used. With `wanted`, that takes its place. */
  readonly unwanted?: Imported;
  readonly wanted?: Import;
  /** The name in the file that the request was made for, if it was made for one. */
  readonly subject?: Code;
  /** All that the rule did, also in its other matches. */
  readonly journal: readonly Entry[];
  readonly analyse: (tree: SyntaxTree) => Variables;
  readonly site: Site;
}

const STYLES = new Map([
  ["js", javascriptImports],
  ["python", pythonImports],
]);

export function findImportStyle(language: Language): ImportStyle | undefined {
  return STYLES.get(language.name);
}
