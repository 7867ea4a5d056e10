// Explains a match or a miss. No change to the rule is advised that has not been run on the same code.
import { type Advice, code, note, type SourceFile, type Span } from "@rulemark/diagnostics";
import {
  type Attempt,
  describeAttempt,
  type Explanation,
  guessTraps,
  type Interrupter,
  identifyValue,
  type Observer,
  Tracer,
  type Trap,
} from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import { canBecomeLoose } from "@rulemark/rules/engines";
import { editPattern } from "../edit-pattern.ts";
import type { EngineContext, Job } from "../engine.ts";
import { compileRule } from "./compile-rule.ts";
import { JobRun } from "./job-run.ts";

/** Runs a rule on the job's code, and gives the places in its first file that it reports. */
type Trial = (rule: Rule, observer?: Observer, afterRule?: () => void) => Promise<Span[]>;

/** What is kept of the nearest attempt, whose tree is gone once the run ends. */
interface Traced {
  readonly explanation: Explanation;
  readonly cameNear: boolean;
  readonly traps: readonly Trap[];
  readonly failedPart: Span;
  readonly failedOn: string;
  /** Present for a component. */
  readonly scripts: readonly Span[] | undefined;
}

export async function explain(
  job: Job,
  focus: Span | "miss",
  context: EngineContext,
  interrupt?: Interrupter,
): Promise<Explanation | undefined> {
  const [active] = job.rules;
  const [file] = job.files;
  if (!active || !file) return undefined;
  const { rule } = active;
  const run: Trial = async (tried, observer, afterRule) => {
    const compiled = await compileRule(tried, context, observer);
    const files = compiled.query?.shape === "multifile" ? job.files : [file];
    const own = { ...job, files, rules: [{ ...active, rule: tried }] };
    const { diagnostics } = new JobRun(own, context, () => compiled, { interrupt, afterRule }).result();
    return diagnostics.flatMap(({ location }) => (location?.file === file && location.span) || []);
  };

  const tracer = new Tracer(focus);
  let traced = undefined as Traced | undefined;
  const reported = await run(rule, tracer.observer, () => {
    traced = tracer.nearest && summarize(tracer.nearest, rule, file);
  });
  if (!traced || traced.explanation.isMatch) return traced?.explanation;

  const { explanation, cameNear, scripts } = traced;
  const isInMarkup = (span: Span): boolean => scripts?.every((script) => !overlap(script, span)) ?? false;
  const gained = (
    canBecomeLoose(rule, context.config?.hosts ?? []) ? await run({ ...rule, match: "loose" }) : []
  ).filter((span) => !reported.some((old) => old.start === span.start && old.end === span.end));
  // A failed example does not say which of its code should have matched. If a loose run finds something in the
  // markup, that is more likely what was meant than the nearest miss in a script.
  const isAboutMarkup =
    focus === "miss" ? scripts && (!cameNear || gained.some(isInMarkup)) : !cameNear && isInMarkup(focus);
  const place = focus === "miss" ? (cameNear && !isAboutMarkup ? explanation.candidate : undefined) : focus;
  const loose = gained.some((span) => !place || overlap(span, place))
    ? [note(["With ", code("match: loose"), " in the frontmatter, the rule reports this."])]
    : [];
  if (isAboutMarkup)
    return { isMatch: false, isInMarkup: true, advices: describeMarkup(rule), remedies: loose };

  const trap = await confirmTrap(traced, rule, run);
  const advice = trap ? describeTrap(trap) : [];
  const aside = scripts && focus === "miss" && !trap && loose.length === 0 ? describeMarkup(rule) : [];
  return trap?.isAlternative
    ? { ...explanation, remedies: [...advice, ...loose] }
    : { ...explanation, advices: [...explanation.advices, ...advice, ...aside], remedies: loose };
}

function summarize(attempt: Attempt, rule: Rule, { text, path }: SourceFile): Traced {
  const { step } = attempt;
  const { program, compilation } = step.part.context;
  return {
    explanation: describeAttempt(attempt),
    cameNear: attempt.progress > 0,
    // A library's text is not the rule's to change.
    traps: !attempt.isMatch && program.source === rule.pattern.source ? guessTraps(step) : [],
    failedPart: step.part.pattern,
    failedOn: identifyValue(step.subject ?? step.value),
    scripts: compilation.language.readMarkup?.(text, path)?.scripts,
  };
}

function overlap(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The first trap with whose spelling the part that failed matches the code that it failed on. */
async function confirmTrap(
  { traps, failedPart, failedOn }: Traced,
  rule: Rule,
  run: Trial,
): Promise<Trap | undefined> {
  for (const trap of traps) {
    const { start, end, text } = trap.respelling;
    const respelled = editPattern(rule, trap.respelling).rule;
    const partEnd = failedPart.end + text.length - (end - start);
    let isConfirmed = false;
    const observer: Observer = ({ pattern, piece, context }, matcher) => {
      const isPart = !piece && pattern.start === failedPart.start && pattern.end === partEnd;
      if (!isPart || context.program.source !== respelled.pattern.source) return matcher;
      return (value, frame) => {
        const isMatch = matcher(value, frame);
        isConfirmed ||= isMatch && identifyValue(value) === failedOn;
        return isMatch;
      };
    };
    await run(respelled, observer);
    if (isConfirmed) return trap;
  }
  return undefined;
}

function describeTrap({ cause, respelling, isAlternative }: Trap): Advice[] {
  const lead = isAlternative
    ? ["This snippet matches it, and can stand beside yours in an ", code("or"), ":"]
    : [...(cause ?? []), " This spelling works here:"];
  return [note(lead), { kind: "list", items: [[respelling.text]] }];
}

function describeMarkup({ match }: Rule): Advice[] {
  const read =
    match === "loose"
      ? ["In a Vue, Svelte or Astro file, this rule reads the scripts and the expressions in the markup."]
      : [
          "In a Vue, Svelte or Astro file, this rule reads only the scripts. A rule with ",
          code("match: loose"),
          " also reads the expressions in the markup.",
        ];
  return [
    note(read),
    note([
      "No snippet or node pattern matches the markup's tags, attributes or text. A search of the file's text finds them, as in ",
      code('file($body) where { $body <: includes "v-html" }'),
      ".",
    ]),
  ];
}
