import { type Advice, code, type Diagnostic, didYouMean, type Markup, note } from "@rulemark/diagnostics";
import { languages } from "@rulemark/syntax";

export function unknownLanguage(typed: string): Diagnostic {
  const names = languages.map(({ name }) => name);
  const spellings = languages.flatMap(({ fenceTags }) => Object.keys(fenceTags));
  return usage(
    "unknown-language",
    ["rulemark has no language ", code(typed), "."],
    ...didYouMean(typed, spellings),
    note(`The languages are ${names.join(", ")}.`),
  );
}

export function missingReason(): Diagnostic {
  return usage(
    "missing-reason",
    "The reason is empty.",
    note("Say why the rule goes, and what to use instead."),
  );
}

export function oneVerdict(): Diagnostic {
  return usage(
    "one-verdict",
    ["Give either ", code("--invalid"), " or ", code("--valid"), "."],
    note("The rule must report an invalid example, and must not report a valid one."),
  );
}

function usage(name: string, message: Markup, ...advices: Advice[]): Diagnostic {
  return { category: `usage/${name}`, severity: "error", message, advices };
}
