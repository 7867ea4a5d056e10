import { DiagnosticError } from "@rulemark/diagnostics";
import type { RuleChoice } from "@rulemark/lint";
import { CONFIG_FILE, type Config, type Project } from "@rulemark/rules";
import type { Invocation } from "../command.ts";
import { badReason, flagsConflict, notACount, unsafeWithoutFix } from "./problems.ts";

export const REPORTERS = ["pretty", "concise", "json", "sarif", "github", "gitlab", "junit"] as const;

export type Reporter = (typeof REPORTERS)[number];

export interface CheckSettings {
  readonly choice: RuleChoice;
  readonly reporter: Reporter;
  /** No flag replaces or narrows the project's rules. */
  readonly hasAllRules: boolean;
  readonly fix?: {
    /** Under the settings of the nearest project around a file. */
    allowsUnsafe(settings: Config["fix"]): boolean;
    readonly interactive: boolean;
  };
  /** The reason to put into suppression comments. */
  readonly suppress?: string;
  readonly dryRun: boolean;
  readonly baseline?: "update" | "prune";
  /** `--patterns` has replaced the rules of all projects, nested ones too. */
  readonly hasGivenRules: boolean;
  readonly cache: boolean;
  readonly threads?: number;
  readonly maxWarnings: number;
  readonly maxDiagnostics: number;
  readonly timing: boolean;
  readonly verbose: boolean;
}

const MAX_DIAGNOSTICS_ON_A_TERMINAL = 50;

export function checkSettings(invocation: Invocation, { config }: Project): CheckSettings {
  const { has, list, value } = invocation;
  rejectConflicts(invocation);
  const suppress = value("suppress")?.trim();
  if (suppress !== undefined && /^$|[\p{Cc}\u2028\u2029]|\*\/|--!?>/u.test(suppress))
    throw new DiagnosticError(badReason());
  const fixes = has("fix") || has("interactive") || (has("dry-run") && suppress === undefined);
  if (has("unsafe") && !fixes) throw new DiagnosticError(unsafeWithoutFix());
  // The configuration's wish to be asked must neither stop a script nor let unsafe fixes through unseen.
  const allowsUnsafe = ({ unsafe, interactive }: Config["fix"]): boolean =>
    has("unsafe") || (unsafe && !interactive);
  const canAsk = !has("dry-run") && !has("stdin-file-path") && process.stdin.isTTY === true;
  const interactive = has("interactive") || (config.fix.interactive && canAsk);
  const shown =
    value("max-diagnostics") ?? (process.stdout.isTTY ? `${MAX_DIAGNOSTICS_ON_A_TERMINAL}` : "none");
  // As in ESLint, -1 stands for no limit.
  const warnings = value("max-warnings") ?? "-1";
  const threads = process.env.RULEMARK_THREADS;
  return {
    choice: { only: list("only"), skip: list("skip"), nursery: has("nursery") },
    reporter: REPORTERS.find((name) => name === value("reporter")) ?? "pretty",
    hasAllRules:
      !has("only") && !has("skip") && !has("patterns") && (config.path ?? CONFIG_FILE) === CONFIG_FILE,
    hasGivenRules: has("patterns"),
    fix: fixes ? { allowsUnsafe, interactive } : undefined,
    suppress,
    dryRun: has("dry-run"),
    baseline: has("update-baseline") ? "update" : has("prune-baseline") ? "prune" : undefined,
    cache: !has("no-cache") && !has("timing") && !has("stdin-file-path"),
    threads: threads ? countFrom("RULEMARK_THREADS", threads) : undefined,
    maxWarnings: warnings === "-1" ? Infinity : countFrom("--max-warnings", warnings),
    maxDiagnostics: shown === "none" ? Infinity : countFrom("--max-diagnostics", shown),
    timing: has("timing"),
    verbose: has("verbose"),
  };
}

const CONFLICTS: readonly (readonly [flags: readonly string[], others: readonly string[], why: string])[] = [
  [["staged"], ["changed"], "One checks the index, and the other the work tree."],
  [["stdin-file-path"], ["staged", "changed"], "Only the text on standard input is checked."],
  [["stdin-file-path"], ["interactive"], "Standard input holds the text, so it cannot hold the answers."],
  [["update-baseline"], ["prune-baseline"], "An update removes what is gone too, and adds what is new."],
  [["update-baseline"], ["suppress"], "A finding needs either an entry or a comment."],
  [
    ["update-baseline", "prune-baseline"],
    ["dry-run"],
    "A plain run shows what is new, and counts what is gone.",
  ],
  [
    ["update-baseline", "prune-baseline"],
    ["stdin-file-path"],
    "A baseline is about the files as they are saved.",
  ],
];

function rejectConflicts(invocation: Invocation): void {
  for (const [flags, others, why] of CONFLICTS) {
    const [flag, other] = [flags.find(invocation.has), others.find(invocation.has)];
    if (flag && other) throw new DiagnosticError(flagsConflict(`--${flag}`, `--${other}`, why));
  }
  rejectPathsWithStdin(invocation, invocation.operands);
}

export function rejectPathsWithStdin({ has }: Invocation, paths: readonly string[]): void {
  if (has("stdin-file-path") && paths.length > 0)
    throw new DiagnosticError(
      flagsConflict("--stdin-file-path", "paths", "Only the text on standard input is read."),
    );
}

function countFrom(source: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new DiagnosticError(notACount(source, text));
  return Number(text);
}
