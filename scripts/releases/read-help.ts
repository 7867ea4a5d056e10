export interface OfferedFlag {
  readonly name: string;
  readonly short?: string;
  readonly takes: "nothing" | "value" | "optional-value" | "list";
  readonly choices?: readonly string[];
}

export interface OfferedCommand {
  /** `max` is null where there is no limit. */
  readonly operands: { readonly min: number; readonly max: number | null };
  readonly flags: readonly OfferedFlag[];
}

export function readCommandNames(overallHelp: string): string[] {
  return Array.from(overallHelp.matchAll(/^ {2}([a-z][a-z-]*) {2,}[A-Z]/gm), ([, name]) => name ?? "");
}

/** What a command's help promises. */
export function readCommandHelp(help: string): OfferedCommand {
  const usage = /^Usage\n {2}rulemark \S+(.*) \[flags\]$/m.exec(help)?.[1];
  const flags = /^Flags\n(.*?)\n\n/ms.exec(help)?.[1];
  if (usage === undefined || flags === undefined)
    throw new Error(`This help has an unknown layout:\n${help}`);
  const operands = usage.match(/<[^>]*>|\[[^\]]*\]/g) ?? [];
  return {
    operands: {
      min: operands.filter((operand) => operand.startsWith("<")).length,
      max: usage.includes("…") ? null : operands.length,
    },
    flags: flags.split(/\n(?= {2}-\w, | {6}--)/).map(readFlag),
  };
}

function readFlag(entry: string): OfferedFlag {
  const [, short, name, placeholder] = /^ +(?:-(\w), )?--([\w-]+)(?: (\S+))?/.exec(entry) ?? [];
  if (name === undefined) throw new Error(`This flag has an unknown layout:\n${entry}`);
  const choices = /\(([\w-]+(?:,\s+[\w-]+)*)\)$/.exec(entry)?.[1]?.split(/,\s+/);
  return { name, short, takes: readPlaceholder(placeholder), choices };
}

function readPlaceholder(placeholder: string | undefined): OfferedFlag["takes"] {
  if (placeholder === undefined) return "nothing";
  if (placeholder.startsWith("[")) return "optional-value";
  return placeholder.endsWith(",…") ? "list" : "value";
}
