import type { Times } from "./measure.ts";
import type { Comparison } from "./rows.ts";

type MeasuredComparison = Comparison & { readonly times: Times };

export interface MeasuredRow {
  readonly title: string;
  readonly times: Times;
  readonly megabytes: number;
  readonly maxMegabytes?: number;
  readonly against: readonly MeasuredComparison[];
}

const HEADINGS = [
  "Work",
  "Time (processor)",
  "Peak memory",
  "Against",
  "Its time (processor)",
  "Ratio",
  "Target",
];

export function meetsTargets(row: MeasuredRow): boolean {
  return fitsInMemory(row) && row.against.every((comparison) => isFastEnough(row, comparison));
}

/** As Markdown. */
export function printTable(rows: readonly MeasuredRow[]): string {
  const lines = [HEADINGS, HEADINGS.map(() => "---"), ...rows.flatMap(listCells)];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function listCells(row: MeasuredRow): string[][] {
  const { title, times, megabytes, maxMegabytes } = row;
  const limit = maxMegabytes ? ` (${judge(`under ${maxMegabytes}`, fitsInMemory(row))})` : "";
  const ours = [title, printTimes(times), `${Math.round(megabytes)} MB${limit}`];
  return row.against.map((comparison, index) => {
    const { label, target, allowance } = comparison;
    return [
      ...(index === 0 ? ours : ours.map(() => "")),
      label,
      printTimes(comparison.times),
      `${(times.wall / comparison.times.wall).toFixed(2)}×`,
      target
        ? judge(`${target}×${allowance ? ` + ${allowance} s` : ""}`, isFastEnough(row, comparison))
        : "none",
    ];
  });
}

function fitsInMemory({ megabytes, maxMegabytes = Infinity }: MeasuredRow): boolean {
  return megabytes < maxMegabytes;
}

function isFastEnough(row: MeasuredRow, { target, allowance = 0, times }: MeasuredComparison): boolean {
  return target === undefined || row.times.wall <= target * times.wall + allowance;
}

function judge(limit: string, isMet: boolean): string {
  return `${limit}: ${isMet ? "met" : "**missed**"}`;
}

function printTimes({ wall, processor }: Times): string {
  return `${wall.toFixed(2)} s (${processor.toFixed(2)})`;
}
