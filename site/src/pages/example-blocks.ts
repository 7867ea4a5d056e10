import { posix } from "node:path";
import {
  type ExampleResult,
  explainFailure,
  hasPassed,
  type RuleResult,
  settledBeyondOneRun,
} from "@rulemark/doctest";
import { type ExampleFile, isAssist } from "@rulemark/rules";
import type { Block, BlockFix } from "./blocks.ts";
import { toOneLine } from "./one-line-json.ts";

export interface ExampleBlock {
  readonly file: ExampleFile;
  readonly block: Block;
}

const LINT_ROLES = { matched: "invalid", unmatched: "valid", result: "fixed" } as const;
const ASSIST_ROLES = { matched: "before", unmatched: "unchanged", result: "after" } as const;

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
  const roles = isAssist(rule) ? ASSIST_ROLES : LINT_ROLES;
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
      role: isInvalid ? (isCompanion ? undefined : roles.matched) : roles.unmatched,
      options: position === 0 && options ? toOneLine(options[""] ?? options) : undefined,
      example: index,
      hasCompanions: files.length > 1,
      fix: findFix(file, result),
      diagnostics: isAssist(rule) ? [] : found,
      failures: failure && position === files.length - 1 ? [failure] : undefined,
    };
    return { file, block };
  });
  const results = fixed.map((file): ExampleBlock => {
    const { remark, isWritten } = judgeFix(result);
    const block = shown(file);
    const title = [block.title, remark].filter(Boolean).join(", ") || undefined;
    const resultOf = inputs.find((input) => input.file.path === file.path)?.block.fix;
    return { file, block: { ...block, title, role: isWritten ? roles.result : undefined, resultOf } };
  });
  return [...inputs, ...results];
}

function findFix({ path, source }: ExampleFile, result: ExampleResult): BlockFix | undefined {
  const { remark, isWritten } = judgeFix(result);
  const output = (result.settledAsShown ?? result.output)?.find(({ origin }) => origin === path);
  if (!isWritten || !output || output.text === source.text) return undefined;
  const safeties = new Set(
    result.diagnostics.flatMap(({ fix, location }) =>
      fix && location?.file.path === path ? fix.safety : [],
    ),
  );
  const move = output.path === path ? undefined : `moves to ${output.path}`;
  return {
    text: output.text,
    safety: safeties.size === 1 ? [...safeties][0] : undefined,
    remark: [remark, move].filter(Boolean).join(", ") || undefined,
  };
}

/** A result is called the fix only if rulemark would write it, and names the command where commands differ. */
function judgeFix(result: ExampleResult): { isWritten: boolean; remark?: string } {
  if (!hasPassed(result)) return { isWritten: false, remark: "expected by a failing example" };
  if (result.settledAsShown) return { isWritten: true, remark: "after all passes of check --fix" };
  if (result.applyObstacle)
    return { isWritten: false, remark: "not written: a path is taken or outside the project" };
  if (result.isAssist) return { isWritten: true };
  if (result.checkObstacle) return { isWritten: true, remark: "with rulemark apply only" };
  return { isWritten: true, remark: settledBeyondOneRun(result) && "one run; check --fix goes further" };
}
