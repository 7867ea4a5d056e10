/**
 * Every engine, as an `EngineDeclaration`. The code of each is the folder of the same name in
 * `@rulemark/engines`. This is plain data, so reading it loads no engine and works in a browser.
 */
export const ENGINES = {
  native: {
    title: "rulemark",
    can: [
      "read-gritql",
      "call-rules",
      "match-loosely",
      "run-in-browser",
      "run-in-workers",
      "take-small-batches",
    ],
    ownSuppressions: ["grit"],
    exportsTo: { biome: "translated", eslint: "embedded" },
  },
  biome: {
    title: "Biome",
    can: ["read-gritql", "leave-to-own-linter"],
    host: {
      languages: ["js", "css", "json"],
      configFiles: ["biome.json", "biome.jsonc"],
      packageName: "@biomejs/biome",
    },
    exportsTo: { biome: "as-written" },
    ownUsage: {
      file: "biome.json",
      configuration: ['{ "plugins": [<location>] }'],
      suppression: "biome-ignore lint/plugin/<name>: the reason",
    },
  },
  eslint: {
    title: "ESLint",
    can: ["walk-estree", "take-open-options", "read-project-files"],
    block: {
      tags: ["js", "javascript", "mjs", "cjs", "ts", "typescript", "mts"],
      mark: "rule",
      language: "js",
    },
    exportsTo: { eslint: "as-written" },
  },
  "eslint-external": {
    title: "ESLint",
    can: ["walk-estree", "take-open-options", "read-project-files", "leave-to-own-linter"],
    ownUsage: {
      file: "eslint.config.js",
      configuration: [
        "import plugin from <location>;",
        "import <import>;",
        "",
        "export default [",
        "  {",
        "    files: [<files>],",
        "    plugins: <plugins>,",
        "    language: <language>,",
        "    languageOptions: <languageOptions>,",
        "    processor: <processor>,",
        "    rules: {",
        '      <helper>: "error",',
        "      <name>: <setting>,",
        "    },",
        "  },",
        "];",
      ],
      suppression: "eslint-disable-next-line <name> -- the reason",
    },
  },
  sourcery: { title: "Sourcery", block: { tags: ["yaml", "yml"], mark: "sourcery", language: "python" } },
  "ast-grep": {
    title: "ast-grep",
    can: ["read-fragments", "read-project-files"],
    block: { tags: ["yaml", "yml"], mark: "ast-grep" },
    exportsTo: { "ast-grep": "as-written" },
    ownUsage: {
      file: "sgconfig.yml",
      configuration: ["ruleDirs:", "  - <location>"],
      suppression: "ast-grep-ignore: <name>",
    },
  },
} as const;

export type EngineName = keyof typeof ENGINES;

/**
 * The tools whose rules can be tested where they are, by their key in an entry of `external`. `keys` are the
 * entry's other keys, besides `snapshots`. The code of each is the folder of the same name in `external/`.
 */
export const EXTERNAL_TOOLS = {
  eslint: {
    title: "ESLint",
    description: `An ESLint plugin: a module's path, an installed package, or "eslint" for ESLint's own rules.`,
    keys: ["pages", "prefix", "config"],
  },
  biome: {
    title: "Biome",
    description: "Biome plugins: a folder of .grit files, or a biome.json that lists them.",
    keys: ["pages"],
  },
  "ast-grep": { title: "ast-grep", description: "The sgconfig.yml of ast-grep rules.", keys: [] },
} as const;

export type ToolName = keyof typeof EXTERNAL_TOOLS;
