import type { Root } from "mdast";
import remarkGfm from "remark-gfm";
import { markdownParser } from "./parse-markdown.ts";

let parse: ReturnType<typeof markdownParser> | undefined;

/** A rule file as GitHub shows it, with tables and the like. The loader does without them, which is faster. */
export function parseGfm(text: string, path?: string): Root {
  parse ??= markdownParser([remarkGfm]);
  return parse(text, path);
}
