import { join } from "node:path";
import { readTextFile } from "@rulemark/files";
import type { ExternalEntry } from "../entry-shape.ts";
import type { LoadedEntry, ToolContext } from "../tool.ts";
import { loadCollection } from "./load-collection.ts";
import { findConfig } from "./read-config.ts";

export function recognise(root: string): ExternalEntry[] {
  const target = findConfig(root);
  const file = target && readTextFile(join(root, target), { path: target }).file;
  return target && file ? [{ tool: "ast-grep", target, location: { file } }] : [];
}

export async function load(entry: ExternalEntry, context: ToolContext): Promise<LoadedEntry> {
  return loadCollection(entry, context);
}
