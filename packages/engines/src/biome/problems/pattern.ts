import { didYouMean, type Span } from "@rulemark/diagnostics";
import {
  isBiomeNodeName,
  type Name,
  type Pattern,
  type PatternOf,
  type Problem,
  type Program,
  problem,
  say,
} from "@rulemark/gritql";
import { REPORT_PARAMETERS } from "../plugin/report-arguments.ts";
import type { Biome } from "../process/installation.ts";

const UNSUPPORTED = "not-on-biome";
const REFUSED = "refused-by-biome";
const INSPECT = say`\`biome inspect file --ast <file>\` prints the nodes and fields of real code.`;
const KEEP_NATIVE = "Do without it, or keep the rule on rulemark's own engine alone.";

export function noRoot({ definitions }: Program): Problem {
  return problem(
    "no-root",
    definitions.at(-1)?.name ?? { start: 0, end: 0 },
    ["There are only definitions here, and no pattern to look for."],
    ["Add a pattern that calls one of them."],
  );
}

export function lacksLanguage(span: Span, language: string): Problem {
  return problem(
    UNSUPPORTED,
    span,
    [`Biome's plugins cannot read ${language}.`],
    ["They run on JavaScript, TypeScript, CSS and JSON."],
  );
}

export function lacksFeature(feature: string, span: Span): Problem {
  return problem(UNSUPPORTED, span, say`Biome has no ${feature}.`, ["Do without it."]);
}

export function lacksPrelude(name: Name): Problem {
  return problem(
    UNSUPPORTED,
    name,
    say`Biome has no ${`${name.text}()`}, which is part of rulemark's prelude.`,
    [KEEP_NATIVE],
  );
}

export function lacksScripts(name: Name): Problem {
  return problem(UNSUPPORTED, name, say`Biome has no \`js\` functions, and ${name.text} is one.`, [
    "Write the function in GritQL, or keep the rule on rulemark's own engine alone.",
  ]);
}

export function lacksComparison(comparison: PatternOf<"compare">): Problem {
  return problem(
    UNSUPPORTED,
    comparison,
    say`Biome has no ${comparison.operator} comparison.`,
    say`Match the values that count with a regex or with \`or\`, and the length of a list with \`[$_, $_, ...]\`.`,
  );
}

export function ignoresFeature(feature: string, span: Span): Problem {
  return problem(
    UNSUPPORTED,
    span,
    say`Biome does not carry out ${feature}, so the rule would mean something else there.`,
    [KEEP_NATIVE],
  );
}

export function lacksLooseMatching(span: Span): Problem {
  return problem(
    UNSUPPORTED,
    span,
    say`This snippet is in a rule with ${"match: loose"}. Biome matches strictly, so it would miss code that the rule finds.`,
    say`Remove ${"match: loose"} to run the rule on Biome, or write ${"hosts: []"} to keep it for rulemark.`,
  );
}

export function lacksRest(span: Span): Problem {
  return problem(
    UNSUPPORTED,
    span,
    say`Biome cannot capture the rest of a list, so the rule would mean something else there.`,
    say`Where nothing uses the captured items, write ${"$..."}.`,
    [KEEP_NATIVE],
  );
}

export function replacesInsteadOfInserting(span: Span): Problem {
  return problem(
    UNSUPPORTED,
    span,
    say`On Biome, \`+=\` replaces code instead of adding to it.`,
    say`Write a rewrite that repeats the code: ${"$list => `$list, item`"}.`,
  );
}

export function noPlaceToReport(span: Span): Problem {
  return problem(
    UNSUPPORTED,
    span,
    say`Biome reports only what \`register_diagnostic\` is called on, and this pattern has no one place to add the call.`,
    say`Call \`register_diagnostic(span = …)\` where the pattern finds what is wrong.`,
  );
}

export function unknownFunction(name: Name, known: readonly string[]): Problem {
  return problem(
    REFUSED,
    name,
    say`Biome has no function or predicate ${name.text}, and no library defines one.`,
    ...didYouMean(name.text, known),
  );
}

export function unknownKind(name: Name, known: readonly string[]): Problem {
  const { text } = name;
  const asBiomeName = text.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
  const stem = asBiomeName.replace(/^(?:Any)?(?:Jsx?|Ts|Css|Json)(?=[A-Z])/, "");
  const [namesake] = known.filter((kind) => kind.replace(/^(?:Jsx?|Ts|Css|Json)(?=[A-Z])/, "") === stem);
  const suggestion = didYouMean(
    namesake ?? text,
    isBiomeNodeName(text) || namesake ? known : known.filter((kind) => !isBiomeNodeName(kind)),
  );
  if (text.startsWith("Any") && isBiomeNodeName(text))
    return problem(
      REFUSED,
      name,
      say`Biome cannot match ${text}, which is a union of nodes.`,
      say`List the nodes that you mean in \`or { … }\`.`,
      INSPECT,
    );
  return problem(
    REFUSED,
    name,
    say`Biome has no node ${text}, and no pattern has that name.`,
    ...suggestion,
    INSPECT,
  );
}

export function unknownField(field: Name, kind: string, fields: readonly string[]): Problem {
  return problem(
    REFUSED,
    field,
    say`On Biome, ${kind} has no field ${field.text}.`,
    ...didYouMean(field.text, fields),
    fields.length > 0
      ? say`Its fields: ${fields.join(", ")}.`
      : ["It has no fields that a pattern can name."],
  );
}

export function wrongReportArguments(call: Span, unknown: Name | undefined): Problem {
  const parameters = say`Its parameters, of which \`span\` is required: ${REPORT_PARAMETERS.join(", ")}.`;
  if (!unknown)
    return problem("arguments", call, say`These arguments do not fit \`register_diagnostic\`.`, parameters);
  return problem(
    "arguments",
    unknown,
    say`\`register_diagnostic\` has no parameter ${unknown.text}.`,
    ...didYouMean(unknown.text, REPORT_PARAMETERS),
    parameters,
  );
}

export function wrongChoice(
  parameter: string,
  value: PatternOf<"string">,
  choices: readonly string[],
): Problem {
  return problem(
    "arguments",
    value,
    say`${value.value} is no ${parameter}.`,
    ...didYouMean(value.value, choices),
    say`The choices: ${choices.join(", ")}.`,
  );
}

const REFUSAL_ADVICE: Partial<Record<Pattern["kind"], readonly [what: string, advice: string]>> = {
  snippet: [
    "snippet",
    "Try a larger construct, no final semicolon, or a node pattern. A backslash must be written twice.",
  ],
  string: [
    "string",
    "Write text that has a line break or a backslash as a snippet, or match it with a regex.",
  ],
  call: ["call", "Check its name, and the names and number of its arguments."],
  compare: ["comparison", "Biome compares with == alone: write not before it for the opposite."],
  rewrite: ["rewrite", "The replacement must be a snippet, a variable, a call or a dot."],
  "rewrite-variable": ["rewrite", "The replacement must be a snippet, a variable, a call or a dot."],
};

export function refusedPart({ title }: Biome, pattern: Pattern): Problem {
  const [what, advice] = REFUSAL_ADVICE[pattern.kind] ?? [
    "part of the pattern",
    "Biome has only a part of GritQL. Say it in another way.",
  ];
  return problem(REFUSED, pattern, [`${title} refuses this ${what}.`], [advice]);
}

export function refusedComment({ title }: Biome, comment: Span): Problem {
  return problem(
    REFUSED,
    comment,
    [`${title} refuses a block comment of more than one line.`],
    say`Start each line with \`//\` instead.`,
  );
}

export function refusedOutline({ title }: Biome, { language, source }: Program): Problem {
  return problem(
    REFUSED,
    language?.flavors.length ? language : { start: 0, end: source.text.length },
    [`${title} refuses this plugin, though it accepts each pattern in it.`],
    say`Check the \`engine\` and \`language\` lines (its only flavors are \`typescript\` and \`jsx\`), and that no two definitions share a name.`,
  );
}
