/*
 * An external rule stays in the files of another tool, and its page stays as its author wrote it. Each tool has a
 * folder here that turns an entry of `external` into ordinary rules, so that all later steps treat them alike.
 */
import type { RuleFile } from "../definition/build-rule.ts";
import type { Unsaved } from "../load/unsaved.ts";
import type { ExternalPlaces } from "../project.ts";
import type { ExternalEntry } from "./entry-shape.ts";

/** What the `index.ts` in a tool's folder exports. */
export interface ExternalTool {
  /** The entries that a project without configuration stands for. It runs none of the project's code. */
  recognise(root: string): ExternalEntry[];
  /** Whatever is wrong is among the result's problems. */
  load(entry: ExternalEntry, context: ToolContext): Promise<LoadedEntry>;
}

export interface ToolContext {
  readonly root: string;
  readonly cache: boolean;
  readonly unsaved?: Unsaved;
  /** False when the caller only lints, so that the rules may come without their examples. */
  readonly wantsExamples: boolean;
}

/** The loader fills in `tool` and `snapshots` of each rule's `external`, and keeps a `handle` that it finds there. */
export interface LoadedEntry extends RuleFile {
  readonly places: Omit<ExternalPlaces, "snapshots">;
  /** The group that its rules get if another entry, or the project, has a rule of the same name. */
  readonly label?: string;
}
