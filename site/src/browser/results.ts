import type { Span } from "@rulemark/diagnostics";
import { highlightLines } from "../highlight/lines.ts";
import { element, panel, panelTitle } from "./dom.ts";
import { extensionOf } from "./inputs.ts";
import type { RunResult } from "./protocol.ts";
import { treeView } from "./tree-view.ts";

/** The diagnostics, the fixed code and the syntax tree. */
export class Results {
  readonly dom: HTMLElement;
  private readonly status = element("output", {}, "Loading the engine…");
  private readonly diagnostics = element("div");
  private readonly rest = element("div", { className: "workbench-column" });

  constructor() {
    const report = panel("Result", [this.status], this.diagnostics);
    this.dom = element("div", { className: "workbench-column" }, report, this.rest);
  }

  show({ status, diagnosticsHtml = [], fixed = [], tree }: RunResult, point: (span?: Span) => void): void {
    this.status.textContent = status;
    this.diagnostics.replaceChildren(
      ...diagnosticsHtml.map((innerHTML) => element("div", { className: "output", innerHTML })),
    );
    this.rest.replaceChildren(
      ...fixed.map(({ path, text }) => {
        const innerHTML = highlightLines(text, extensionOf(path)).join("\n");
        return panel("After the fix", [panelTitle(path)], element("pre", { tabIndex: 0, innerHTML }));
      }),
      ...(tree ? [panel("Syntax tree", [], treeView(tree, point))] : []),
    );
  }
}
