const words = (text: string): string[] => text.trim().split(/\s+/);

/** Tags of what a page shows beside its examples: commands, their output, settings and drawings. */
export const ASIDE_TAGS: ReadonlySet<string> = new Set(
  words(`bash sh shell zsh fish console terminal shellsession shell-session sh-session powershell ps1 bat cmd text txt
    plain plaintext none output log ansi diff patch json jsonc json5 yaml yml toml ini env dotenv properties csv
    http mermaid math markdown md mdx grit gritql regex regexp tree gitignore`),
);

/** Real languages, by the names that a pattern or a fence may give them. Any other name is a slip. */
export const OTHER_LANGUAGES: ReadonlySet<string> = new Set([
  ...ASIDE_TAGS,
  ...words(`abap ada apex asm astro bicep blade c c# c++ cairo cc clj clojure cmake cobol coffee coffeescript cpp
    crystal cs csharp cuda cue cxx d dart docker dockerfile ejs elixir elm erb erlang ex f# flow fortran fsharp
    gdscript gleam glsl gradle groovy hack handlebars haskell haxe hbs hcl hs htm html jinja jsonnet
    julia kotlin kt latex less liquid lisp lua make makefile matlab mojo move nginx nim nix objc objectivec
    ocaml pascal perl php php_html php_only pl postcss prisma prolog proto protobuf pug purescript r racket razor
    rb reason rescript ruby sass scala scheme scss sol solidity sql starlark stylus svelte svg swift tcl terraform
    tex tf twig universal v vb verilog vhdl vim vue wasm wat xml zig`),
]);
