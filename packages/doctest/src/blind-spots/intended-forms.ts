/*
 * A rule may be about a form: a rule against single quotes is right to pass double ones. Its page tells. Either the
 * rule's name says so, or some valid or fixed code is reported as soon as the form is taken out of it.
 */
import type { Engine } from "@rulemark/engines";
import { type Rule, type VariationKind, wordsOf } from "@rulemark/rules";
import { filesOf } from "../judge/example-job.ts";
import { hasPassed, type RuleResult } from "../result.ts";
import { type BlindSpot, isMiss } from "./judge-probe.ts";
import { countGain, listJobs, type Probe, planProbes, runJobs, type Specimen } from "./probes.ts";
import { FORMS } from "./variations/forms.ts";

const TOPICS: Readonly<Partial<Record<VariationKind, RegExp>>> = {
  types:
    /\b(?:annotations?|(?:un)?typed|typedef|type hints?|return types?|type (?:arguments?|parameters?))\b/,
  parentheses: /\b(?:parens|parenthes[ie]s|mixed operators)\b/,
  "optional-chain": /\boptional chain/,
  brackets: /\b(?:dot|bracket) notation\b/,
  quotes: /\bquot(?:es?|ed)\b/,
  keys: /\b(?:shorthand|quote props)\b/,
  order: /\b(?:sort|sorted|order|ordered|ordering|alphabetical)\b/,
  braces: /\b(?:braces?|curly|body style)\b/,
};

function isNamedAfter({ name }: Rule, kind: VariationKind): boolean {
  return TOPICS[kind]?.test(wordsOf(name).join(" ")) ?? false;
}

/** Leaves out the misses that the pages show to be meant. All rules' reversals are run together. */
export async function dropIntended(
  found: ReadonlyMap<RuleResult, readonly BlindSpot[]>,
  engine: Engine,
): Promise<Map<RuleResult, BlindSpot[]>> {
  const reversals = new Map<RuleResult, Probe[]>();
  for (const [result, spots] of found) {
    const forms = new Set(spots.filter(isMiss).map(({ probe }) => probe.change.form));
    const probes: Probe[] = [];
    for (const specimen of forms.size > 0 ? listAcceptedCode(result) : [])
      probes.push(
        ...((await planProbes(
          specimen,
          ({ direction, form }) => direction === "reversal" && forms.has(form),
        )) ?? []),
      );
    reversals.set(result, probes);
  }
  const answers = await runJobs(engine, [...reversals.values()].flat().flatMap(listJobs));

  return new Map(
    Array.from(found, ([result, spots]) => {
      const decisive = (reversals.get(result) ?? []).filter((probe) => (countGain(probe, answers) ?? 0) > 0);
      const intended = new Set(decisive.map(({ change }) => change.form));
      const accepted = listAcceptedCode(result).flatMap(({ files }) =>
        files.map(({ text }) => squeeze(text)),
      );
      const isMeant = ({ probe }: BlindSpot): boolean =>
        intended.has(probe.change.form) ||
        isNamedAfter(result.rule, FORMS[probe.change.form].kind) ||
        accepted.some((text) => text.includes(squeeze(probe.changed.text)));
      return [result, spots.filter((spot) => !isMiss(spot) || !isMeant(spot))];
    }),
  );
}

/** Valid examples, the valid lines of the others, and what the fixes write. */
function listAcceptedCode({ rule, examples }: RuleResult): Specimen[] {
  return examples.filter(hasPassed).flatMap(({ example, diagnostics, output }) => {
    const isPartlyValid = diagnostics.length === 0 || example.files.some(({ lines }) => lines);
    const versions = [...(isPartlyValid ? [filesOf(example)] : []), ...(output ? [output] : [])];
    return versions.map((files) => ({ rule, example, files, diagnostics: [] }));
  });
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, "");
}
