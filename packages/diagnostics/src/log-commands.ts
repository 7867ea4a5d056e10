// A CI service reads a job's output, and obeys some of it. GitHub Actions takes `::name::` at the start of a
// line, after any blanks, and `##[name]` anywhere. Azure Pipelines and TeamCity have `##vso[` and `##teamcity[`.
import { printable } from "./escape.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour may come before the text
const LINE_COMMAND = /^((?:[^\S\n]|\p{Default_Ignorable_Code_Point}|\x1b\[[\d;]*m)*)::(?=.*::)/gmu;
const INLINE_COMMAND = /#(#(?:vso|teamcity)?\[)/gi;
/** The colours and links that we write ourselves. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the purpose
const STYLE = /(\x1b\[[\d;]*m|\x1b\]8;;[!-~]*\x1b\\)/;

/**
 * For all that is printed for people. The marks are visible, since the services compare texts in a way that
 * skips invisible characters. The `♯` is as wide as the `#` that it replaces, so carets stay in place.
 */
export function defuseText(text: string, { keepsStyles }: { readonly keepsStyles: boolean }): string {
  const parts = keepsStyles ? text.split(STYLE) : [text];
  return parts
    .map((part, index) => (index % 2 === 0 ? printable(part) : part))
    .join("")
    .replace(LINE_COMMAND, "$1\\::")
    .replace(INLINE_COMMAND, "♯$1");
}

/** Indented JSON that parses to the same value, and holds nothing that a service or a terminal would obey. */
export function formatJson(value: unknown): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, 2)
    .replace(/[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g, escapeUnit)
    .replace(INLINE_COMMAND, "\\u0023$1");
}

/** Likewise for XML, whose special characters are escaped already. */
export function defuseXml(xml: string): string {
  return xml.replace(LINE_COMMAND, "$1&#58;:").replace(INLINE_COMMAND, "&#35;$1");
}
