const LONG_STRING = String.raw`"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
/** What decides where a logical line ends. */
export const LINE_TOKENS: RegExp = new RegExp(
  String.raw`${LONG_STRING}|${STRING}|#.*\n|\\\n|[()[\]{}\n]`,
  "g",
);
const TYPE_PARAMETERS = /(?<=\b(?:def|class|type) +\w+ *)\[(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])*\]/g;

/** The grammar knows no defaults of type parameters, and ends a block at a line in brackets that is indented less. */
export function disguisePython(text: string): string {
  let depth = 0;
  return text
    .replace(TYPE_PARAMETERS, (parameters) => parameters.replaceAll("=", ":"))
    .replace(LINE_TOKENS, (token) => {
      if (/^[([{]$/.test(token)) depth++;
      else if (/^[)\]}]$/.test(token)) depth--;
      return token === "\n" && depth > 0 ? " " : token;
    });
}
