import type { Program } from "@oxc-project/types";
import type { Span } from "@rulemark/diagnostics";
import type { Language } from "../../language.ts";
import { type Comment, type ParseError, SyntaxNode, type SyntaxTree } from "../../tree.ts";
import type { Component } from "../components/scripts.ts";
import type { Markup, Parsed } from "../parser/estree.ts";
import { Children } from "./children.ts";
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
  readonly unread: readonly Span[] | undefined;
  readonly #markup: Markup | undefined;
  readonly #findLapses: Parsed["findLapses"];
  readonly #release: Parsed["release"];
  #lapses: readonly ParseError[] | undefined;

  constructor(
    language: Language,
    text: string,
    { program, comments, errors, component, markup, findLapses, release }: Parsed,
  ) {
    this.language = language;
    this.text = text;
    this.errors = errors;
    this.#findLapses = findLapses;
    this.#release = release;
    this.program = program;
    this.component = component;
    this.#markup = markup;
    this.unread = markup?.unread;
    const all = markup ? [...comments, ...markup.comments].sort((a, b) => a.start - b.start) : comments;
    this.comments = all.map(({ start, end }) => ({
      kind: text[start] === "/" ? "comment" : "html_comment",
      start,
      end,
    }));
    this.root = new SyntaxNode(this, undefined, "program", 0, text.length, program ?? { body: [] });
  }

  get lapses(): readonly ParseError[] {
    this.#lapses ??= [
      ...(this.#findLapses?.() ?? []),
      ...(this.unread ?? []).map((span) => ({ ...span, message: "The markup needs an expression here." })),
    ];
    return this.#lapses;
  }

  expand(node: SyntaxNode): SyntaxNode[] {
    if (!this.#markup || node !== this.root) return expand(node);
    const inMarkup = new Children(node);
    inMarkup.addAll("markup", this.#markup.nodes);
    return [...expand(node), ...inMarkup.nodes].sort((a, b) => a.start - b.start);
  }

  locate(kinds: ReadonlySet<string>): readonly number[] | undefined {
    return this.program && !this.#markup ? locate(this.program, this.comments, kinds) : undefined;
  }

  dispose(): void {
    this.#release?.();
  }
}
