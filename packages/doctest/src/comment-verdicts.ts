/* Comments such as `// bad` are plain code to the test, and verdicts to a reader. */
import {
  type Diagnostic,
  type Location,
  lineStartOf,
  locateEmbedded,
  type Span,
} from "@rulemark/diagnostics";
import { type ExampleFile, findRemarks, type Rule } from "@rulemark/rules";
import { contradictsComment } from "./problems/warnings.ts";
import type { ExampleResult } from "./result.ts";

interface Claim {
  readonly words: string;
  readonly isValid: boolean;
  readonly location: Location;
  /** The code that it speaks of. */
  readonly reach: Span;
}

export function contradictedComments(rule: Rule, { example, diagnostics }: ExampleResult): Diagnostic[] {
  return example.files.flatMap((file) => {
    const reported = diagnostics.flatMap(({ location }) =>
      location?.span && (example.files.length === 1 || location.file.path === file.path)
        ? [location.span]
        : [],
    );
    // A report on the code around a valid line is not about that line.
    const isBorneOut = ({ isValid, reach }: Claim): boolean =>
      isValid
        ? !reported.some(({ start, end }) => reach.start <= start && end <= reach.end)
        : reported.some(({ start, end }) => start <= reach.end && reach.start <= end);
    return findClaims(file)
      .filter((claim) => !isBorneOut(claim))
      .map(({ words, isValid, location }) => contradictsComment(rule, words, isValid, location));
  });
}

/** A comment after code speaks of its line, and one on a line of its own of the code below. */
function findClaims({ source, lines }: ExampleFile): Claim[] {
  if (lines) return [];
  const { text } = source;
  const comments = findRemarks(text).map(({ body, span, isValid }) => ({
    words: body.trim(),
    isValid,
    lineStart: lineStartOf(text, span.start),
    ...span,
  }));
  return comments.flatMap(({ words, isValid, lineStart, start, end }, at) => {
    const location = locateEmbedded(source, { start, end });
    if (text.slice(lineStart, start).trim() !== "")
      return { words, isValid, location, reach: { start: lineStart, end } };
    const below = text.slice(end, comments[at + 1]?.lineStart);
    // Where it is not plain how far the words reach, they get the benefit of the doubt.
    const [spokenOf = ""] = isValid ? below.split(/\n\s*(?:\n|\/[/*]|#)/) : [below];
    return spokenOf.trim() === ""
      ? []
      : { words, isValid, location, reach: { start, end: end + spokenOf.length } };
  });
}
