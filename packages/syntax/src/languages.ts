import { fsh } from "./fsh/info.ts";
import { graphql } from "./graphql/info.ts";
import { javascript } from "./javascript/info.ts";
import type { LanguageInfo } from "./language.ts";
import { treeSitterLanguages } from "./tree-sitter/infos.ts";

export const languages: readonly LanguageInfo[] = [javascript, ...treeSitterLanguages, fsh, graphql];

const BY_EXTENSION = new Map(
  languages.flatMap((language) => language.extensions.map((extension) => [extension, language] as const)),
);

/** Files of these kinds are more than their scripts, which are all that we read of them. */
const COMPONENT_TAGS = ["vue", "svelte", "astro"];

/** By its own name, or by an alias such as `tsx` or `py`. */
export function languageNamed(name: string): LanguageInfo | undefined {
  const named = languages.find((language) => language.name === name);
  return named ?? (COMPONENT_TAGS.includes(name.toLowerCase()) ? undefined : languageOfTag(name));
}

export function languageOfPath(path: string): LanguageInfo | undefined {
  const dot = path.lastIndexOf(".");
  return dot === -1 ? undefined : BY_EXTENSION.get(path.slice(dot + 1).toLowerCase());
}

export function languageOfTag(fenceTag: string): LanguageInfo | undefined {
  const tag = fenceTag.toLowerCase();
  return languages.find(({ fenceTags }) => Object.hasOwn(fenceTags, tag));
}
