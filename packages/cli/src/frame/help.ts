import { toolVersion } from "@rulemark/files";
import type { Command, Flag } from "../command.ts";
import { colors, outputWidth } from "../output.ts";
import { COMMON_FLAGS } from "./arguments.ts";
import type { Registry } from "./registry.ts";

type Row = readonly [term: string, description: string];

export const SECTIONS: readonly Command["section"][] = [
  "Write rules",
  "Run rules",
  "Review and publish",
  "Other tools",
];
const FIRST_STEPS = ["init", "new", "test", "check", "site"];
const MAX_WIDTH = 100;
const MIN_DESCRIPTION_WIDTH = 24;

export async function overallHelp(registry: Registry): Promise<string> {
  const commands = await Promise.all(
    [...registry].map(async ([name, load]) => ({ name, ...(await load()) })),
  );
  const nameWidth = Math.max(...commands.map(({ name }) => name.length));
  const bySection = SECTIONS.map((title) => ({
    title,
    members: commands.filter(({ section }) => section === title),
  }));
  const version: Flag = { type: "switch", short: "V", description: "Show the version" };
  return paragraphs(
    `${colors.bold("rulemark")} ${toolVersion()}: custom lint rules as single Markdown files`,
    section("Usage", ["rulemark <command> [flags]"]),
    ...bySection.map(({ title, members }) =>
      section(title, table(members.map(({ name, summary }) => [name.padEnd(nameWidth), summary]))),
    ),
    flagSection({ ...COMMON_FLAGS, version }),
    section(
      "Examples",
      FIRST_STEPS.flatMap((step) => commands.find(({ name }) => name === step)?.examples.slice(0, 1) ?? []),
    ),
    `Run ${colors.cyan("rulemark <command> --help")} for a command's flags and examples.`,
  );
}

export function commandHelp(name: string, { summary, usage, flags, examples }: Command): string {
  return paragraphs(
    wrap(summary, lineWidth()).join("\n"),
    section("Usage", [["rulemark", name, usage, "[flags]"].filter(Boolean).join(" ")]),
    flagSection({ ...flags, ...COMMON_FLAGS }),
    section("Examples", examples),
  );
}

function flagSection(flags: Readonly<Record<string, Flag>>): string {
  return section("Flags", table(Object.entries(flags).map(([name, flag]) => flagRow(name, flag))));
}

export function flagRow(
  name: string,
  { type, short, placeholder = "VALUE", description, choices }: Flag,
): Row {
  const argument = {
    switch: "",
    value: ` ${placeholder}`,
    "optional-value": ` [${placeholder}]`,
    list: ` ${placeholder},…`,
  }[type];
  const term = `${short ? `-${short}, ` : "    "}--${name}${argument}`;
  return [term, choices ? `${description} (${choices.join(", ")})` : description];
}

function table(rows: readonly Row[]): string[] {
  const termWidth = Math.max(...rows.map(([term]) => term.length)) + 2;
  const room = Math.max(MIN_DESCRIPTION_WIDTH, lineWidth() - termWidth - 2);
  return rows.flatMap(([term, description]) =>
    wrap(description, room).map(
      (line, index) => (index ? " ".repeat(termWidth) : colors.cyan(term.padEnd(termWidth))) + line,
    ),
  );
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function lineWidth(): number {
  return Math.min(outputWidth(), MAX_WIDTH);
}

function section(title: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : [colors.bold(title), ...lines.map((line) => `  ${line}`)].join("\n");
}

function paragraphs(...texts: readonly string[]): string {
  return texts.filter(Boolean).join("\n\n");
}
