import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, REPOSITORY } from "./support/index.ts";

test.each(["gritql.md", "rewriting.md", "loose-matching.md"])(
  "each pattern of %s passes its example",
  (page) => {
    const manual = readFileSync(join(REPOSITORY, "docs", page), "utf8").replace(/^## When a law[\s\S]*/m, "");
    const config = JSON.stringify({ examples: { compare: page === "gritql.md" ? "syntax" : "exact" } });
    const { stdout } = createProject({ "patterns/manual.md": manual, "rulemark.json": config }).run([
      "test",
      "--no-snapshots",
      "--reporter",
      "json",
    ]);
    const { errors, rules } = JSON.parse(stdout);
    const failures = rules.flatMap(({ examples }) => examples.flatMap(({ failure }) => failure ?? []));
    expect([errors, failures]).toEqual([[], []]);
    expect(rules.map(({ examples }) => examples.length)).toEqual(manual.match(/^```grit$/gm).map(() => 1));
  },
);
