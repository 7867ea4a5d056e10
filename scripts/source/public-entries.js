/** The source of each module that the package's `exports` name, by its name in `dist`. */
export const publicEntries = {
  index: "packages/api/src/index.ts",
  eslint: "packages/api/src/eslint.ts",
  vitest: "packages/doctest/src/vitest/plugin.ts",
  workflow: "packages/workflow/src/api.ts",
};
