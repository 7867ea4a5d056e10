import { type Markup, partsOf, type StyledText } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

/** Another tool's description is a plain string, in which authors mark code with backticks. */
export function markUpSummary({ summary, external }: Rule): Markup {
  if (!external || summary.length === 0) return summary;
  return partsOf(summary).flatMap((part): StyledText[] =>
    part.style
      ? [part]
      : part.text
          .split(/(?<!`)`([^`]+)`(?!`)/)
          .map(
            (text, index): StyledText => (index % 2 ? { ...part, text, style: "code" } : { ...part, text }),
          )
          .filter(({ text }) => text !== ""),
  );
}
