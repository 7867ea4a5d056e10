import { statSync } from "node:fs";
import { resolve } from "node:path";
import { languageOfPath } from "@rulemark/syntax";

const SAMPLE_SIZE = 64;
/** With a few dozen rules and warm code. JavaScript has a native parser, and the others run in WebAssembly. */
const MS_PER_MEGABYTE = { js: 45, other: 250 };

/** About how many milliseconds one thread takes for these files if none is cached, by the sizes of a sample. */
export function estimateWork(root: string, paths: readonly string[]): number {
  const step = Math.ceil(paths.length / SAMPLE_SIZE);
  const costs = paths
    .filter((_, index) => index % step === 0)
    .map(
      (path) =>
        readSize(resolve(root, path)) * MS_PER_MEGABYTE[languageOfPath(path)?.name === "js" ? "js" : "other"],
    );
  return (costs.reduce((sum, cost) => sum + cost, 0) * step) / 1e6;
}

function readSize(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    // Reading the file will report what is wrong with it.
    return 0;
  }
}
