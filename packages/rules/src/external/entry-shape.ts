import type { Location } from "@rulemark/diagnostics";
import { entryOf } from "../data/data-node.ts";
import { described, record, type Shape, text } from "../data/shapes.ts";
import { EXTERNAL_TOOLS, type ToolName } from "../engines/registry.ts";
import { notOneTool } from "./problems.ts";

type EntryKey = "pages" | "prefix" | "config" | "snapshots";

/** An entry of `external`, as it is written or as it was recognised. Its paths are relative to the root. */
export interface ExternalEntry extends Partial<Record<EntryKey, string>> {
  readonly tool: ToolName;
  /** The value of the tool's key. */
  readonly target: string;
  /** In the configuration, or the file by which the project was recognised. */
  readonly location: Location;
  readonly isRecognised?: boolean;
}

const KEYS: Readonly<Record<EntryKey, Shape<string>>> = {
  pages: described("The folder of the rules' pages. By default docs/rules.", text),
  prefix: described("The name under which configurations list the plugin.", text),
  config: described("An ESLint configuration with the parser and settings that the examples need.", text),
  snapshots: described("The folder for snapshots. By default __snapshots__.", text),
};

export const TOOL_NAMES = Object.keys(EXTERNAL_TOOLS) as readonly ToolName[];

function shapeFor(tool: ToolName): Shape<Partial<Record<string, string>>> {
  const { description, keys } = EXTERNAL_TOOLS[tool];
  const others = [...keys, "snapshots" as const].map((key) => [key, KEYS[key]]);
  return record<Record<string, string>>({
    [tool]: described(description, text),
    ...Object.fromEntries(others),
  });
}

export const entryShape: Shape<ExternalEntry> = {
  schema: { anyOf: TOOL_NAMES.map((tool) => ({ ...shapeFor(tool).schema, required: [tool] })) },
  read(node, key, reader) {
    const [tool, ...others] = TOOL_NAMES.filter((name) => entryOf(node, name));
    const named = tool && entryOf(node, tool)?.value;
    if (!tool || !named || others.length > 0) {
      reader.problems.push(notOneTool(node, TOOL_NAMES));
      return undefined;
    }
    const problemsBefore = reader.problems.length;
    const { [tool]: target, ...keys } = shapeFor(tool).read(node, key, reader) ?? {};
    if (target !== undefined) return { ...keys, tool, target, location: named.location };
    if (reader.problems.length === problemsBefore) text.read(named, tool, reader);
    return undefined;
  },
};
