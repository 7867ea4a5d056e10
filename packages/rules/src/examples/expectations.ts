/*
 * What an example must give. Marks and pairs decide before the page's words do. The first release read only
 * a few headings, so where today's reading differs, the example carries that one too and may still pass by it.
 */
import { engineCan } from "../engines/capabilities.ts";
import { headingChain } from "../markdown/outline.ts";
import { contradictedStatement, unclearVerdict } from "../problems/unrun.ts";
import type { Example, Expectation, RulePattern } from "../rule.ts";
import { type Statement, statementChain } from "../verdicts/read-verdicts.ts";
import { castsDoubt } from "../verdicts/wording.ts";
import type { Case, CodeBlock, ExampleContext } from "./cases.ts";
import { verdictBelow } from "./headings.ts";

export type Judged = Pick<Example, "expectation" | "formerExpectation" | "fixed" | "isFixedPartial">;

/** What marks, a plain heading or a `fixed` block ask for. Without any of them, a block may be in Grit's style. */
export function statedExpectation({ blocks, fixed }: Case): Expectation | undefined {
  const counts = blocks.flatMap((code) => countOf(code) ?? []);
  const change = blocks.some(({ marks }) => marks.has("expect_diff"))
    ? ({ change: "some" } as const)
    : undefined;
  if (counts.length > 0 || change) {
    const hasUncountedDiff = blocks.some(
      (code) => code.marks.has("expect_diff") && countOf(code) === undefined,
    );
    return {
      count: hasUncountedDiff ? "some" : counts.reduce((sum, count) => sum + count),
      ...change,
      basis: "mark",
    };
  }
  const verdict = verdictBelow(blocks[0].block.heading);
  if (verdict) return { count: verdict === "valid" ? 0 : "some", basis: "heading" };
  return fixed.length > 0 ? { count: "some", basis: "pair" } : undefined;
}

/** The number of diagnostics that a block's mark or its comments ask for. */
export function countOf({ marks, files }: Pick<CodeBlock, "marks" | "files">): number | undefined {
  const mark = marks.get("expect_diagnostic");
  if (mark) return Number(mark.value ?? 1);
  const lines = files.flatMap((file) => file.lines ?? []);
  return lines.length > 0 ? lines.reduce((sum, { count }) => sum + count, 0) : undefined;
}

/** The nearest words that call a case valid or invalid. */
export function findStatement({ blocks }: Case, context: ExampleContext): Statement | undefined {
  return statementChain(context.verdictAt(blocks[0].block)?.statement).find(
    ({ verdict }) => verdict !== "fixed",
  );
}

/** Brings in what the page says of the case. `isPair` is set for an input with an output in Grit's style. */
export function withStatement(judged: Judged, input: Case, isPair: boolean, context: ExampleContext): Judged {
  const statement = findStatement(input, context);
  if (!statement) return judged;
  const { block } = input.blocks[0];
  const { expectation } = judged;
  const { kind, words, span, verdict, isHint } = statement;
  const isAgreed = (expectation.count === 0) === (verdict === "valid");
  const isMarked = expectation.basis === "mark";
  if (isMarked || isPair || judged.fixed) {
    const cause = isMarked
      ? "of its marks"
      : isPair
        ? "it is the first of a pair in Grit's style"
        : "it has a fix";
    // Prose in between may have told the reader of an exception.
    if (!isAgreed && !isHint && context.verdictAt(block)?.isDirect)
      context.problems.push(contradictedStatement(block.opening, statement, cause));
    if (!isAgreed || expectation.basis !== "heading") return judged;
  } else if (verdict !== "fixed") {
    const doubtful = headingChain(block.heading).find(
      (heading) => heading.span.start > span.start && castsDoubt(heading.text, verdict),
    );
    if (doubtful) context.problems.push(unclearVerdict(block.opening, statement, doubtful.text));
  }
  return {
    ...judged,
    expectation: {
      count: verdict === "valid" ? 0 : "some",
      basis: "heading",
      statedBy: { kind, words, span },
    },
    ...(isAgreed ? {} : { formerExpectation: expectation }),
  };
}

/** False only where the pattern's text shows that it has no fix. Whatever it calls may have one. */
export function mayRewrite(pattern: RulePattern): boolean {
  const { text } = pattern.source;
  if (!engineCan(pattern, "read-gritql")) return /fix|replacement|import|require/.test(text);
  return /=>|\b(?!register_)\w+\(/.test(text.replace(/`(?:\\.|[^`\\])*`|"(?:\\.|[^"\\\n])*"|\/\/.*/g, ""));
}
