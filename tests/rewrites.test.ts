import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { runPattern } from "../packages/engines/test/run-pattern.ts";
import { createResultCheck, Destinations, readProposals, rewriteOnce } from "../packages/fix/src/index.ts";

const FOLDER = join(import.meta.dirname, "rewrites");

for (const name of readdirSync(FOLDER)) {
  describe(name, () => {
    for (const { name: title, pattern, match, file, input, output, accept = [], withheld, unsafe } of parse(
      readFileSync(join(FOLDER, name), "utf8"),
    )) {
      test(title, async () => {
        const result = await runPattern(pattern, { [file]: input }, { rule: { fix: "safe", match } });
        expect(result.faults).toEqual([]);
        const obstacles = result.diagnostics.flatMap(({ obstacle }) => obstacle ?? []);
        const outcomes = [...new Set(obstacles.map(({ outcome }) => outcome))];
        const expected = withheld ? ["withheld"] : unsafe && result.text === output ? ["unsafe"] : [];
        expect(outcomes, `${JSON.stringify(obstacles)}\n${result.text}`).toEqual(expected);
        const report = {
          file: { path: file, text: input },
          findings: result.diagnostics,
          suppressed: [],
          problems: [],
        };
        const safeguards = {
          checkResult: createResultCheck(),
          destinations: new Destinations(() => undefined),
        };
        const { after } = await rewriteOnce(report, readProposals(result).get(file), safeguards);
        if (!accept.includes(after.text)) expect(after.text).toBe(output ?? input);
        for (const { obstacle, fix } of result.diagnostics.filter(({ obstacle }) => obstacle))
          expect(fix?.safety).toBe(obstacle.outcome === "unsafe" ? "unsafe" : undefined);
      });
    }
  });
}
