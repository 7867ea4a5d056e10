import type { EmbeddedText, Span } from "@rulemark/diagnostics";
import { type Rewrite, WordIndex } from "@rulemark/gritql";
import type { Language, SyntaxTree } from "@rulemark/syntax";
import { type Condition, compileCondition } from "./condition/compile-condition.ts";
import { type Captures, isMissingDocstring, Matcher, textOfCapture } from "./matcher.ts";
import { compileReplacement, type Replacer } from "./replacement.ts";
import { Bindings } from "./scope.ts";
import { holeOf, listWords, readTemplate, type Template, type Words } from "./template.ts";
import { findTermsAround, isStatement, slot, type Term, termOf } from "./term.ts";

export interface SourceryTexts {
  readonly pattern: EmbeddedText;
  readonly condition?: EmbeddedText;
  readonly replacement?: EmbeddedText;
}

export interface SourceryMatch extends Span {
  readonly captures: ReadonlyMap<string, string>;
  readonly rewrites: readonly Rewrite[];
}

/** A file as all Sourcery rules share it. */
export class PythonFile {
  readonly bindings: Bindings;
  private readonly module: Term;
  private readonly words: WordIndex;

  constructor(tree: SyntaxTree) {
    this.module = termOf(tree.root);
    this.words = new WordIndex(tree.text, undefined);
    this.bindings = new Bindings(this.module, this.words);
  }

  /** The terms that hold each of the words, or a name under which it is imported. */
  findTermsWith(words: readonly string[]): Term[] {
    const renamed = [...this.bindings.imports.values()]
      .flat()
      .filter((item) => slot(item, "alias").length > 0);
    const locate = (word: string): number[] => {
      const aliases = renamed
        .filter(({ node }) => node.text.includes(word))
        .flatMap((item) => slot(item, "alias"));
      const spellings = new Set([word, ...aliases.map(({ node }) => node.text)]);
      return [...spellings].flatMap((spelling) => this.words.offsetsOf(spelling)).sort((a, b) => a - b);
    };
    return findTermsAround(this.module, words.map(locate));
  }
}

export class SourceryRule {
  /** The names that a message can quote. */
  readonly captureNames: readonly string[];
  readonly words: Words;
  private readonly pattern: Template;
  private readonly condition: Condition | undefined;
  private readonly replace: Replacer | undefined;

  /** Throws a `DiagnosticError` for texts that are not valid. */
  constructor({ pattern, condition, replacement }: SourceryTexts, python: Language) {
    this.pattern = readTemplate(pattern, "pattern", python);
    this.captureNames = [...this.pattern.holes.map(({ name }) => name), "pattern"];
    this.words = listWords(this.pattern);
    this.condition = condition && compileCondition(condition, this.captureNames, python);
    this.replace = replacement && compileReplacement(replacement, this.pattern, pattern.text, python);
  }

  /** One match per place, in source order. */
  matchesIn(file: PythonFile): SourceryMatch[] {
    const { pattern, condition, replace } = this;
    const matcher = new Matcher({
      pattern,
      hasReplacement: replace !== undefined,
      bindings: file.bindings,
    });
    const matches: SourceryMatch[] = [];
    const accept = (matched: readonly Term[], found: Captures): boolean => {
      const [first, last] = [matched[0], matched.at(-1)];
      const captures = new Map([["pattern", matched], ...found]);
      if (!first || !last || condition?.(captures, file.bindings) === false) return false;
      const texts = new Map(Array.from(captures, ([name, capture]) => [name, textOfCapture(capture)]));
      matches.push({
        start: first.start,
        end: last.end,
        captures: texts,
        rewrites: replace?.(matched, captures, file.bindings) ?? [],
      });
      return true;
    };

    const [only, ...others] = pattern.statements;
    const isRun =
      !only ||
      others.length > 0 ||
      isMissingDocstring(only, pattern) ||
      (holeOf(only, pattern)?.max ?? 1) > 1;
    for (const term of file.findTermsWith(this.words.inMatch)) {
      if (isRun) for (const block of blocksOf(term)) this.matchRuns(block, matcher, accept);
      else if (isCandidate(term)) matcher.term(only, term, new Map(), (captures) => accept([term], captures));
    }
    return matches.sort((a, b) => a.start - b.start || b.end - a.end);
  }

  /** Runs of statements in one block never overlap. */
  private matchRuns(
    block: readonly Term[],
    matcher: Matcher,
    accept: (matched: readonly Term[], captures: Captures) => boolean,
  ): void {
    const wantsDocstring = isMissingDocstring(this.pattern.statements[0], this.pattern);
    if (wantsDocstring && !/^module$|_definition$/.test(block[0]?.parent?.kind ?? "")) return;
    for (let start = 0; start < block.length; ) {
      let resumeAt = start + 1;
      matcher.sequence(this.pattern.statements, block, start, false, new Map(), (captures, end) => {
        const isAccepted = accept(block.slice(start, end), captures);
        if (isAccepted) resumeAt = end;
        return isAccepted;
      });
      start = resumeAt;
    }
  }
}

function blocksOf({ slots }: Term): (readonly Term[])[] {
  return [...slots.values()].filter(([first]) => first !== undefined && isStatement(first));
}

function isCandidate({ kind, slot: name }: Term): boolean {
  return kind !== "module" && kind !== "token" && name !== "operator" && name !== "operators";
}
