import { createRequire } from "node:module";
import { join } from "node:path";
import { positionAt, type Span } from "@rulemark/diagnostics";
import type { AnalyzeOptions } from "@typescript-eslint/scope-manager";
import type { Linter } from "eslint";
import { withEslintLines } from "./lines.ts";
import { type TokenSource, tokensOf } from "./tokens.ts";

interface ParserOptions extends Pick<AnalyzeOptions, "lib" | "jsxPragma" | "jsxFragmentName"> {
  readonly filePath?: string;
  readonly sourceType?: string;
}

/** typescript-eslint's parser where the project has it, and else one on oxc that gives the same tree, without types. */
export async function loadTypeScriptParser(root: string): Promise<Linter.Parser> {
  const require = createRequire(join(root, "package.json"));
  for (const name of ["@typescript-eslint/parser", "typescript-eslint"]) {
    try {
      const exported = require(name);
      return exported.parser ?? exported;
    } catch {
      // It is not installed, or cannot work with the project's TypeScript.
    }
  }
  const [{ parseSync, visitorKeys }, { analyze }] = await Promise.all([
    import("oxc-parser"),
    import("@typescript-eslint/scope-manager"),
  ]);

  const parseForESLint = (text: string, options: ParserOptions): unknown => {
    const { filePath = "", lib = ["esnext"], jsxPragma, jsxFragmentName } = options;
    const lang = /\.[cm]?ts$/.test(filePath) ? "ts" : "tsx";
    const { program, comments } = parseSync(filePath, text, {
      lang,
      astType: "ts",
      sourceType: "module",
      preserveParens: false,
    });
    const nodes = [program as unknown as TokenSource];
    for (const node of nodes) {
      for (const key of visitorKeys[node.type] ?? [])
        for (const child of [node[key]].flat()) if (child) nodes.push(child as TokenSource);
    }
    const file = withEslintLines({ path: filePath, text });
    const positionOf = (offset: number): object => {
      const { line, column } = positionAt(file, offset);
      return { line, column: column - 1 };
    };
    const placed = <Item extends Span>(item: Item): Item =>
      Object.assign(item, {
        range: [item.start, item.end],
        loc: { start: positionOf(item.start), end: positionOf(item.end) },
      });
    const ast = Object.assign(program, {
      comments: comments.map(placed),
      tokens: tokensOf(text, nodes, comments).map(placed),
    });
    nodes.forEach(placed);
    const scopeManager = analyze(ast as never, {
      sourceType: options.sourceType === "script" ? "script" : "module",
      childVisitorKeys: visitorKeys,
      lib,
      jsxPragma,
      jsxFragmentName,
    });
    return { ast, scopeManager, visitorKeys };
  };
  return { meta: { name: "rulemark" }, parseForESLint } as Linter.Parser;
}
