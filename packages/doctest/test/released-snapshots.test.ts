import { cpSync } from "node:fs";
import { renderDiagnostic } from "@rulemark/diagnostics";
import { expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { selectTests, testProject } from "../src/index.ts";
import { open } from "./open.ts";

/** The snapshots in this folder were written by the first release, which pasted replacements in as text. */
const PASTED = new URL("fixtures/pasted", import.meta.url);

async function run(name: string, snapshots) {
  const folder = createProject({});
  cpSync(PASTED, folder.path("patterns"), { recursive: true });
  const { project, engine } = await open(folder.root);
  const outcome = await testProject(project, engine, selectTests(project, { targets: [name] }), {
    snapshots,
  });
  return outcome.snapshots[0];
}

test.each(["no-layout", "no-change"])("%s still matches, and an update leaves it alone", async (name) => {
  expect(await run(name, "update")).toMatchObject({ state: "matched", wasAccepted: false });
});

test.each([
  ["no-brackets", "law 2, a capture stays whole"],
  ["no-optional", "law 4, what the author did not name is not lost"],
])("%s pins a result that broke %s", async (name, law) => {
  const { state, complaint } = await run(name, "ci");
  expect(state).toBe("differs");
  expect(renderDiagnostic(complaint)).toContain(law);
});
