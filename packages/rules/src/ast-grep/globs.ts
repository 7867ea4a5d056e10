// In ast-grep's globs `*` crosses folders and a bare name lies at the root. In ours neither holds.
import picomatch from "picomatch";
import { isRecord } from "./documents.ts";

/** An item of `files` or `ignores` as our globs. `folder` is that of `sgconfig.yml`, with a slash, or empty. */
export function fromRuleGlob(item: unknown, folder: string): string[] {
  const written = String(isRecord(item) ? item.glob : item).replace(/^\.\//, "");
  const glob = isRecord(item) && item.caseInsensitive === true ? inAnyCase(written) : written;
  const deep = glob.replace(/(?<=^|\/)(?<!\*\*\/)\*(?!\*)/g, "**/*");
  const deeper = deep.replace(/(?<=[^*/])\*(?=[^*])/, "*/**/*");
  return [...new Set([deep, deeper])].map((each) => `${folder || (each.includes("/") ? "" : "/")}${each}`);
}

/** One of our globs as ast-grep's. It has no way to keep `*` within one folder. */
export function toRuleGlobs(written: string): string[] {
  const glob = written.replace(/\/$/, "");
  const bare = glob.replace(/^\.?\//, "");
  if (bare === "" || bare === ".") return ["**"];
  const rooted = glob.includes("/") ? bare : `**/${bare}`;
  return /\*\*$|\*[^/]*\.[^/]+$/.test(rooted) ? [rooted] : [rooted, `${rooted}/**`];
}

/** A glob of `languageGlobs`, which is tried at any depth, as the source of a regular expression for paths. */
export function nameGlobToRegex(glob: string): string {
  return picomatch.makeRe(`**/${glob}`, { dot: true }).source;
}

export function escapeRegex(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

function inAnyCase(glob: string): string {
  return glob.replace(/\[[^\]]*\]|[a-z]/gi, (found) =>
    found.length > 1 ? found : `[${found.toLowerCase()}${found.toUpperCase()}]`,
  );
}
