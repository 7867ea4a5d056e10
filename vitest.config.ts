import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: [
      "packages/*/test/**/*.test.ts",
      "{site,editors/vscode}/test/**/*.test.ts",
      "tests/**/*.test.ts",
    ],
    // End-to-end tests start real processes and browsers; speed is the benchmark's concern.
    testTimeout: 300_000,
    hookTimeout: 600_000,
    // By default one core is kept free, which on a machine with two runs the files one by one.
    maxWorkers: "100%",
  },
});
