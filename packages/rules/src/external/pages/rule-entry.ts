import type { JsonValue } from "../../rule.ts";
import { dropSeverity, readValue } from "./loose-value.ts";

export interface RuleEntry {
  /** Undefined where the entry shows only their shape, as in `["error", <number>]`. */
  readonly options?: readonly JsonValue[];
}

/** Finds `"prefix/name": ["error", …]` in a comment, an attribute or a configuration. Any prefix will do, or none. */
export function findRuleEntry(text: string, name: string, takesWords = false): RuleEntry | undefined {
  const escaped = name.replace(/[^\w/-]/g, "\\$&");
  const key = new RegExp(String.raw`(?<![\w$.-])${escaped}["'\x60]?\s*:\s*`, "g");
  for (const match of text.matchAll(key)) {
    const start = match.index + match[0].length;
    const options = dropSeverity(readValue(text, start, takesWords)?.value);
    if (options) return { options };
    if (/^\[\s*(?:["']?(?:error|warn|off)\b|[012]\s*,|<)/.test(text.slice(start, start + 80))) return {};
  }
  return undefined;
}
