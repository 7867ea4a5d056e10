import type { Program } from "@oxc-project/types";
import type { Language } from "../../language.ts";
import { type Comment, type ParseError, SyntaxNode, type SyntaxTree } from "../../tree.ts";
import type { Component } from "../components/scripts.ts";
import type { Parsed } from "../parser/estree.ts";
import { expand } from "./expand.ts";
import { locate } from "./locate.ts";

/** ESTree, shown in Grit's vocabulary. */
export class EstreeTree implements SyntaxTree {
  readonly language: Language;
  readonly text: string;
  readonly root: SyntaxNode;
  readonly errors: readonly ParseError[];
  readonly comments: readonly Comment[];
  readonly program: Program | undefined;
  readonly component: Component | undefined;
  readonly #findLapses: Parsed["findLapses"];
  readonly #release: Parsed["release"];
  #lapses: readonly ParseError[] | undefined;

  constructor(
    language: Language,
    text: string,
    { program, comments, errors, component, findLapses, release }: Parsed,
  ) {
    this.language = language;
    this.text = text;
    this.errors = errors;
    this.#findLapses = findLapses;
    this.#release = release;
    this.program = program;
    this.component = component;
    this.comments = comments.map(({ start, end }) => ({
      kind: text[start] === "/" ? "comment" : "html_comment",
      start,
      end,
    }));
    this.root = new SyntaxNode(this, undefined, "program", 0, text.length, program ?? { body: [] });
  }

  get lapses(): readonly ParseError[] {
    this.#lapses ??= this.#findLapses?.() ?? [];
    return this.#lapses;
  }

  expand(node: SyntaxNode): SyntaxNode[] {
    return expand(node);
  }

  locate(kinds: ReadonlySet<string>): readonly number[] | undefined {
    return this.program ? locate(this.program, this.comments, kinds) : undefined;
  }

  dispose(): void {
    this.#release?.();
  }
}
