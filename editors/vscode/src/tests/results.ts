import type { TestFailure, TestResult } from "@rulemark/lsp/requests";
import { type TestItem, TestMessage, type TestRun } from "vscode";
import { toLocation } from "../convert.ts";

export function showResult(run: TestRun, item: TestItem, { state, reason, failures }: TestResult): void {
  if (state === "passed") run.passed(item);
  else if (state === "skipped") {
    print(run, `${item.parent?.label} › ${item.label} was skipped. ${reason}`, item);
    run.skipped(item);
  } else {
    for (const text of new Set(failures.map(({ text }) => text))) print(run, text, item);
    run[state](item, failures.map(toMessage));
  }
}

/** The output is a terminal. */
export function print(run: TestRun, text: string, item?: TestItem): void {
  run.appendOutput(`${text}\n\n`.replaceAll("\n", "\r\n"), undefined, item);
}

function toMessage({ summary, text, location, diff, isSnapshot }: TestFailure): TestMessage {
  const message = diff
    ? TestMessage.diff(summary, diff.expected, diff.actual)
    : new TestMessage(`${summary}\n\n${text}`);
  message.location = location && toLocation(location);
  message.contextValue = isSnapshot ? "rulemark.snapshot" : undefined;
  return message;
}
