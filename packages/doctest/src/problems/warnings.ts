import { type Advice, code, type Diagnostic, type Location, type Markup, note } from "@rulemark/diagnostics";
import { startOfPattern } from "@rulemark/engines";
import { type Example, isAssist, type Rule } from "@rulemark/rules";
import { describeStatement } from "./expectation.ts";

export function noExamples(rule: Rule): Diagnostic {
  return warning(rule, "no-examples", "has no examples, so nothing about it is tested.", [
    note([
      "Add code that it must report under a heading ",
      code("Invalid"),
      ", and code that it must leave alone under ",
      code("Valid"),
      ".",
    ]),
  ]);
}

export function noInvalidExample(rule: Rule): Diagnostic {
  if (isAssist(rule))
    return warning(
      rule,
      "no-invalid-example",
      "has no example that it changes, so it would pass if it matched nothing.",
      [
        note([
          "Add a block marked ",
          code("expect_diff"),
          ", and the result in one marked ",
          code("fixed"),
          ".",
        ]),
      ],
    );
  return warning(
    rule,
    "no-invalid-example",
    "has no invalid example, so it would pass if it matched nothing.",
    [note(["Add a block marked ", code("expect_diagnostic"), " with code that it must report."])],
  );
}

export function noValidExample(rule: Rule): Diagnostic {
  return warning(rule, "no-valid-example", "has no valid example, so it would pass if it matched too much.", [
    note(["Add similar code that it must leave alone, under a heading ", code("Valid"), "."]),
  ]);
}

export function fixNotShown(rule: Rule): Diagnostic {
  return warning(rule, "fix-not-shown", "has a fix that no example shows.", [
    note(["Follow an invalid example with a block marked ", code("fixed"), " that holds the result."]),
  ]);
}

export function fixNeverSettles(rule: Rule, example: Example): Diagnostic {
  const advice = note(
    "Each fix leaves code that the rule fixes again. Keep the rule from reporting its own output.",
  );
  return warning(
    rule,
    "fix-never-settles",
    "has fixes that never settle on this example.",
    [advice],
    example.location,
  );
}

export function contradictsPage(rule: Rule, example: Example): Diagnostic {
  const isValid = example.expectation.count === 0;
  const mark = isValid ? "expect_diagnostic" : "expect_diagnostic=0";
  const message = [
    ...describeStatement(example),
    isValid ? " must not be reported, but this is." : " must be reported, but this is not.",
  ];
  const advices = [
    note("It passes only because earlier releases did not read those words."),
    note([
      "Correct the example or the rule. If both are right, change the words or mark the block ",
      code(mark),
      ".",
    ]),
  ];
  return { ...warning(rule, "contradicts-page", "", advices, example.location), message };
}

export function unreportedStatement(rule: Rule, location: Location): Diagnostic {
  const predicate = "does not report this statement, though it reports others like it in the same example.";
  const advice = note([
    "Correct the example or the rule. If the statement only prepares the others, give the number of findings above the block, as in ",
    code("<!-- rulemark: expect_diagnostic=2 -->"),
    ".",
  ]);
  return warning(rule, "unreported-statement", predicate, [advice], location);
}

export function contradictsComment(
  rule: Rule,
  words: string,
  isValid: boolean,
  location: Location,
): Diagnostic {
  const predicate = [
    isValid ? "reports" : "does not report",
    " the code that this comment calls ",
    code(words),
    ".",
  ];
  const advice = note([
    "Correct the example, the comment or the rule. To test a line, end it with the comment ",
    code("expect_diagnostic"),
    ".",
  ]);
  return warning(rule, "contradicts-comment", predicate, [advice], location);
}

export function fixInComment(rule: Rule, location: Location): Diagnostic {
  const predicate = "has a fix, but the code below this comment is not compared with its result.";
  const advice = note(["Put the result in a block marked ", code("fixed"), "."]);
  return warning(rule, "fix-in-comment", predicate, [advice], location);
}

export function misquotedMessage(rule: Rule, given: readonly Diagnostic[], location: Location): Diagnostic {
  const advices = [
    ...given.map(({ message }) => note(["It says: ", ...[message].flat()])),
    note("Correct the quotation, or remove it: the rule's page shows the real diagnostics."),
  ];
  return warning(rule, "misquoted-message", "does not give this message for the example.", advices, location);
}

export function repeatedExample(rule: Rule, example: Example, first: Example): Diagnostic {
  const advices: Advice[] = [
    note("It first appears here:"),
    { kind: "frame", location: first.location },
    note("Remove one of them, or change it to test something else."),
  ];
  return warning(rule, "repeated-example", "has the same example twice.", advices, example.location);
}

/** Not a fault: a codemod may well match its own result. */
export function applyOnly(rule: Rule, example: Example, obstacle: Markup): Diagnostic {
  const predicate = [
    "is for ",
    code("rulemark apply"),
    " only: ",
    code("check --fix --unsafe"),
    " cannot finish this example.",
  ];
  const advices = [
    note(["It would say: ", ...[obstacle].flat()]),
    note(["To use the rule with ", code("check"), " too, keep it from matching what it writes."]),
  ];
  return { ...warning(rule, "apply-only", predicate, advices, example.location), severity: "info" };
}

export function fixRefused(rule: Rule, example: Example, obstacle: Markup): Diagnostic {
  const advices = [
    note(["Every command would say: ", ...[obstacle].flat()]),
    note(["Mend the path in the rule, or give the example other paths with ", code("file="), "."]),
  ];
  return warning(rule, "fix-refused", "has a fix that would not be written.", advices, example.location);
}

export function idleFix(rule: Rule, example: Example): Diagnostic {
  const advices = [
    note("In this example, the rewrite gives the code that is already there."),
    note("Correct the replacement, or keep the pattern from matching code that is already right."),
  ];
  return warning(rule, "fix-changes-nothing", "has a fix that changes nothing.", advices, example.location);
}

export function fixNotCompared(rule: Rule, example: Example): Diagnostic {
  const advices = [
    note(
      "The expected code differs from the example only in layout, quotes, semicolons or commas, which do not count.",
    ),
    note([
      "Write the result as the fix gives it, or set ",
      code('"examples": { "compare": "exact" }'),
      " to see the difference.",
    ]),
  ];
  const predicate = "does not give the expected text here, and would pass without any fix.";
  return warning(rule, "fix-not-compared", predicate, advices, example.location);
}

export function noWhy(rule: Rule): Diagnostic {
  return warning(rule, "no-why", "does not say why its findings matter.", [
    note(["Add ", code("why"), " to the frontmatter. It is shown with each diagnostic."]),
  ]);
}

export function noHelp(rule: Rule): Diagnostic {
  return warning(rule, "no-help", "neither has a fix nor says what to do.", [
    note(["Add ", code("help"), " to the frontmatter, or a rewrite to the pattern."]),
  ]);
}

export function unconventionalName(rule: Rule): Diagnostic {
  return warning(
    rule,
    "rule-name",
    ["has a name that starts with neither ", code("no"), " nor ", code("use"), "."],
    [note(["Name what it forbids (", code("no-alert"), ") or what it asks for (", code("use-const"), ")."])],
  );
}

export function uncovered(rule: Rule, kind: "branch" | "condition", location: Location): Diagnostic {
  return kind === "branch"
    ? warning(
        rule,
        "untaken-branch",
        "has a branch that no example takes.",
        [note("Add an example that only this branch matches, or remove the branch.")],
        location,
      )
    : warning(
        rule,
        "unneeded-condition",
        "has a condition that no example needs: all give the same without it.",
        [note("Add a valid example that only this condition rules out, or remove the condition.")],
        location,
      );
}

export function warning(
  rule: Rule,
  name: string,
  predicate: Markup,
  advices: readonly Advice[],
  location: Location = rule.external ? { file: rule.file } : startOfPattern(rule),
): Diagnostic {
  return {
    category: `test/${name}`,
    rule: rule.name,
    severity: "warn",
    message: [code(rule.name), " ", ...[predicate].flat()],
    location,
    advices,
  };
}
