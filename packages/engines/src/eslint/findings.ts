import { type Edit, offsetAt, type SourceFile } from "@rulemark/diagnostics";
import type { Rule as ESLintRule, Linter } from "eslint";
import type { RuleFinding } from "../rule-diagnostic.ts";
import { withEslintLines } from "./lines.ts";

/** Without a fix, the first suggestion serves as an unsafe one. The others are named in the help. */
export function findingOf(message: Linter.LintMessage, file: SourceFile): RuleFinding {
  const { line, column, endLine = line, endColumn = column, fix, suggestions = [] } = message;
  const suggestion = fix ? undefined : suggestions[0];
  const chosen = fix ?? suggestion?.fix;
  const lined = withEslintLines(file);
  return {
    location: {
      file,
      span: {
        start: offsetAt(lined, { line, column: Math.max(column, 1) }),
        end: offsetAt(lined, { line: endLine, column: Math.max(endColumn, 1) }),
      },
    },
    wording: { message: message.message, safety: suggestion && "unsafe", fixMessage: suggestion?.desc },
    change: chosen && { edits: [editOf(chosen)] },
    hasIdleFix: chosen && file.text.slice(Math.max(chosen.range[0], 0), chosen.range[1]) === chosen.text,
    alternatives: suggestions.filter((other) => other !== suggestion).map(({ desc }) => desc),
  };
}

function editOf({ range: [start, end], text }: ESLintRule.Fix): Edit {
  return { start: Math.max(start, 0), end, text };
}

/** One pass of fixes, as ESLint makes it: a fix that touches an earlier one is left for the next pass. */
export function pickEditsOfOnePass(edits: readonly Edit[]): Edit[] {
  let reached = -1;
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .filter(({ start, end }) => {
      if (start <= reached) return false;
      reached = end;
      return true;
    });
}
