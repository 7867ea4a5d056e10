import { type Diagnostic, groupBy, type SourceFile } from "@rulemark/diagnostics";
import type { Engine, Job, JobResult, OutputFile } from "@rulemark/engines";
import { isAssist } from "@rulemark/rules/engines";
import { createResultCheck, type ResultFault } from "./check-result.ts";
import { Destinations } from "./destinations.ts";
import { type FileReport, isFinding } from "./finding.ts";
import type { AppliedFix, Refusal, Rewrite, Safeguards } from "./rewrite.ts";
import { readProposals, rewriteOnce } from "./rewrite-once.ts";
import { type FixOptions, type FixTarget, type Inspect, settleFiles } from "./settle/settle-files.ts";

/** One rule and a project that exists only in memory: an example, or the files in the site's editor. */
export interface Sandbox {
  /** The rule's first run, with `wantsOutput`. */
  readonly job: Job;
  readonly result: JobResult;
  /** All files, also those that the job leaves out. */
  readonly files: readonly SourceFile[];
  /** Whether the rule runs on a path, which may be one that a fix has moved a file to. */
  isCovered(path: string): boolean;
  readonly needsAllFiles: boolean;
}

export interface SandboxOutcome {
  /** Every file afterwards: the sandbox's in their order, then new ones. */
  readonly files: readonly OutputFile[];
  readonly applied: readonly AppliedFix[];
  readonly refusals: readonly Refusal[];
}

export interface RewrittenSandbox extends SandboxOutcome {
  /** What is wrong with the engine's own output. */
  readonly proposalFault?: ResultFault;
}

export interface SettledSandbox extends SandboxOutcome {
  /** Why the rule could not finish on the fixed files. */
  readonly failures: readonly Diagnostic[];
}

interface SandboxTarget extends FixTarget<FileReport> {
  readonly sandbox: Sandbox;
}

/** An assist is run once, and not until it settles. */
export function runsAssist({ job }: Pick<Sandbox, "job">): boolean {
  return job.rules.some(({ rule }) => isAssist(rule));
}

/** What `apply` would write. The rule is not run again. */
export async function rewriteSandbox(engine: Engine, sandbox: Sandbox): Promise<RewrittenSandbox> {
  const safeguards = createSafeguards(engine, sandbox);
  const proposals = readProposals(sandbox.result);
  const rewrites: Rewrite[] = [];
  let proposalFault: ResultFault | undefined;
  for (const file of sandbox.files) {
    const rewrite = await rewriteOnce(reportOn(file, sandbox.result), proposals.get(file.path), safeguards);
    proposalFault ??= rewrite.proposalFault;
    rewrites.push(rewrite);
  }
  return { ...combine(rewrites), proposalFault };
}

/**
 * What `check --fix` would write, in the order of the sandboxes. All go to the engine in one call for each pass,
 * since an engine may start a process for each call.
 */
export async function settleSandboxes(
  engine: Engine,
  sandboxes: readonly Sandbox[],
  options: Pick<FixOptions, "unsafe">,
): Promise<SettledSandbox[]> {
  const targets = sandboxes.flatMap((sandbox) => {
    const safeguards = createSafeguards(engine, sandbox);
    const group = sandbox.needsAllFiles ? sandbox : undefined;
    return sandbox.files.map(
      (file): SandboxTarget => ({ sandbox, safeguards, group, report: reportOn(file, sandbox.result) }),
    );
  });

  const inspect: Inspect<SandboxTarget, FileReport> = async (requests) => {
    const shares = [...groupBy(requests, ({ target }) => target.sandbox)];
    const results = await engine.run(
      shares.map(([{ job, isCovered }, share]) => ({
        rules: job.rules,
        root: job.root,
        files: share.map(({ file }) => file).filter(({ path }) => isCovered(path)),
      })),
    );
    const bySandbox = new Map(shares.map(([sandbox], index) => [sandbox, results[index]]));
    return requests.map(({ target, file }) => {
      const result = bySandbox.get(target.sandbox);
      if (!result) throw new Error("The engine answered fewer jobs than it was given.");
      return reportOn(file, result);
    });
  };

  const fixed = await settleFiles(targets, inspect, options);
  let start = 0;
  return sandboxes.map(({ files }) => {
    const own = fixed.slice(start, start + files.length);
    start += files.length;
    return { ...combine(own), failures: [...new Set(own.flatMap(({ remaining }) => remaining.problems))] };
  });
}

/** Why `check --fix` would end with an error, if it would. */
export function findObstacle({ refusals, failures }: SettledSandbox): Diagnostic | undefined {
  return refusals[0]?.problem ?? failures[0];
}

function createSafeguards(engine: Engine, { job, files }: Sandbox): Safeguards {
  const rules = job.rules.map(({ rule }) => rule);
  const paths = files.map(({ path }) => path);
  return {
    checkResult: createResultCheck(engine, rules),
    destinations: Destinations.among(job.root ?? "/project", paths),
  };
}

/** A problem may be located in the rule file, or nowhere, so each file bears all those of its job. */
function reportOn(file: SourceFile, { diagnostics, problems }: JobResult): FileReport {
  const findings = diagnostics.filter(isFinding).filter(({ location }) => location.file.path === file.path);
  return { file, findings, suppressed: [], problems };
}

function combine(rewrites: readonly Rewrite[]): SandboxOutcome {
  return {
    files: [
      ...rewrites.map(({ before, after: { path, text } }) => ({ origin: before.path, path, text })),
      ...rewrites.flatMap(({ newFiles }) => newFiles),
    ],
    applied: rewrites.flatMap(({ applied }) => applied),
    refusals: rewrites.flatMap(({ refusals }) => refusals),
  };
}
