import type { Diagnostic } from "@rulemark/diagnostics";
import { type FileReport, type FixableFinding, isRunFailure, listFixesToTry } from "../finding.ts";
import {
  applyPass,
  firstRevision,
  type Revision,
  stillOpen,
  withGuarded,
  withRefused,
} from "../pass/revision.ts";
import { fixesDoNotSettle, fixLimitReached } from "../problems.ts";
import type { Refusal, Runaway, Safeguards } from "../rewrite.ts";
import { findLastUses } from "./last-use.ts";
import { Progress, type Stall } from "./progress.ts";

export interface FixPolicy {
  /** Whether unsafe fixes are made without asking. */
  readonly unsafe: boolean;
  readonly maxPerFile: number;
}

/** Takes one file through its passes. After each step that changes it, the caller must lint it and set `report`. */
export class FileFixer<Report extends FileReport> {
  revision: Revision;
  report: Report;
  private readonly policy: FixPolicy;
  private readonly safeguards: Safeguards;
  private readonly originalLength: number;
  /** Where to start over without the rules that do not settle: after the last fix that the user chose. */
  private checkpoint: Revision;
  private progress: Progress;
  /** The text before the last pass that changed it. */
  private previousText: string;
  /** The first finding that each rule fixed since the checkpoint. */
  private readonly firstFixed = new Map<string, FixableFinding>();
  private readonly banned = new Set<string>();
  private readonly stalls: Refusal[] = [];
  /** The limit is set only once the fixes have settled without it, or it would cut a runaway rule off midway. */
  private isLimited = false;

  constructor(report: Report, safeguards: Safeguards, policy: FixPolicy) {
    this.revision = firstRevision(report.file);
    this.checkpoint = this.revision;
    this.report = report;
    this.policy = policy;
    this.safeguards = safeguards;
    this.originalLength = report.file.text.length;
    this.progress = new Progress(this.originalLength);
    this.previousText = report.file.text;
  }

  get refusals(): Refusal[] {
    return [...this.revision.refusals, ...this.stalls];
  }

  get problems(): Diagnostic[] {
    const { origin, applied } = this.revision;
    const { maxPerFile } = this.policy;
    const isCutOff = this.isLimited && applied.length >= maxPerFile;
    const refused = this.refusals.map(({ problem }) => problem);
    return [...refused, ...(isCutOff ? [fixLimitReached(origin, maxPerFile)] : [])];
  }

  /** Makes one pass of the fixes that need no asking. False when the file has settled. */
  async step(): Promise<boolean> {
    let isObstructed = this.report.problems.some(isRunFailure);
    for (;;) {
      const runaway = isObstructed ? this.progress.hitObstacle() : undefined;
      if (runaway) return this.ban(runaway);
      const room = this.isLimited ? this.room() : Infinity;
      const waiting = this.open().filter(({ fix }) => this.policy.unsafe || fix.safety === "safe");
      if (waiting.length === 0 || room === 0) {
        if (this.revision.applied.length <= this.policy.maxPerFile) return false;
        this.isLimited = true;
        return this.startOver();
      }
      const stall = this.progress.begin(this.revision, waiting);
      if (stall) return this.ban(stall);
      const lastUses = findLastUses(waiting);
      const ready = waiting.filter((finding) => !lastUses.has(finding));
      const { revision, made } = await applyPass(this.revision, ready, this.safeguards, room);
      isObstructed = revision.refusals.length > this.revision.refusals.length;
      if (made.length > 0) this.previousText = this.revision.file.text;
      this.revision = revision;
      this.progress.end(made);
      for (const finding of made)
        if (!this.firstFixed.has(finding.category)) this.firstFixed.set(finding.category, finding);
      if (made.length > 0) return true;
    }
  }

  /** The next unsafe fix to ask about, from the top of the file down. */
  nextQuestion(): FixableFinding | undefined {
    const [question] = this.open()
      .filter(({ fix, brokenFix }) => fix.safety === "unsafe" && !brokenFix)
      .sort((a, b) => a.location.span.start - b.location.span.start);
    if (!question || this.room() > 0) return question;
    this.isLimited = true;
    return undefined;
  }

  /** True when the file has changed. */
  async answer(finding: FixableFinding, isAccepted: boolean): Promise<boolean> {
    const before = this.revision.file;
    this.revision = isAccepted
      ? (await applyPass(this.revision, [finding], this.safeguards)).revision
      : withRefused(this.revision, [finding]);
    this.checkpoint = this.revision;
    this.startOver();
    return this.revision.file !== before;
  }

  private room(): number {
    return Math.max(0, this.policy.maxPerFile - this.revision.applied.length);
  }

  private open(): FixableFinding[] {
    const { findings, suppressed } = this.report;
    if (suppressed.length > 0) this.revision = withGuarded(this.revision, suppressed);
    const fixable = listFixesToTry(findings).filter(({ category }) => !this.banned.has(category));
    return stillOpen(this.revision, fixable);
  }

  private ban({ categories, cause, passes }: Stall): true {
    const [first, ...others] = [...this.firstFixed.values()].filter(({ category }) =>
      categories.has(category),
    );
    const runaway: Runaway = { cause, passes, before: this.previousText, after: this.revision.file.text };
    if (first)
      this.stalls.push({
        kind: "unsettled",
        ...runaway,
        problem: fixesDoNotSettle([first, ...others], runaway),
      });
    for (const category of categories) this.banned.add(category);
    return this.startOver();
  }

  private startOver(): true {
    this.revision = this.checkpoint;
    this.progress = new Progress(this.originalLength);
    this.firstFixed.clear();
    return true;
  }
}
