import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import type { Engine, Job } from "@rulemark/engines";
import { FOLDERS } from "@rulemark/engines/ast-grep";
import { describeLanguage, type Example, type Rule, readsPath } from "@rulemark/rules";
import { toName } from "@rulemark/rules/ast-grep";
import { casesLeftOut } from "./problems.ts";
import { writeYaml } from "./write-rule.ts";

/** A test case has no path and obeys no suppression, so only an example that holds without these becomes one. */
export async function writeTests(
  chosen: readonly { readonly rule: Rule; readonly id: string }[],
  engine: Engine,
  problems: Diagnostic[],
): Promise<SourceFile[]> {
  const cases = chosen.map(({ rule }) => rule.examples.flatMap((example) => listCases(rule, example)));
  const results = (await engine.run(cases.flat().map(({ job }) => job))).values();
  return chosen.flatMap(({ rule, id }, index) => {
    const [valid, invalid, lost] = [new Set<string>(), new Set<string>(), new Set<Example>()];
    for (const { example, code, isValid } of cases[index] ?? []) {
      const isReported = (results.next().value?.diagnostics.length ?? 0) > 0;
      if (isValid === isReported) lost.add(example);
      else (isReported ? invalid : valid).add(code);
    }
    if (lost.size > 0) problems.push(casesLeftOut(rule, [...lost]));
    const text = writeYaml({ id, valid: [...valid], invalid: [...invalid] });
    return valid.size + invalid.size > 0 ? [{ path: `${FOLDERS.tests}/${toName(id)}-test.yml`, text }] : [];
  });
}

interface TestCase {
  readonly example: Example;
  readonly code: string;
  /** Undefined for one of several files, of which the example does not say which are reported. */
  readonly isValid?: boolean;
  readonly job: Job;
}

function listCases(rule: Rule, example: Example): TestCase[] {
  const { files, expectation, isFragment } = example;
  const path = `example.${describeLanguage(rule.pattern).extensions[0]}`;
  return files
    .filter((file) => !example.hasPaths || readsPath(rule.pattern, file.path))
    .map(({ source, count: own }) => {
      const count = own ?? (files.length === 1 || expectation.count === 0 ? expectation.count : undefined);
      const code = isFragment ? source.text : `${source.text}\n`;
      const job = { rules: [{ rule }], files: [{ path, text: code }], root: "/project", areFragments: true };
      return { example, code, isValid: count === undefined ? undefined : count === 0, job };
    });
}
