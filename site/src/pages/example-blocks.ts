import { posix } from "node:path";
import { type Diagnostic, groupBy, plainText, positionAt } from "@rulemark/diagnostics";
import {
  type ExampleResult,
  explainFailure,
  hasPassed,
  type RuleResult,
  settledBeyondOneRun,
} from "@rulemark/doctest";
import type { ExampleFile } from "@rulemark/rules";
import type { Block } from "./blocks.ts";

export interface ExampleBlock {
  readonly file: ExampleFile;
  readonly block: Block;
}

/** A block for each file of the example, followed by what was reported in it, then the files as fixed. */
export function exampleBlocks(
  { rule }: RuleResult,
  result: ExampleResult,
  index: number | undefined,
): ExampleBlock[] {
  const { example, diagnostics } = result;
  const { files, fixed = [], options, hasPaths, expectation } = example;
  const failure = explainFailure(rule, result);
  const isInvalid = hasPassed(result) ? diagnostics.length > 0 : expectation.count !== 0;
  const shown = (file: ExampleFile): Block => ({
    text: file.source.text,
    tag: posix.extname(file.path).slice(1),
    title: hasPaths || files.length > 1 ? file.path : undefined,
  });

  const inputs = files.map((file, position): ExampleBlock => {
    const found = diagnostics.filter(({ location }) => location?.file.path === file.path);
    const isCompanion = files.length > 1 && found.length === 0;
    const block: Block = {
      ...shown(file),
      role: isInvalid ? (isCompanion ? undefined : "invalid") : "valid",
      options:
        position === 0 && options
          ? JSON.stringify(options[""] ?? options, null, 1).replace(/\n */g, " ")
          : undefined,
      example: index,
      findings: file.lines && findingsByLine(found),
      diagnostics: found,
      failures: failure && position === files.length - 1 ? [failure] : undefined,
    };
    return { file, block };
  });
  return [
    ...inputs,
    ...fixed.map((file): ExampleBlock => ({ file, block: labelFixed(shown(file), result) })),
  ];
}

/** What stands in the place of an example's `expect_diagnostic` comments. */
function findingsByLine(diagnostics: readonly Diagnostic[]): Map<number, string> {
  const byLine = groupBy(diagnostics, ({ location }) =>
    location?.span ? positionAt(location.file, location.span.start).line : 1,
  );
  return new Map(
    Array.from(byLine, ([line, some]) => [line, some.map(({ message }) => plainText(message)).join(" · ")]),
  );
}

/** A block is called the fix only if rulemark would write it, and names the command where commands differ. */
function labelFixed(block: Block, result: ExampleResult): Block {
  const titled = (remark: string): Block => ({
    ...block,
    title: block.title ? `${block.title}, ${remark}` : remark,
  });
  if (!hasPassed(result)) return titled("expected by a failing example");
  if (result.settledAsShown) return { ...titled("after all passes of check --fix"), role: "fixed" };
  if (result.applyObstacle) return titled("not written: a path is taken or outside the project");
  if (result.checkObstacle) return { ...titled("with rulemark apply only"), role: "fixed" };
  return {
    ...(settledBeyondOneRun(result) ? titled("one run; check --fix goes further") : block),
    role: "fixed",
  };
}
