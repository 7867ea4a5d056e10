import { parseDocument } from "yaml";

const SCALAR = /"(?:\\.|[^"\\\n])*"|'(?:''|[^'\n])*'/.source;
const UTILS = /^utils:[ \t]*(?:#.*)?\n(?:[ \t]*(?:#.*)?\n)*( +)[\s\S]*?(?=^[^\s#]|(?![\s\S]))/m;
const REFERENCE = new RegExp(`(\\bmatches:\\s+)(${SCALAR}|\\S.*?)(?=[ \\t]+#|[ \\t]*$)`, "gm");

/**
 * A rule's YAML with a plain id for each local utility. Earlier versions of ast-grep took any text as an id, and
 * later ones reserve brackets and the like. No line moves, and the rule means the same.
 */
export function respellUtilityIds(text: string): string {
  const section = UTILS.exec(text);
  if (!section) return text;
  const spellings = new Map<string, string>();
  const key = new RegExp(`^(${section[1]})(${SCALAR}|[^\\s#].*?)(?=[ \\t]*:(?:\\s|$))`, "gm");
  const respelt = section[0].replace(key, (line, indentation: string, written: string) => {
    const id = unquote(written);
    if (/^[\w.-]+$/.test(id)) return line;
    const plain = `${id.replace(/[^\w]+/g, "-").replace(/^-|-$/g, "") || "utility"}--${spellings.size + 1}`;
    spellings.set(id, plain);
    return indentation + plain;
  });
  if (spellings.size === 0) return text;
  return (text.slice(0, section.index) + respelt + text.slice(section.index + section[0].length)).replace(
    REFERENCE,
    (reference, lead: string, written: string) => {
      const plain = spellings.get(unquote(written));
      return plain === undefined ? reference : lead + plain;
    },
  );
}

function unquote(written: string): string {
  return /^["']/.test(written) ? String(parseDocument(written).toJS()) : written;
}
