import { mkdirSync, writeFileSync } from "node:fs";
import { plainText } from "@rulemark/diagnostics";
import { readTextFile } from "@rulemark/files";
import { findFiles } from "@rulemark/lint";
import { expect, it } from "vitest";
import { open } from "./support.ts";

// Other systems refuse to make such a name.
it.runIf(process.platform === "linux")("a name that is not UTF-8 is not said to be missing", async () => {
  const { project } = await open({});
  const inLatin1 = (name: string) =>
    Buffer.concat([Buffer.from(`${project.root}/`), Buffer.from(name, "latin1")]);
  writeFileSync(inLatin1("café.js"), "");
  mkdirSync(inLatin1("déjà"));
  const { paths, problems } = findFiles(project);
  const unread = [...paths, "gone.js"].flatMap(
    (path) => readTextFile(`${project.root}/${path}`, { path }).problem ?? [],
  );
  expect([...problems, ...unread].map(({ message }) => plainText(message))).toEqual([
    "Cannot read `d\uFFFDj\uFFFD`: its name is not valid UTF-8.",
    "Cannot read `caf\uFFFD.js`: its name is not valid UTF-8.",
    "Cannot read `gone.js`: it does not exist.",
  ]);
});
