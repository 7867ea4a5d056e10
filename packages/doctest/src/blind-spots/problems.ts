import {
  type Advice,
  code,
  count,
  type Diagnostic,
  describeObstacle,
  groupBy,
  type Inline,
  type Location,
  lineStartOf,
  locateEmbedded,
  note,
} from "@rulemark/diagnostics";
import { type Example, engineCan, type Rule, type VariationKind } from "@rulemark/rules";
import { OffsetMap } from "@rulemark/syntax";
import { warning } from "../problems/warnings.ts";
import type { BlindSpot, Fault, Group } from "./judge-probe.ts";
import type { Probe } from "./probes.ts";
import type { Remedy } from "./remedies.ts";
import { FORMS } from "./variations/forms.ts";

const MOST_LISTED = 6;
const LONGEST_CONTEXT = 50;

const PREDICATES: Readonly<Record<Fault["kind"], string>> = {
  missed: "misses this code",
  crashed: "fails on this code",
  "broken-fix": "has a fix that breaks this code",
  "withheld-fix": "cannot fix this code",
};

/** What each kind does to the tree, for engines that cannot explain a miss, and how a pattern allows for that. */
const ACCOUNTS: Readonly<Record<VariationKind, readonly [why: string, how: string]>> = {
  types: [
    "A type is one more part of the node, and of its text.",
    "match the node by its kind, and name only the parts that matter.",
  ],
  modifiers: [
    "A modifier is one more part of the node, or a node around it.",
    "match the node by its kind, and name only the parts that matter.",
  ],
  parentheses: [
    "Parentheses are a node of their own around the expression.",
    "allow for that node, or search inside it.",
  ],
  casts: [
    "A cast or an assertion is a node of its own around the expression.",
    "allow for that node, or search inside it.",
  ],
  "optional-chain": ["An optional access has one more part than a plain one.", "allow for both."],
  brackets: [
    "A member in brackets is another kind of node, whose name is a string.",
    "allow for both kinds.",
  ],
  quotes: [
    "The quotes are part of a string's text, and each kind of string can be another kind of node.",
    "allow for each kind of string, and compare only what is between the quotes.",
  ],
  keys: [
    "A key in quotes is a string, and a shorthand is another kind of node than a pair.",
    "allow for each spelling of the key.",
  ],
  defaults: [
    "A default value is one more part of a parameter, and can make it another kind of node.",
    "allow for the parameter both with and without one.",
  ],
  "extra-item": [
    "The rule depends on how many items the list has, or on which is its last.",
    "look for the items that matter among any others.",
  ],
  order: ["The rule depends on the order of the items.", "look for each item on its own."],
  braces: [
    "Braces are a node of their own around what they hold.",
    "allow for the code both with and without that node.",
  ],
  "import-name": [
    "The rule goes by the name as it is written, and not by what was imported.",
    "take the name from the import.",
  ],
  comments: [
    "A comment is part of the text around it, and can count as an item of a list.",
    "look for each item on its own, whatever stands beside it.",
  ],
};

/** `explanation` is the engine's, of the group's first spot. `remedy` has been seen to catch that one. */
export function warnOfBlindSpot(
  group: Group,
  explanation: readonly Advice[] | undefined,
  remedy: Remedy | undefined,
): Diagnostic {
  const [first] = group;
  const { probe, fault } = first;
  const { original, changed, change, specimen } = probe;
  const advices: Advice[] = [
    note(changed.path === original.path ? "The variation:" : "The variation, which was run as TypeScript:"),
    { kind: "diff", before: original.text, after: changed.text },
    ...explainFault(first, explanation),
    ...listOthers(group),
    ...(fault.kind === "missed" ? adviseRemedy(probe, remedy, group.length) : []),
    adviseAccepting(group),
  ];
  // The code is in the message too, for reporters that show no diffs.
  const predicate = [`${PREDICATES[fault.kind]} ${FORMS[change.form].phrase}: `, code(quoteChange(probe))];
  const cause = fault.kind === "crashed" ? fault.error : undefined;
  return { ...warning(specimen.rule, "blind-spot", predicate, advices, locateChange(probe)), cause };
}

export function notVaried(rule: Rule, examples: readonly Example[]): Diagnostic {
  const predicate = `has ${count(examples.length, "invalid example")} in which no blind spots were looked for.`;
  const advice = note("Variations are made with rulemark's own parsers, which do not read this code.");
  return { ...warning(rule, "not-varied", predicate, [advice], examples[0]?.location), severity: "info" };
}

/** The finding in the page that is nearest to the change. */
function locateChange({ specimen: { example }, original, findings, change }: Probe): Location {
  const source = example.files.find(({ path }) => path === original.path)?.source;
  const offset = change.edits.at(-1)?.start ?? 0;
  const [nearest] = findings.toSorted(
    (a, b) => Math.max(a.start - offset, offset - a.end, 0) - Math.max(b.start - offset, offset - b.end, 0),
  );
  return source ? locateEmbedded(source, nearest) : example.location;
}

function explainFault(
  { probe, fault }: BlindSpot,
  explanation: readonly Advice[] | undefined,
): readonly Advice[] {
  const { kind, estree } = FORMS[probe.change.form];
  switch (fault.kind) {
    case "withheld-fix":
      return [note(describeObstacle(fault.obstacle))];
    case "broken-fix":
      return [
        note(["The result would not be written: ", ...[fault.reason].flat()]),
        ...(fault.result === undefined
          ? []
          : [{ kind: "diff", before: probe.changed.text, after: fault.result } as const]),
      ];
    default: {
      const isCode = engineCan(probe.specimen.rule.pattern, "walk-estree");
      return explanation ?? [note(markCode((isCode ? estree : undefined) ?? ACCOUNTS[kind][0]))];
    }
  }
}

function markCode(text: string): Inline[] {
  return text.split("`").map((part, index) => (index % 2 === 1 ? code(part) : part));
}

/** One line for each other variation. The first of each form comes before the rest. */
function listOthers(group: Group): Advice[] {
  const firsts = Array.from(groupBy(group, ({ probe }) => probe.change.form).values(), (same) =>
    same.slice(0, 1),
  );
  const [, ...lines] = new Set([...firsts.flat(), ...group].map(({ probe }) => quoteChange(probe)));
  if (lines.length === 0) return [];
  const more = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
  return [
    note("Likewise:"),
    { kind: "list", items: [...lines.slice(0, MOST_LISTED).map((line) => [code(line)]), ...more] },
  ];
}

/** The variation's lines around its last edit, on one line. */
function quoteChange({ change: { edits }, changed: { text } }: Probe): string {
  const start = new OffsetMap(edits).startOfEdit(edits.length - 1);
  const end = start + (edits.at(-1)?.text.length ?? 0);
  const lead = text.slice(lineStartOf(text, start), start).trimStart();
  const [trail = ""] = text.slice(end).split("\n", 1);
  const parts = [
    lead.length > LONGEST_CONTEXT ? `…${lead.slice(-LONGEST_CONTEXT)}` : lead,
    text.slice(start, end),
    trail.length > LONGEST_CONTEXT ? `${trail.slice(0, LONGEST_CONTEXT)}…` : trail,
  ];
  return parts.join("").trim().replace(/\s+/g, " ");
}

function adviseRemedy({ change }: Probe, remedy: Remedy | undefined, size: number): Advice[] {
  if (!remedy) return [note(`To catch it, ${ACCOUNTS[FORMS[change.form].kind][1]}`)];
  const unharmed = "and the examples give what they give now.";
  if (remedy.kind === "loose")
    return [
      note([
        "With ",
        code("match: loose"),
        ` in the frontmatter, the rule catches ${size > 1 ? "all of these" : "it"}, ${unharmed}`,
      ]),
    ];
  return [
    note(`With this pattern, the rule catches ${size > 1 ? "the first variation" : "it"}, ${unharmed}`),
    { kind: "diff", before: remedy.before, after: remedy.after },
  ];
}

function adviseAccepting(group: Group): Advice {
  const [{ probe, fault }] = group;
  const kinds = [...new Set(group.map((spot) => FORMS[spot.probe.change.form].kind))];
  const dismissal = probe.specimen.rule.external
    ? [
        "list ",
        code(kinds.map((kind) => `"${kind}"`).join(", ")),
        " under ",
        code("examples.dismiss"),
        " in the configuration.",
      ]
    : ["write ", code(`dismiss: [${kinds.join(", ")}]`), " in the frontmatter."];
  const openings: Readonly<Record<Fault["kind"], string>> = {
    missed: "If the rule is right to pass such code, show it as a valid example, or ",
    crashed: "Make the rule allow for such code, or ",
    "broken-fix": "Mend the fix or leave it out for such code, or ",
    "withheld-fix":
      "Give such code a rewrite of its own. If it is to have no fix, show it as an invalid example, or ",
  };
  return note([openings[fault.kind], ...dismissal]);
}
