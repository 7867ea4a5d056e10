import { locateEmbedded, note } from "@rulemark/diagnostics";
import * as faults from "../problems/runtime.ts";
import { renderValue } from "../rewrite/file-change.ts";
import { isCode } from "../runtime/bindings.ts";
import { isEffect } from "../runtime/journal.ts";
import { resolvePath } from "../runtime/paths.ts";
import type { Run } from "../runtime/run.ts";
import { isTruthy, itemsOf, joined, numberOf, Text, textOf, type Value } from "../runtime/values.ts";
import type { Builtin, BuiltinCall } from "./builtin.ts";

function value(parameters: readonly string[], required: number, run: Builtin["run"]): Builtin {
  return { roles: ["function"], parameters, required, run };
}

function listIn(list: Value, { fail }: BuiltinCall): readonly Value[] {
  return itemsOf(list) ?? fail(faults.wrongKind("a list", list));
}

function trim(text: string, unwanted: string): string {
  const characters = [...text];
  const isKept = (character: string): boolean => !unwanted.includes(character);
  const first = characters.findIndex(isKept);
  return first === -1 ? "" : characters.slice(first, characters.findLastIndex(isKept) + 1).join("");
}

/** Xorshift from a fixed seed, so that a rule gives the same result on every run. */
function nextRandom(run: Run): number {
  run.randomSeed ^= run.randomSeed << 13;
  run.randomSeed ^= run.randomSeed >>> 17;
  run.randomSeed ^= run.randomSeed << 5;
  return (run.randomSeed >>> 0) / 2 ** 32;
}

function random([floor, ceiling]: readonly Value[], { run, fail }: BuiltinCall): number {
  if (floor === undefined && ceiling === undefined) return nextRandom(run);
  const [low = 0, high = 0] = [floor, ceiling].map(
    (bound) => numberOf(bound) ?? fail(faults.notANumber(bound)),
  );
  return low + Math.floor(nextRandom(run) * (high - low + 1));
}

function distinct(items: readonly Value[]): Value[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(textOf(item)).size);
}

export function log(
  [message, variable]: readonly Value[],
  { run, site }: Pick<BuiltinCall, "run" | "site">,
): true {
  const file = isCode(variable) ? run.documentOf(variable.tree) : undefined;
  const shown = [message, variable].filter((part) => part !== undefined).map(textOf);
  run.logs.push({
    category: "pattern/log",
    severity: "info",
    message: shown.join(": "),
    location: locateEmbedded(site.source, site.span),
    advices:
      file && isCode(variable)
        ? [note(`In ${file.path}:`), { kind: "frame", location: file.locate(variable) }]
        : [],
  });
  return true;
}

export const FUNCTIONS: Readonly<Record<string, Builtin>> = {
  capitalize: value(["string"], 1, ([string]) =>
    textOf(string).replace(/^./u, (first) => first.toUpperCase()),
  ),
  uppercase: value(["string"], 1, ([string]) => textOf(string).toUpperCase()),
  lowercase: value(["string"], 1, ([string]) => textOf(string).toLowerCase()),
  trim: value(["string", "trim_chars"], 2, ([string, unwanted]) => trim(textOf(string), textOf(unwanted))),
  split: value(["string", "separator"], 2, ([string, separator]) =>
    textOf(separator) === "" ? ["", ...textOf(string), ""] : textOf(string).split(textOf(separator)),
  ),
  join: value(
    ["list", "separator"],
    2,
    ([list, separator], call) => new Text(joined(listIn(list, call), textOf(separator))),
  ),
  distinct: value(["list"], 1, ([list], call) => distinct(listIn(list, call))),
  length: {
    ...value(["target"], 1, ([target]) => (itemsOf(target) ?? [...textOf(target)]).length),
    holdsNoList: true,
  },
  text: value(["string", "linearize"], 1, ([string, linearize], { run }) =>
    isTruthy(linearize)
      ? renderValue(string, run.document, run.journal.filter(isEffect), run)
      : textOf(string),
  ),
  resolve: value(["path"], 1, ([path], { run }) =>
    resolvePath(resolvePath(run.session.root, `${run.document.path}/..`), textOf(path)),
  ),
  random: value(["floor", "ceiling"], 0, random),
  shuffle: value(["list"], 1, ([list], call) =>
    listIn(list, call)
      .map((item) => ({ item, rank: nextRandom(call.run) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item),
  ),
  log: { roles: ["predicate", "function"], parameters: ["message", "variable"], required: 0, run: log },
};
