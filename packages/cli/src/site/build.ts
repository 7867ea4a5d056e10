import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { count, isError, printableLine } from "@rulemark/diagnostics";
import { writeTextFile } from "@rulemark/files";
import {
  assembleSite,
  openReadme,
  type PageFormat,
  PageSet,
  refuseForeignFolder,
  refuseInputFolder,
  type Site,
  testRules,
  withRulesTable,
  writeOutputFolder,
} from "@rulemark/site";
import type { ExitCode, Invocation } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics } from "../output.ts";
import { outdatedPages, outdatedTable } from "./problems.ts";

interface Table {
  readonly readme: ReturnType<typeof openReadme>;
  /** The README's whole text, with today's table. */
  readonly text: string;
}

export async function buildSite(invocation: Invocation): Promise<ExitCode> {
  const { project, engine } = await openProject(invocation);
  const isCheck = invocation.has("check");
  const format = (invocation.value("format") ?? "html") as PageFormat | "html";
  const base = invocation.value("base");
  const folder = resolve(invocation.value("out") ?? resolve(project.root, "dist-site"));
  refuseInputFolder(folder, project);
  if (!isCheck) refuseForeignFolder(folder);
  const readmePath = invocation.value("readme");
  const readme = readmePath === undefined ? undefined : openReadme(resolve(readmePath));

  const tested = await testRules(project, engine);
  const pages = format === "html" ? undefined : new PageSet(tested, { format, folder, base });
  const output = pages ?? (await assembleSite(tested, { base }));
  printDiagnostics(output.problems);
  const errors = output.problems.filter(isError).length;
  if (errors > 0) {
    print(colors.red(`The site was not ${isCheck ? "checked" : "built"}: ${count(errors, "error")}.`));
    return 1;
  }
  const table = readme && { readme, text: withRulesTable(readme, tested, pages) };
  if (isCheck) {
    // The default folder is seldom committed, and a table is worth checking without it.
    const isTableOnly = table && !pages && !invocation.has("out") && !existsSync(folder);
    if (isTableOnly) print(`Only the table is checked, since there is no ${describePlace(folder)}.`);
    return check(isTableOnly ? undefined : output, folder, table);
  }

  await writeOutputFolder(folder, output.allFiles());
  const what = pages ? `the ${pages.dialect.title} pages` : "the site";
  const served = output instanceof PageSet || output.base === "/" ? "" : `, to be served at ${output.base}`;
  const rules = count(project.rules.length, "rule");
  print(`${colors.green("Built")} ${what} of ${rules} in ${describePlace(folder)}${served}`);
  if (table) writeTable(table);
  return 0;
}

async function check(output: Site | PageSet | undefined, folder: string, table?: Table): Promise<ExitCode> {
  const files = (await output?.compareWith(folder)) ?? [];
  const isTableOutdated = table !== undefined && table.text !== table.readme.file.text;
  printDiagnostics([
    ...(files.length > 0 ? [outdatedPages(describePlace(folder), files)] : []),
    ...(isTableOutdated ? [outdatedTable(table.readme.file, table.text)] : []),
  ]);
  if (output && files.length === 0) print(`The pages in ${describePlace(folder)} are up to date.`);
  if (table && !isTableOutdated)
    print(`The table in ${describePlace(table.readme.absolutePath)} is up to date.`);
  return files.length > 0 || isTableOutdated ? 1 : 0;
}

function writeTable({ readme, text }: Table): void {
  const place = describePlace(readme.absolutePath);
  if (text === readme.file.text) {
    print(`The table in ${place} is up to date.`);
    return;
  }
  writeTextFile(readme.absolutePath, text, readme);
  print(`${colors.green("Updated")} the table in ${place}`);
}

function describePlace(path: string): string {
  return printableLine(relative(process.cwd(), path) || ".");
}
