import type { Span } from "@rulemark/diagnostics";

export interface Script extends Span {
  /** That of a file in the same dialect. */
  readonly extension: string;
  readonly isFrontmatter?: boolean;
}

/** A file of markup with scripts in it. */
export interface Component {
  readonly framework: "vue" | "svelte" | "astro";
  readonly scripts: readonly Script[];
}

const FRAMEWORKS = ["vue", "svelte", "astro"] as const;
const FRONTMATTER = /^(\s*(?:<!--[\s\S]*?-->\s*)*---[ \t]*\n)((?:[\s\S]*?\n)??)[ \t]*---/;
/** A comment, a Vue interpolation or an opening tag: the first two may hold what only looks like a script. */
const MARKUP = /<!--[\s\S]*?(?:-->|$)|\{\{[^{}]*\}\}|<([A-Za-z][^\s/<>]*)((?:"[^"]*"|'[^']*'|[^"'<>])*)>/g;
export const ATTRIBUTE: RegExp = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const RAW_TEXT_TAGS = new Set(["script", "style", "textarea"]);
const SCRIPT_TYPE = /^(?:|module|ts|(?:text|application)\/(?:(?:java|ecma|type)script|babel|jsx))$/;
const EXTENSIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({ js: "js", javascript: "js", jsx: "jsx", ts: "ts", typescript: "ts", tsx: "tsx" }),
);

export function findFramework(path: string): Component["framework"] | undefined {
  return FRAMEWORKS.find((name) => path.toLowerCase().endsWith(`.${name}`));
}

/** Undefined for a file that is all code. */
export function readComponent(text: string, path: string): Component | undefined {
  const framework = findFramework(path);
  return framework && { framework, scripts: findScripts(text, framework === "astro") };
}

/** In source order. */
function findScripts(text: string, isAstro: boolean): Script[] {
  const scripts: Script[] = [];
  const [frontmatter = "", fence = "", code = ""] = (isAstro && FRONTMATTER.exec(text)) || [];
  if (frontmatter)
    scripts.push({
      start: fence.length,
      end: fence.length + code.length,
      extension: "ts",
      isFrontmatter: true,
    });

  MARKUP.lastIndex = frontmatter.length;
  for (let match = MARKUP.exec(text); match; match = MARKUP.exec(text)) {
    const [, tag = "", attributes = ""] = match;
    const isInString = /["'`]/.test(text.charAt(match.index - 1));
    if (!RAW_TEXT_TAGS.has(tag) || attributes.endsWith("/") || isInString) continue;
    const start = MARKUP.lastIndex;
    const closing = text.indexOf(`</${tag}`, start);
    const end = closing < 0 ? text.length : closing;
    const extension = tag === "script" ? extensionOf(attributes, isAstro ? "ts" : "js") : undefined;
    if (extension) scripts.push({ start, end, extension });
    MARKUP.lastIndex = end;
  }
  return scripts;
}

/** Undefined for a script that is data, or in another language. */
function extensionOf(attributes: string, byDefault: string): string | undefined {
  const values = new Map(
    Array.from(attributes.matchAll(ATTRIBUTE), ([, name, double, single, bare]) => [
      name,
      (double ?? single ?? bare ?? "").toLowerCase(),
    ]),
  );
  return SCRIPT_TYPE.test(values.get("type") ?? "")
    ? EXTENSIONS.get(values.get("lang") || byDefault)
    : undefined;
}
