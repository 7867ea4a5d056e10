import { count, DiagnosticError, isError } from "@rulemark/diagnostics";
import { watchPaths } from "@rulemark/doctest";
import type { OpenedProject } from "@rulemark/engines";
import { assembleSite, inputsOf, type Site, startDevServer, testRules } from "@rulemark/site";
import type { ExitCode, Invocation } from "../command.ts";
import { reportFailure } from "../frame/main.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics } from "../output.ts";
import { badPort } from "./problems.ts";

/** Returns once the site is up. The server keeps the process alive. */
export async function previewSite(invocation: Invocation): Promise<ExitCode> {
  const port = portOf(invocation);
  const first = await openProject(invocation);
  const server = await startDevServer(port);
  const watcher = watchPaths(inputsOf(first.project), () => {
    refresh().then((site) => print(`Updated: ${stateOf(site)}`), reportFailure);
  });
  const refresh = async (opened?: OpenedProject): Promise<Site> => {
    const site = await server.update(async (changes) => {
      const { project, engine } = opened ?? (await openProject(invocation));
      watcher.retarget(inputsOf(project));
      return assembleSite(await testRules(project, engine), { base: invocation.value("base"), changes });
    });
    printDiagnostics(site.problems);
    return site;
  };

  try {
    const site = await refresh(first);
    print(`Serving ${stateOf(site)} at ${colors.cyan(server.origin + site.base)}`);
    print(colors.dim("Pages reload when a rule is saved. Press Ctrl+C to stop."));
    return 0;
  } catch (error) {
    watcher.close();
    server.close();
    throw error;
  }
}

function portOf(invocation: Invocation): number | undefined {
  const typed = invocation.value("port");
  if (typed === undefined) return undefined;
  if (!/^\d+$/.test(typed) || Number(typed) > 65_535) throw new DiagnosticError(badPort(typed));
  return Number(typed);
}

function stateOf({ ruleCount, problems }: Site): string {
  const errors = problems.filter(isError).length;
  return count(ruleCount, "rule") + (errors > 0 ? colors.red(` with ${count(errors, "error")}`) : "");
}
