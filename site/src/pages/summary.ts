import { type Markup, partsOf, type StyledText } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

/** Another tool's description is a plain string, in which authors mark code with backticks. */
export function markUpSummary({ summary, external }: Rule): Markup {
  return external && summary.length > 0 ? markUpBackticks(summary) : summary;
}

/** So is a message that a rule's code gives. One from the frontmatter has its markup, and may quote a backtick. */
export function markUpMessage(message: Markup): Markup {
  return typeof message === "string" ? markUpBackticks(message) : message;
}

function markUpBackticks(markup: Markup): Markup {
  return partsOf(markup).flatMap((part): StyledText[] =>
    part.style
      ? [part]
      : part.text
          .split(/(?<![`'"])`([^`]+)`(?!`)/)
          .map(
            (text, index): StyledText => (index % 2 ? { ...part, text, style: "code" } : { ...part, text }),
          )
          .filter(({ text }) => text !== ""),
  );
}
