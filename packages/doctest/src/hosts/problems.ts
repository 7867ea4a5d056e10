import {
  type Advice,
  code,
  count,
  type Diagnostic,
  isInArea,
  type Location,
  type Markup,
  note,
} from "@rulemark/diagnostics";
import { describeEngine, type EngineName } from "@rulemark/rules";
import { findLawsAtStake } from "../judge/laws.ts";
import { explainLaws } from "../problems/laws.ts";
import type { Difference } from "./difference.ts";

const MAX_LISTED = 5;

interface HostExplanation {
  readonly message: Markup;
  readonly location?: Location;
  readonly advices: readonly Advice[];
  readonly cause?: Diagnostic;
}

/** `showFrames` shows where a diagnostic of the example stands in the rule file. */
export function differsOnHost(
  host: EngineName,
  difference: Difference,
  ours: readonly Diagnostic[],
  showFrames: (diagnostic: Diagnostic) => Advice[],
): HostExplanation {
  const { title } = describeEngine(host);
  const excuse = note([
    "If the difference is acceptable, mark the example ",
    code(`differs_on=${host}`),
    ".",
  ]);
  switch (difference.aspect) {
    case "failure":
      return cannotRun(host, difference.errors);
    case "fix": {
      // The host pastes the replacement in as text. It damages nothing where it changes nothing.
      const inFile = ours.filter(
        ({ location }) => location?.file.path === difference.path && location.file.text !== difference.theirs,
      );
      const laws = findLawsAtStake(inFile);
      return {
        message: laws
          ? `The plugin exported to ${title} would damage this code.`
          : `${title} fixes this example differently.`,
        advices: [
          note([`rulemark (-) and ${title} (+), in `, code(difference.path), ":"]),
          { kind: "diff", before: `${difference.ours}\n`, after: `${difference.theirs}\n` },
          ...explainLaws(laws),
          excuse,
        ],
      };
    }
    default: {
      const { aspect, theirs } = difference;
      const side = (engine: string, found: readonly Diagnostic[]): Advice[] => [
        note(found.length === 0 ? `${engine} reports nothing.` : `${engine} reports:`),
        ...found.slice(0, MAX_LISTED).flatMap(showFrames),
        ...(found.length > MAX_LISTED ? [note(`And ${found.length - MAX_LISTED} more.`)] : []),
      ];
      const apart = (own: readonly Diagnostic[], other: readonly Diagnostic[]): readonly Diagnostic[] =>
        own.toSorted((a, b) => Number(isAmong(a, other)) - Number(isAmong(b, other)));
      return {
        message:
          aspect === "count"
            ? `This example gives ${count(ours.length, "diagnostic")} on rulemark, but ${theirs.length} on ${title}.`
            : `${title} reports other code in this example than rulemark does.`,
        advices: [...side("rulemark", apart(ours, theirs)), ...side(title, apart(theirs, ours)), excuse],
      };
    }
  }
}

export function sameOnHost(host: EngineName): HostExplanation {
  const { title } = describeEngine(host);
  return {
    message: ["This example is marked ", code(`differs_on=${host}`), `, but ${title} gives the same result.`],
    advices: [note("Remove the mark.")],
  };
}

/** For the error of a host that is not there. */
export function adviseDroppingHost(error: Diagnostic, host: EngineName): Diagnostic {
  const advice = note([
    "To test without it, take ",
    code(host),
    " out of ",
    code("hosts"),
    " in the rule or the configuration.",
  ]);
  return { ...error, advices: [...(error.advices ?? []), advice] };
}

function cannotRun(host: EngineName, errors: readonly Diagnostic[]): HostExplanation {
  const { title } = describeEngine(host);
  const [first, ...others] = errors;
  // A host that is too old or has crashed is no reason to keep a rule off it.
  const isHostAtFault = first !== undefined && isInArea(first, host);
  const excuse = note([
    `To keep the rule off ${title}, write `,
    code("hosts: []"),
    " in its frontmatter, or mark its examples ",
    code(`differs_on=${host}`),
    ".",
  ]);
  return {
    message: `The rule does not run on ${title}.`,
    advices: [...others.map(({ message }) => note(message)), ...(isHostAtFault ? [] : [excuse])],
    cause: first,
  };
}

function isAmong({ location }: Diagnostic, others: readonly Diagnostic[]): boolean {
  return others.some(
    ({ location: other }) =>
      other?.file.path === location?.file.path &&
      other?.span?.start === location?.span?.start &&
      other?.span?.end === location?.span?.end,
  );
}
