// How JavaScript becomes TypeScript, for a variation that needs it.
import type { Edit, SourceFile } from "@rulemark/diagnostics";

const TYPED_ENDINGS: Readonly<Partial<Record<string, readonly string[]>>> = {
  js: ["ts", "tsx"],
  jsx: ["tsx"],
  mjs: ["mts", "ts"],
  cjs: ["cts", "ts"],
};

/** What a file could be called as TypeScript. Undefined for one that is not JavaScript. */
export function listTypedPaths(path: string): string[] | undefined {
  const stem = path.slice(0, path.lastIndexOf(".") + 1);
  return TYPED_ENDINGS[path.slice(stem.length)]?.map((ending) => stem + ending);
}

export function isComponent(path: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(path);
}

/** The edits that make the scripts of a Vue or Svelte file TypeScript. Astro's are already. */
export function markScriptsTyped({ path, text }: SourceFile): Edit[] {
  if (!isComponent(path) || path.endsWith(".astro")) return [];
  return Array.from(text.matchAll(/<script\b(?![^>]*\blang=)/g), ({ 0: opening, index }) => {
    const start = index + opening.length;
    return { start, end: start, text: ' lang="ts"' };
  });
}
