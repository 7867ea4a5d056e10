/*
 * A rule may be about a form: a rule against single quotes is right to pass double ones. Its page tells. Either the
 * rule's name says so, or some valid or fixed code is reported as soon as the form is taken out of it.
 */
import { plainText } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import { type Rule, type VariationKind, wordsOf } from "@rulemark/rules";
import { filesOf } from "../judge/example-job.ts";
import { hasPassed, type RuleResult } from "../result.ts";
import { type BlindSpot, isMiss } from "./judge-probe.ts";
import { countGain, listJobs, type Probe, planProbes, runJobs, type Specimen } from "./probes.ts";
import type { Change } from "./variations/change.ts";
import { FORMS } from "./variations/forms.ts";

const TOPICS: Readonly<Partial<Record<VariationKind, RegExp>>> = {
  types:
    /\b(?:annotations?|(?:un)?typed|typedef|type hints?|return types?|type (?:arguments?|parameters?))\b/,
  parentheses: /\b(?:parens|parenthes[ie]s|mixed operators)\b/,
  "optional-chain": /\boptional chain/,
  brackets: /\b(?:dot|bracket) notation\b/,
  quotes: /\bquot(?:es?|ed)\b/,
  keys: /\b(?:shorthand|quote props)\b/,
  defaults: /\bdefaults?\b/,
  order: /\b(?:sort|sorted|order|ordered|ordering|alphabetical)\b/,
  braces: /\b(?:braces?|curly|body style)\b/,
};

function isNamedAfter({ name }: Rule, kind: VariationKind): boolean {
  return TOPICS[kind]?.test(wordsOf(name).join(" ")) ?? false;
}

/** A rule about one kind of quotes, keys, braces or defaults is about them all. */
const SINGLE_TOPICS: readonly VariationKind[] = ["quotes", "keys", "braces", "defaults"];

function findTopic({ form }: Change): string {
  const { kind } = FORMS[form];
  return SINGLE_TOPICS.includes(kind) ? kind : form;
}

/** Leaves out the misses that the pages show to be meant. All rules' reversals are run together. */
export async function dropIntended(
  found: ReadonlyMap<RuleResult, readonly BlindSpot[]>,
  engine: Engine,
): Promise<Map<RuleResult, BlindSpot[]>> {
  const reversals = new Map<RuleResult, Probe[]>();
  for (const [result, spots] of found) reversals.set(result, await planReversals(result, spots));
  const answers = await runJobs(engine, [...reversals.values()].flat().flatMap(listJobs));

  return new Map(
    Array.from(found, ([result, spots]) => {
      const decisive = (reversals.get(result) ?? []).filter((probe) => (countGain(probe, answers) ?? 0) > 0);
      const intended = new Set(decisive.map(({ change }) => findTopic(change)));
      const accepted = listAcceptedCode(result).flatMap(({ files }) =>
        files.map(({ text }) => squeeze(text)),
      );
      const isMeant = ({ probe: { change, changed } }: BlindSpot): boolean =>
        intended.has(findTopic(change)) ||
        isNamedAfter(result.rule, FORMS[change.form].kind) ||
        accepted.some((text) => text.includes(squeeze(changed.text)));
      return [result, spots.filter((spot) => !isMiss(spot) || !isMeant(spot))];
    }),
  );
}

async function planReversals(result: RuleResult, spots: readonly BlindSpot[]): Promise<Probe[]> {
  const topics = new Set(spots.filter(isMiss).map(({ probe }) => findTopic(probe.change)));
  if (topics.size === 0) return [];
  const { name, title, summary } = result.rule;
  const messages = result.examples.flatMap(({ diagnostics }) => diagnostics.map(({ message }) => message));
  const wording = ` ${wordsOf([name, title, summary, ...messages].map(plainText).join(" ")).join(" ")} `;
  // A rule that asks for `timeout`, and is content with any other argument, has a blind spot.
  const isAskedFor = ({ item }: Change): boolean =>
    item !== undefined && wording.includes(` ${wordsOf(item).join(" ")} `);
  const isWanted = (change: Change): boolean =>
    change.direction === "reversal" && topics.has(findTopic(change)) && !isAskedFor(change);
  const probes: Probe[] = [];
  for (const specimen of listAcceptedCode(result))
    probes.push(...((await planProbes(specimen, isWanted)) ?? []));
  return probes;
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
