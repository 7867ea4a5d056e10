import type { JsonDiagnostic } from "@rulemark/diagnostics";
import { execute, type Run } from "./measure.ts";
import { corpusProject, type LintRuns } from "./projects.ts";
import { twentyRules } from "./rule-sets.ts";

/** The text of each finding, by `rule path:line`, and a number where a line has several. */
type Findings = ReadonlyMap<string, string>;

interface Place {
  readonly rule: string;
  readonly path: string;
  readonly line: number;
  readonly text: string;
}

interface AstGrepMatch {
  readonly message: string;
  readonly file: string;
  readonly text: string;
  readonly range: { readonly start: { readonly line: number } };
}

interface BiomeDiagnostic {
  readonly message: string;
  readonly code: { readonly value: string };
  readonly location: { readonly path: string; readonly range: { readonly start: { readonly line: number } } };
}

/** A known reason why a peer does not report one of our findings, and what the finding's text then looks like. */
export type Cause = readonly [text: RegExp, reason: string];

interface Peer {
  readonly name: string;
  readonly findings: Findings;
}

const TYPE_ARGUMENTS: Cause = [
  /^(?:new )?[\w.]+</,
  "calls with type arguments, as in `new Array<T>(n)`, which it does not match",
];
const MISPARSED = "found by both, but its parser starts the match in the statements before";

/** Prints how our findings in JavaScript differ from each peer's. False if any difference has no known cause. */
export function compareFindings(): boolean {
  const runs = corpusProject("20-rules", twentyRules());
  const peers = [
    { name: "ast-grep", findings: runAstGrep(runs.astGrep) },
    { name: "Biome", findings: runBiome(runs.biome) },
  ];
  return compareWithPeers(runs.ours, peers, [TYPE_ARGUMENTS]);
}

/** Likewise for another language, and ast-grep alone. */
export function compareWithAstGrep(title: string, runs: LintRuns, causes: readonly Cause[]): boolean {
  return compareWithPeers(
    runs.ours,
    [{ name: `ast-grep, ${title}`, findings: runAstGrep(runs.astGrep) }],
    causes,
  );
}

function runAstGrep(run: Run): Findings {
  const matches: AstGrepMatch[] = JSON.parse(execute(run));
  return indexed(
    matches.map(({ message, file, range, text }) => ({
      rule: message,
      path: file,
      line: range.start.line + 1,
      text,
    })),
  );
}

function runBiome(run: Run): Findings {
  const report: { diagnostics: BiomeDiagnostic[] } = JSON.parse(execute(run));
  return indexed(
    report.diagnostics
      .filter(({ code }) => code.value === "plugin")
      .map(({ message, location: { path, range } }) => ({
        rule: message,
        path,
        line: range.start.line,
        text: "",
      })),
  );
}

function compareWithPeers(run: Run, peers: readonly Peer[], known: readonly Cause[]): boolean {
  const report: { diagnostics: JsonDiagnostic[] } = JSON.parse(execute(run));
  const ours = indexed(
    report.diagnostics.map(({ rule = "", path, start, text }) => ({ rule, path, line: start.line, text })),
  );
  console.log("| Peer | Its findings | Ours | Differences |\n|---|---|---|---|");
  const unexplained: string[] = [];
  for (const { name, findings: theirs } of peers) {
    const onlyTheirs = new Map([...theirs].filter(([key]) => !ours.has(key)));
    const counts = new Map<string, number>();
    for (const [key, text] of ours) {
      if (theirs.has(key)) continue;
      const wider = [...onlyTheirs].find(([other, span]) => isSameFile(key, other) && span.endsWith(text));
      if (wider) onlyTheirs.delete(wider[0]);
      const cause = wider ? MISPARSED : known.find(([looks]) => looks.test(text))?.[1];
      if (cause) counts.set(cause, (counts.get(cause) ?? 0) + 1);
      else unexplained.push(`Not reported by ${name}: ${key} ${text.slice(0, 100)}`);
    }
    for (const [key, text] of onlyTheirs)
      unexplained.push(`Reported only by ${name}: ${key} ${text.slice(0, 100)}`);
    const causes = Array.from(counts, ([cause, count]) => `${count} ${cause}`).join("; ");
    console.log(`| ${name} | ${theirs.size} | ${ours.size} | ${causes || "none with a known cause"} |`);
  }
  console.log();
  for (const line of unexplained) console.error(line);
  return unexplained.length === 0;
}

function isSameFile(key: string, other: string): boolean {
  return other.startsWith(key.slice(0, key.lastIndexOf(":") + 1));
}

/** The tools count columns in different units, so findings are told apart by line. */
function indexed(places: readonly Place[]): Findings {
  const findings = new Map<string, string>();
  for (const { rule, path, line, text } of places) {
    const place = `${rule} ${path.replaceAll("\\", "/")}:${line}`;
    let number = 1;
    while (findings.has(`${place} #${number}`)) number++;
    findings.set(`${place} #${number}`, text);
  }
  return findings;
}
