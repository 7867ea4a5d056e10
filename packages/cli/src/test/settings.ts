import { DiagnosticError } from "@rulemark/diagnostics";
import type { SnapshotMode, TestFilter, TestOptions } from "@rulemark/doctest";
import type { Invocation } from "../command.ts";
import { baselineWhileWatching, updateWithoutSnapshots } from "./problems.ts";

export function filterOf(invocation: Invocation): TestFilter {
  return { targets: invocation.operands, tags: invocation.list("tag"), cwd: process.cwd() };
}

export function optionsOf(invocation: Invocation): TestOptions {
  const updateBaseline = invocation.has("update-baseline");
  if (updateBaseline && invocation.has("watch")) throw new DiagnosticError(baselineWhileWatching());
  return {
    updateBaseline,
    snapshots: snapshotMode(invocation),
    strict: invocation.has("strict"),
    coverage: invocation.has("coverage"),
    // Without the flag, the configuration decides.
    blindSpots: invocation.has("blind-spots") || undefined,
    hosts: invocation.list("host"),
    cache: !invocation.has("no-cache"),
  };
}

function snapshotMode(invocation: Invocation): SnapshotMode {
  if (invocation.has("no-snapshots")) {
    if (invocation.has("update")) throw new DiagnosticError(updateWithoutSnapshots());
    return "off";
  }
  if (invocation.has("update")) return "update";
  const isCi = !["", "0", "false"].includes(process.env.CI?.toLowerCase() ?? "");
  return isCi || invocation.has("ci") ? "ci" : "local";
}
