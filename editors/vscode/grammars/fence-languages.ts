import { BUILT_IN_LANGUAGES } from "@rulemark/rules/ast-grep";
import { languages } from "@rulemark/syntax";

export interface FenceLanguage {
  /** VS Code's id of the language. */
  readonly id: string;
  readonly scope: string;
  readonly tags: readonly string[];
}

/** An id, the scope of its grammar, and extensions of its files. VS Code has most; the others come with extensions. */
const KNOWN: readonly (readonly [id: string, scope: string, extensions: string])[] = [
  ["javascript", "source.js", "js mjs cjs"],
  ["javascriptreact", "source.js.jsx", "jsx"],
  ["typescript", "source.ts", "ts mts cts"],
  ["typescriptreact", "source.tsx", "tsx"],
  ["html", "text.html.basic", "html vue svelte astro"],
  ["css", "source.css", "css"],
  ["scss", "source.css.scss", "scss"],
  ["jsonc", "source.json.comments", "json"],
  ["python", "source.python", "py"],
  ["go", "source.go", "go"],
  ["rust", "source.rust", "rs"],
  ["java", "source.java", "java"],
  ["yaml", "source.yaml", "yaml yml"],
  ["graphql", "source.graphql", "graphql"],
  ["fsh", "source.fsh", "fsh"],
  ["shellscript", "source.shell", "sh"],
  ["c", "source.c", "c"],
  ["cpp", "source.cpp", "cpp"],
  ["csharp", "source.cs", "cs"],
  ["dart", "source.dart", "dart"],
  ["elixir", "source.elixir", "ex"],
  ["haskell", "source.haskell", "hs"],
  ["hcl", "source.hcl", "hcl"],
  ["kotlin", "source.kotlin", "kt"],
  ["lua", "source.lua", "lua"],
  ["markdown", "text.html.markdown", "md"],
  ["nix", "source.nix", "nix"],
  ["php", "source.php", "php"],
  ["ruby", "source.ruby", "rb"],
  ["scala", "source.scala", "scala"],
  ["solidity", "source.solidity", "sol"],
  ["swift", "source.swift", "swift"],
  ["zig", "source.zig", "zig"],
];

/** Every tag that an example can have. Throws for a language that is missing above. */
export function listFenceLanguages(): FenceLanguage[] {
  const findId = (extension?: string): string | undefined =>
    KNOWN.find(([, , extensions]) => extensions.split(" ").includes(extension ?? ""))?.[0];
  // A block of options may be tagged `json5`.
  const idByTag = new Map([["json5", "jsonc"]]);
  for (const { title, fenceTags, extensions } of [...languages, ...BUILT_IN_LANGUAGES])
    for (const [tag, extension] of Object.entries(fenceTags)) {
      const id = findId(extension) ?? findId(extensions[0]);
      if (!id) throw new Error(`fence-languages.ts names no grammar for ${title}.`);
      if (!idByTag.has(tag)) idByTag.set(tag, id);
    }
  return KNOWN.map(([id, scope]) => ({
    id,
    scope,
    tags: [...idByTag.keys()].filter((tag) => idByTag.get(tag) === id),
  }));
}
