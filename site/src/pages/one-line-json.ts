import type { JsonValue } from "@rulemark/rules";

/** As a person would write it: `["a", { "b": 1 }]`. */
export function toOneLine(value: JsonValue): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, "")
    .replace(/\n */g, " ");
}
