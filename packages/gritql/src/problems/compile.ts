import { count, didYouMean, type Span } from "@rulemark/diagnostics";
import type { Name, Variable } from "../ast.ts";
import { type Problem, problem, say, warning, withCode } from "./problem.ts";

export function noRoot(span: Span): Problem {
  return problem(
    "no-root",
    span,
    ["The pattern has no top-level pattern, so it would never match."],
    ["Add one after the definitions: a snippet between backticks, or a call of a definition."],
  );
}

export function unknownLanguage(name: Name, known: readonly string[]): Problem {
  return problem(
    "unknown-language",
    name,
    say`There is no language ${name.text}.`,
    ...didYouMean(name.text, known),
    [`The languages are ${known.join(", ")}.`],
  );
}

export function unknownFlavor(name: Name, known: readonly string[]): Problem {
  return problem(
    "unknown-language",
    name,
    say`JavaScript has no flavor ${name.text}.`,
    ...didYouMean(name.text, known),
  );
}

export function unknownName(
  name: Name,
  role: "pattern" | "predicate" | "function",
  known: Iterable<string>,
  translations: readonly string[],
): Problem {
  const what = role === "pattern" ? "node kind or pattern" : role;
  const ours = translations.length > 1 ? `or { ${translations.join(", ")} }` : translations[0];
  const suggestion = ours ? [say`In GritQL, that is ${ours}.`] : didYouMean(name.text, known);
  const advice =
    role === "pattern"
      ? say`\`rulemark tree <file>\` prints the kinds in a piece of code.`
      : say`Define it in this pattern, or in a \`.grit\` file beside the rules.`;
  return problem(
    "unknown-name",
    name,
    [`There is no ${what} `, ...say`${name.text}.`],
    ...suggestion,
    advice,
  );
}

export function remoteCall(name: Name): Problem {
  return warning(
    problem(
      "remote-module",
      name,
      say`This rule is skipped: ${name.text} would have to come from a remote Grit module.`,
      [...say`Modules are never fetched. Copy the definition into a \`.grit\` file beside the rules.`],
    ),
  );
}

export function wrongRole(name: Name, is: "pattern" | "predicate" | "function"): Problem {
  const call = `${name.text}(…)`;
  const usage = {
    pattern: say`Try it on something: ${`$match <: ${call}`}.`,
    predicate: say`Call it as a condition: ${`where { ${call} }`}.`,
    function: say`Put its result in a variable, and test that: ${`$result = ${call}`}.`,
  };
  return problem(
    "wrong-role",
    name,
    [...say`${name.text} is a `, is, ", and cannot be called here."],
    usage[is],
  );
}

export function repeated(what: string, name: Name, first: Span): Problem {
  return {
    ...problem(
      "repeated",
      name,
      [`The ${what} `, ...say`${name.text} is given twice.`],
      ["Remove or rename one of them."],
    ),
    related: { text: "The first is here:", span: first },
  };
}

export function ambiguousName(name: Name, paths: readonly string[]): Problem {
  return problem(
    "repeated",
    name,
    say`${name.text} is defined more than once, in:`,
    { kind: "list", items: paths },
    ["Rename all but one of them."],
  );
}

export function unknownArgument(
  what: "field" | "parameter",
  name: Name,
  owner: string,
  known: readonly string[],
): Problem {
  return problem(
    `unknown-${what}`,
    name,
    [...say`${owner} has no `, what, ...say` ${name.text}.`],
    ...didYouMean(name.text, known),
    [known.length > 0 ? `Its ${what}s are: ${known.join(", ")}.` : `It has no ${what}s.`],
  );
}

export function positionalField(span: Span, kind: string, fields: readonly string[]): Problem {
  const advice = fields[0]
    ? say`Name one, as in ${`${kind}(${fields[0]}=…)`}. `
    : say`Use \`contains\` to look inside it.`;
  return problem("unknown-field", span, say`This does not say which field of ${kind} it is for.`, [
    ...advice,
    fields[0] ? `Its fields are: ${fields.join(", ")}.` : "",
  ]);
}

export function surplusArgument(span: Span, owner: string, parameters: readonly string[]): Problem {
  return problem(
    "arguments",
    span,
    say`This is one argument more than ${`${owner}(${parameters.join(", ")})`} takes.`,
  );
}

export function missingArgument(span: Span, owner: string, parameter: string): Problem {
  return problem(
    "arguments",
    span,
    say`${owner} needs the argument ${parameter}.`,
    say`Add ${`${parameter}=…`}.`,
  );
}

export function reservedVariable({ name, start, end }: Pick<Variable, "name" | "start" | "end">): Problem {
  return problem(
    "reserved-variable",
    { start, end },
    say`${`$${name}`} is set by the engine, and cannot be bound or assigned.`,
    ["Give your variable another name."],
  );
}

export function neverBound(
  variable: Pick<Variable, "name" | "start" | "end">,
  known: Iterable<string>,
): Problem {
  return warning(
    problem(
      "unbound-variable",
      variable,
      say`Nothing gives ${`$${variable.name}`} a value.`,
      ...didYouMean(
        `$${variable.name}`,
        Array.from(known, (name) => `$${name}`),
      ),
      say`A definition or a \`bubble\` sees only the variables in its own parentheses.`,
    ),
  );
}

export function unknownOption(name: Name, known: readonly string[]): Problem {
  return problem(
    "unknown-option",
    name,
    say`The rule has no option ${name.text}.`,
    ...didYouMean(name.text, known),
    say`Declare it under \`options\` in the frontmatter.`,
  );
}

export function notAValue(span: Span): Problem {
  return problem(
    "not-a-value",
    span,
    ["This can test code, but a value is needed here."],
    ["A value is a snippet, a string, a number, a list, a map, a variable or a call of a function."],
  );
}

export function notAReplacement(span: Span): Problem {
  return problem(
    "not-a-value",
    span,
    ["This cannot replace code."],
    say`After \`=>\` comes a snippet, a string, a variable, a call of a function, or \`.\` to delete.`,
  );
}

export function wildcardInValue(span: Span, name: string): Problem {
  return problem(
    "not-a-value",
    span,
    say`${`$${name}`} captures nothing, so it cannot be put into new text.`,
    ["Capture the code with a named variable, and use that here."],
  );
}

export function valueOnlySnippet(span: Span, form: "raw" | "$[name]"): Problem {
  const advice =
    form === "raw"
      ? "Remove `raw`."
      : 'To match part of a name, use a regex: `$name <: r"(.*)Handler"($stem)`.';
  return problem("snippet", span, say`${form} is for new text, and cannot match code.`, withCode(advice));
}

export function unbalancedSnippet(span: Span, language: string, bracket: string): Problem {
  return problem(
    "snippet",
    span,
    [`This snippet is not ${language} code: its `, ...say`${bracket} has no partner.`],
    [
      ...say`It could never match. Write a whole construct, with \`$_\` or \`$...\` for the parts that may be anything.`,
    ],
  );
}

export function unreadableSnippet(span: Span, language: string, variable: string): Problem {
  return problem(
    "snippet",
    span,
    [`This snippet is not ${language} code, so `, ...say`${`$${variable}`} has nothing to capture.`],
    [
      ...say`Write a whole construct, or use a node pattern: \`rulemark tree <file>\` prints the kinds and fields of real code.`,
    ],
  );
}

export function textSnippet(span: Span, language: string): Problem {
  return warning(
    problem(
      "text-snippet",
      span,
      [`This snippet is not ${language} code, so it matches only the same text.`],
      ["If code is meant, write a whole construct. If text is meant, write it as a string."],
    ),
  );
}

export function invalidRegex(span: Span, reason: string): Problem {
  return problem(
    "regex",
    span,
    ["This regex is not valid: ", ...withCode(reason), "."],
    ["Regexes have Rust's syntax, which has no look-around and no back-references."],
  );
}

export function adjacentDots(span: Span): Problem {
  return problem("list", span, say`Two \`...\` in a row say no more than one.`, ["Remove this one."]);
}

export function stepsBelowRoot(span: Span, keyword: string): Problem {
  return problem("steps", span, say`${keyword} works only as the rule's top-level pattern.`, [
    "Move the rest of the pattern into its steps.",
  ]);
}

export function unsupportedLike(span: Span): Problem {
  return problem(
    "unsupported",
    span,
    say`\`like\` needs an embedding service, and rulemark has none.`,
    say`Use a snippet, a regex or \`includes\`.`,
  );
}

export function badRange(span: Span): Problem {
  return problem(
    "arguments",
    span,
    say`\`range\` takes whole numbers by name, and a column needs its line.`,
    [...say`For example: \`range(start_line=2, start_column=5, end_line=9)\`.`],
  );
}

export function lostReturn(span: Span): Problem {
  return warning(
    problem(
      "return",
      span,
      say`This \`return\` ends no function.`,
      say`A \`return\` passes out only through \`and\`, \`or\` and the branches of \`if\`.`,
    ),
  );
}

export function conditionAfterReport(span: Span, call: Span): Problem {
  return warning({
    ...problem("condition-after-report", span, say`This condition comes after \`register_diagnostic\`.`, [
      "When it fails, rulemark takes the diagnostic back and Biome does not. Put the call after all conditions.",
    ]),
    related: { text: "The call is here:", span: call },
  });
}

export function wrongLanguage(name: Name, language: string): Problem {
  return problem("unknown-name", name, [...say`${name.text} is not available for `, language, "."]);
}

export function invalidScript(span: Span, reason: string): Problem {
  return problem("js-function", span, ["This function is not valid JavaScript: ", reason]);
}

export function rewriteUnderNot(span: Span): Problem {
  return warning(
    problem(
      "rewrite-under-not",
      span,
      say`This rewrite is inside a \`not\`, so it is never made.`,
      say`A \`not\` takes all that follows it. To end it earlier, write \`not { … } => …\`.`,
    ),
  );
}

export function tooDeepToCompile({ start }: Span, limit: number): Problem {
  return problem(
    "too-deep",
    { start, end: start + 1 },
    [
      `With its snippets and the definitions that it calls, the pattern nests too deeply: the limit is at most ${count(limit, "level")}.`,
    ],
    ["Put a variable in place of the inner code, and match that with `contains`."],
  );
}
