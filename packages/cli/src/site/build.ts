import { relative, resolve } from "node:path";
import { count, isError, printableLine } from "@rulemark/diagnostics";
import { assembleSite, refuseForeignFolder, refuseInputFolder, writeOutputFolder } from "@rulemark/site";
import type { ExitCode, Invocation } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics } from "../output.ts";

export async function buildSite(invocation: Invocation): Promise<ExitCode> {
  const { project, engine } = await openProject(invocation);
  const folder = resolve(invocation.value("out") ?? resolve(project.root, "dist-site"));
  refuseInputFolder(folder, project);
  refuseForeignFolder(folder);

  const site = await assembleSite(project, engine, { base: invocation.value("base") });
  printDiagnostics(site.problems);
  const errors = site.problems.filter(isError).length;
  if (errors > 0) {
    print(colors.red(`The site was not built: ${count(errors, "error")}.`));
    return 1;
  }
  await writeOutputFolder(folder, site.allFiles());
  const place = printableLine(relative(process.cwd(), folder) || ".");
  const served = site.base === "/" ? "" : `, to be served at ${site.base}`;
  print(`${colors.green("Built")} the site of ${count(project.rules.length, "rule")} in ${place}${served}`);
  return 0;
}
