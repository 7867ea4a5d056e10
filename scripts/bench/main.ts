import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { compareFindings } from "./findings.ts";
import { peakMemory, timeSideBySide } from "./measure.ts";
import { ROWS, type Row } from "./rows.ts";
import { PEERS } from "./workspace.ts";

const NAMES = ["findings", ...Object.keys(ROWS)];
const USAGE = `Usage: npm run bench -- [--rounds N] [row…]\nRows: ${NAMES.join(", ")}, all`;

/** 1 if a difference in findings has no known cause or a target is missed, 2 for wrong arguments. */
function main(): number {
  const { values, positionals } = parseArgs({
    options: { rounds: { type: "string" } },
    allowPositionals: true,
    strict: false,
  });
  const { rounds, ...unknownFlags } = values;
  const isMisspelled = positionals.some((name) => name !== "all" && !NAMES.includes(name));
  if (isMisspelled || Object.keys(unknownFlags).length > 0 || !/^[1-9]\d*$/.test(String(rounds ?? 1))) {
    console.error(USAGE);
    return 2;
  }
  const isWanted = (name: string): boolean =>
    positionals.length === 0
      ? !ROWS[name]?.isSlow
      : positionals.includes(name) || positionals.includes("all");

  // Times mean nothing unless the tools do the same work.
  if (isWanted("findings") && !compareFindings()) return 1;
  const rows = Object.entries(ROWS).filter(([name]) => isWanted(name));
  if (rows.length === 0) return 0;
  console.log(
    "| Work | Time | Peak memory | Against | Its time | Ratio | Target |\n|---|---|---|---|---|---|---|",
  );
  const verdicts = rows.map(([, row]) => printRow(row, Number(rounds ?? (row.isSlow ? 1 : 7))));
  console.log(
    `\n${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform};`,
    `Node ${process.versions.node}, ast-grep ${PEERS["@ast-grep/cli"]}, Biome ${PEERS["@biomejs/biome"]}.`,
  );
  return verdicts.every(Boolean) ? 0 : 1;
}

function printRow({ title, maxMegabytes = Infinity, setUp }: Row, rounds: number): boolean {
  const { ours, against } = setUp();
  const [time = 0, ...theirs] = timeSideBySide([ours, ...against.map(({ run }) => run)], rounds);
  const megabytes = peakMemory(ours);
  const judged = (limit: string, isMet: boolean): string => `${limit}: ${isMet ? "met" : "**missed**"}`;
  const fits = megabytes < maxMegabytes;
  const memory = `${Math.round(megabytes)} MB${maxMegabytes < Infinity ? ` (${judged(`under ${maxMegabytes}`, fits)})` : ""}`;
  const verdicts = against.map(({ label, target, allowance = 0 }, index) => {
    const theirTime = theirs[index] ?? Number.NaN;
    const ratio = time / theirTime;
    const isMet = target === undefined || time <= target * theirTime + allowance;
    const cells = [
      ...(index === 0 ? [title, seconds(time), memory] : ["", "", ""]),
      label,
      seconds(theirTime),
      `${ratio.toFixed(2)}×`,
      target === undefined ? "none" : judged(`${target}×${allowance > 0 ? ` + ${allowance} s` : ""}`, isMet),
    ];
    console.log(`| ${cells.join(" | ")} |`);
    return isMet;
  });
  return fits && verdicts.every(Boolean);
}

function seconds(time: number): string {
  return `${time.toFixed(time < 0.1 ? 3 : 2)} s`;
}

process.exitCode = main();
