import type { Example } from "@rulemark/rules";
import { hasPassed, type RuleResult } from "../result.ts";
import { sectionOf, writeHeading } from "./format.ts";
import { parseSection, type Section } from "./parse.ts";
import { isAbout, sectionHolds, type Tolerance } from "./section-holds.ts";

export interface Pairing {
  /** The stored section of each example that has one. */
  readonly owned: ReadonlyMap<Example, Section>;
  /** The examples that passed, and whose section is missing or says something else. */
  readonly outdated: readonly Example[];
  /** The sections that no example can own. */
  readonly strays: readonly Section[];
}

/** Finds each example's section. Two examples may have the same code, so the surest claims come first. */
export async function pairSections(
  { rule, examples }: RuleResult,
  sections: readonly Section[],
  tolerance: Tolerance,
): Promise<Pairing> {
  const free = new Set(sections);
  const owned = new Map<Example, Section>();
  const claim = async (
    example: Example,
    fits: (section: Section) => boolean | Promise<boolean>,
  ): Promise<void> => {
    for (const section of owned.has(example) ? [] : free) {
      if (!(await fits(section))) continue;
      free.delete(section);
      owned.set(example, section);
      return;
    }
  };

  const passed = examples.filter(hasPassed);
  const reporting = passed.filter(({ diagnostics }) => diagnostics.length > 0);
  for (const result of reporting) {
    const { body } = parseSection(sectionOf(result) ?? "");
    await claim(result.example, (section) => section.body === body);
  }
  for (const result of reporting)
    await claim(
      result.example,
      (section) => isAbout(section, result.example) && sectionHolds(section, result, tolerance),
    );
  const holding = new Set(owned.keys());

  const proven = new Set(passed.map(({ example }) => example));
  const unproven = rule.examples.filter((example) => !proven.has(example));
  const mayReport = unproven.filter(({ expectation }) => expectation.count !== 0);
  for (const example of [...mayReport, ...proven, ...unproven])
    await claim(example, (section) => isAbout(section, example));
  // An example that was edited, and has not passed since, keeps the section of its old code.
  for (const example of mayReport) await claim(example, ({ heading }) => heading === writeHeading(example));
  for (const example of rule.examples)
    if (mayReport.includes(example) || reporting.some((result) => result.example === example))
      await claim(example, () => true);

  const outdated = passed
    .filter(
      ({ example, diagnostics }) => !holding.has(example) && (diagnostics.length > 0 || owned.has(example)),
    )
    .map(({ example }) => example);
  return { owned, outdated, strays: [...free] };
}
