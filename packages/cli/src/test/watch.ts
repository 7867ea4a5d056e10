import { DiagnosticError, printableLine } from "@rulemark/diagnostics";
import {
  isSuccess,
  mergeOutcomes,
  type Round,
  type Scope,
  selectNestedTests,
  type TestOptions,
  WatchSession,
  watchedPaths,
  watchPaths,
} from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import type { Project } from "@rulemark/rules";
import type { ExitCode, Invocation } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics, printError } from "../output.ts";
import { canReadKeys, listenForKeys } from "./keys.ts";
import { openTestedProjects } from "./open-projects.ts";
import { report } from "./report.ts";
import { filterOf } from "./settings.ts";

type Request = Scope | "quit";

const REQUEST_BY_KEY: Readonly<Record<string, Request>> = { a: "all", f: "failed", u: "update", q: "quit" };
const CLEAR_SCREEN = "\x1b[2J\x1b[H";

/** Ends on `q` or an interrupt, with the exit code that the rules then deserve. */
export async function watchTests(invocation: Invocation, options: TestOptions): Promise<ExitCode> {
  const paths = watchedPaths((await openProject(invocation)).project);
  const isPretty = (invocation.value("reporter") ?? "pretty") === "pretty";
  const say = isPretty ? print : printError;
  const sessions = new Map<string, WatchSession>();
  // Requests that come during a round wait for its end, and equal ones become one.
  const requests = new Set<Request>(["all"]);
  let wake = (): void => {};
  const request = (what: Request | undefined): void => {
    if (what && !(what === "update" && options.snapshots === "off")) requests.add(what);
    wake();
  };
  const quit = (): void => request("quit");

  const watcher = watchPaths(paths, () => request("changed"));
  const stopKeys = canReadKeys() ? listenForKeys((key) => request(REQUEST_BY_KEY[key])) : undefined;
  process.once("SIGINT", quit).once("SIGTERM", quit);

  const clear = (): void => {
    if (stopKeys && isPretty) process.stdout.write(CLEAR_SCREEN);
  };
  const follow = (projects: readonly Project[]): void => {
    const all = projects.map((project) =>
      watchedPaths(project, sessions.get(project.root)?.listDependencies()),
    );
    watcher.retarget({
      files: all.flatMap(({ files }) => files),
      folders: all.flatMap(({ folders }) => folders),
    });
  };
  const runRound = async (scope: Scope): Promise<ExitCode> => {
    const startedAt = performance.now();
    try {
      const { start, inner } = await openTestedProjects(invocation);
      follow([start, ...inner]);
      const rounds = new Map<Project, Round>();
      for (const { project, selection } of selectNestedTests(start, inner, filterOf(invocation))) {
        const session = sessions.get(project.root) ?? new WatchSession();
        sessions.set(project.root, session);
        rounds.set(
          project,
          await session.run({ project, engine: createEngine(project) }, selection, options, scope),
        );
      }
      follow([start, ...inner]);
      const round = mergeRounds(start, rounds);
      const ranNothing = round.outcome.rules.length === 0 && isSuccess(round.outcome) && !hasNews(round);
      // The last failure stays on screen until there is something to put in its place.
      if (!ranNothing) clear();
      if (ranNothing) say(scope === "changed" ? "The change affects no rule." : "No rule is failing.");
      else report(round.outcome, { project: start, invocation, startedAt });
      if (round.gone.length > 0) say(`\nRemoved: ${printableLine(round.gone.join(", "))}`);
      if (round.stillFailing.length > 0)
        say(`\n${colors.red("Still failing:")} ${printableLine(round.stillFailing.join(", "))}`);
      return isSuccess(round.outcome) && round.stillFailing.length === 0 ? 0 : 1;
    } catch (error) {
      // A configuration is often wrong between two saves.
      if (!(error instanceof DiagnosticError)) throw error;
      clear();
      printDiagnostics(error.diagnostics, { stream: process.stderr });
      return 2;
    }
  };

  let exitCode: ExitCode = 0;
  try {
    for (;;) {
      while (requests.size === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      const [next = "quit"] = requests;
      if (next === "quit") return exitCode;
      requests.delete(next);
      exitCode = await runRound(next);
      say(`\n${waitingLine(stopKeys !== undefined, options)}\n`);
    }
  } finally {
    watcher.close();
    stopKeys?.();
    process.off("SIGINT", quit).off("SIGTERM", quit);
  }
}

function mergeRounds(start: Project, rounds: ReadonlyMap<Project, Round>): Round {
  return {
    outcome: mergeOutcomes(
      start,
      new Map(Array.from(rounds, ([project, { outcome }]) => [project, outcome])),
    ),
    gone: [...rounds.values()].flatMap(({ gone }) => gone),
    stillFailing: [...rounds.values()].flatMap(({ stillFailing }) => stillFailing),
  };
}

function hasNews({ outcome: { warnings, snapshots, skipped } }: Round): boolean {
  return warnings.length + snapshots.length + skipped.length > 0;
}

function waitingLine(takesKeys: boolean, { snapshots }: TestOptions): string {
  const keys = [
    "a rerun all",
    "f rerun failed",
    ...(snapshots === "off" ? [] : ["u update snapshots"]),
    "q quit",
  ];
  const hints = keys.map((hint) => `${colors.bold(hint.charAt(0))}${colors.dim(hint.slice(1))}`).join("  ");
  return `Waiting for changes.${takesKeys ? `  ${hints}` : ""}`;
}
