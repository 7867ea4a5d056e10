import type { LanguageDescription } from "@rulemark/syntax";

export interface BuiltInLanguage extends LanguageDescription {
  /** What a rule's `language` may say, in lower case. */
  readonly aliases: readonly string[];
  /** The kinds of a file's root and of a name, by which a token that the parser had to make up is found. */
  readonly kinds: { readonly root?: string; readonly name?: string };
}

type Row = readonly [
  names: string,
  title: string,
  extensions: string,
  comment: string,
  kinds: string,
  tags?: string,
];

/** A fence's tag does not pick the parser, so the three languages of this family take each other's. */
const SCRIPT_TAGS = "js javascript jsx mjs cjs ts typescript tsx mts cts";

const ROWS: readonly Row[] = [
  ["bash", "Bash", "sh bash bats cgi command env fcgi ksh tmux tool zsh", "#", "program word", "shell"],
  ["c", "C", "c h", "//", "translation_unit identifier"],
  ["cpp cc c++ cxx", "C++", "cpp cc hpp c++ hh cxx cu ino", "//", "translation_unit identifier", "c"],
  ["csharp cs", "C#", "cs", "//", "compilation_unit identifier", "c#"],
  ["css", "CSS", "css scss", "/* */", "stylesheet identifier"],
  ["dart", "Dart", "dart", "//", "source_file identifier"],
  ["elixir ex", "Elixir", "ex exs", "#", "source identifier"],
  ["go golang", "Go", "go", "//", "source_file identifier"],
  ["haskell hs", "Haskell", "hs", "--", "haskell variable"],
  ["hcl", "HCL", "hcl tf tfvars nomad workflow", "#", "config_file identifier", "terraform"],
  ["html", "HTML", "html htm xhtml", "<!-- -->", "document", "vue svelte astro"],
  ["java", "Java", "java", "//", "program identifier"],
  ["javascript js jsx", "JavaScript", "js jsx mjs cjs", "//", "program identifier", SCRIPT_TAGS],
  ["json", "JSON", "json", "//", "document", "jsonc"],
  ["kotlin kt", "Kotlin", "kt kts ktm", "//", "source_file simple_identifier"],
  ["lua", "Lua", "lua", "--", "chunk identifier"],
  ["markdown md", "Markdown", "md markdown", "<!-- -->", ""],
  ["nix", "Nix", "nix", "#", "source_code identifier"],
  ["php", "PHP", "php", "//", "program name"],
  ["python py", "Python", "py py3 pyi bzl bazel", "#", "module identifier"],
  ["ruby rb", "Ruby", "rb rbw gemspec", "#", "program identifier"],
  ["rust rs", "Rust", "rs", "//", "source_file identifier"],
  ["scala", "Scala", "scala sc sbt", "//", "compilation_unit identifier"],
  ["solidity sol", "Solidity", "sol", "//", "source_file identifier"],
  ["swift", "Swift", "swift", "//", "source_file simple_identifier"],
  ["tsx", "TSX", "tsx", "//", "program identifier", SCRIPT_TAGS],
  ["typescript ts", "TypeScript", "ts mts cts", "//", "program identifier", SCRIPT_TAGS],
  ["yaml yml", "YAML", "yml yaml", "#", "stream"],
  ["zig", "Zig", "zig", "//", "source_file"],
];

export const BUILT_IN_LANGUAGES: readonly BuiltInLanguage[] = ROWS.map(
  ([names, title, endings, comment, kinds, tags = ""]) => {
    const [aliases, extensions] = [splitWords(names), splitWords(endings)];
    const [open = "", close = ""] = splitWords(comment);
    const [root, name] = splitWords(kinds);
    const fenceTags = Object.fromEntries([
      ...[...aliases, ...splitWords(tags)].map((tag) => [tag, extensions[0]]),
      ...extensions.map((extension) => [extension, extension]),
    ]);
    const description = { name: aliases[0] ?? "", title, fenceTags, extensions, comment: { open, close } };
    return { ...description, aliases, kinds: { root, name } };
  },
);

function splitWords(text: string): string[] {
  return text.split(" ").filter(Boolean);
}
