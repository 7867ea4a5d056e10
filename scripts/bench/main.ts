import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { compareFindings } from "./findings.ts";
import { BusyMachine, requireIdleMachine } from "./idle.ts";
import { MissingCorpus } from "./language-corpora.ts";
import { peakMemory, type Times, timeSideBySide } from "./measure.ts";
import { ROWS, type Row } from "./rows.ts";
import { type MeasuredRow, meetsTargets, printTable } from "./table.ts";
import { PEERS } from "./workspace.ts";

const NAMES = ["findings", ...Object.keys(ROWS)];
const USAGE = `Usage: npm run bench -- [--rounds N] [row…]\nRows: ${NAMES.join(", ")}, all`;
const NOT_MEASURED: Times = { wall: Number.NaN, processor: Number.NaN };

/** 1 if a difference in findings has no known cause or a target is missed, 2 for wrong arguments, a busy machine or a missing corpus. */
async function main(): Promise<number> {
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
  if (rows.some(([, row]) => row.compareFindings?.() === false)) return 1;
  if (rows.length === 0) return 0;
  const measured: MeasuredRow[] = [];
  for (const [name, row] of rows) {
    console.error(`Measuring ${name}`);
    measured.push(await measureRow(row, Number(rounds ?? (row.isSlow ? 1 : 7))));
  }
  console.log(printTable(measured));
  console.log(
    `\n${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform};`,
    `Node ${process.versions.node}, ast-grep ${PEERS["@ast-grep/cli"]}, Biome ${PEERS["@biomejs/biome"]}.`,
  );
  return measured.every(meetsTargets) ? 0 : 1;
}

async function measureRow({ title, maxMegabytes, setUp }: Row, rounds: number): Promise<MeasuredRow> {
  const { ours, against } = setUp();
  await requireIdleMachine();
  const [times, ...theirs] = timeSideBySide([ours, ...against.map(({ run }) => run)], rounds);
  await requireIdleMachine();
  return {
    title,
    times: times ?? NOT_MEASURED,
    megabytes: peakMemory(ours),
    maxMegabytes,
    against: against.map((comparison, index) => ({ ...comparison, times: theirs[index] ?? NOT_MEASURED })),
  };
}

process.exitCode = await main().catch((error: unknown) => {
  if (!(error instanceof BusyMachine || error instanceof MissingCorpus)) throw error;
  console.error(error.message);
  return 2;
});
