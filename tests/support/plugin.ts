import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { isSuccess, lineOf, selectTests, testProject } from "../../packages/doctest/src/index.ts";
import { createEngine } from "../../packages/engines/src/index.ts";
import { loadProject } from "../../packages/rules/src/index.ts";
import { createProject, type Files, type TestProject } from "./project.ts";
import { REPOSITORY } from "./rulemark.ts";

/** Reports `zap()`, with `"deep"` also `a.zap()`, and with `max` only the calls that have more arguments. */
export const NO_ZAP = `module.exports = {
  meta: {
    fixable: "code",
    schema: [
      { enum: ["shallow", "deep"] },
      { type: "object", properties: { max: { type: "integer" }, allowNew: { type: "boolean" } }, additionalProperties: false },
    ],
    defaultOptions: ["shallow", { max: -1 }],
  },
  create(context) {
    const [depth, { max, allowNew }] = context.options;
    const check = (node) => {
      const name = depth === "deep" ? (node.callee.property ?? node.callee) : node.callee;
      if (name.name === "zap" && node.arguments.length > max)
        context.report({ node, message: "No zap.", fix: (fixer) => fixer.replaceText(name, "tap") });
    };
    return { CallExpression: check, ...(allowNew ? {} : { NewExpression: check }) };
  },
};
`;

export const fence = (code: string, info = "js") => `\`\`\`${info}\n${code}\n\`\`\``;
export const page = (...parts: string[]) => `# A rule\n\n${parts.join("\n\n")}\n`;

/** A throw-away plugin without configuration, beside our own copies of ESLint and of any other packages. */
export function createPlugin(files: Files, ...packages: string[]): TestProject {
  const project = createProject({
    "package.json": '{ "name": "eslint-plugin-acme", "main": "lib/index.js" }',
    "lib/index.js": 'module.exports = { rules: { "no-zap": require("./rules/no-zap") } };\n',
    "lib/rules/no-zap.js": NO_ZAP,
    ...files,
  });
  for (const name of ["eslint", ...packages]) {
    mkdirSync(dirname(project.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(REPOSITORY, "node_modules", name), project.path(`node_modules/${name}`), "junction");
  }
  return project;
}

/** Tests a project in this process. */
export async function testPages({ root }: TestProject, options = {}) {
  const project = await loadProject({ cwd: root });
  const outcome = await testProject(project, createEngine(project), selectTests(project), {
    snapshots: "off",
    cache: true,
    ...options,
  });
  const verdicts = (name?: string) =>
    outcome.rules
      .filter(({ rule }) => name === undefined || rule.name === name)
      .flatMap(({ examples, skippedExamples }) => [
        ...examples.map(({ example, verdict }) => ({
          line: lineOf(example),
          text: `${example.expectation.count === 0 ? "valid" : "invalid"} ${verdict.kind}`,
        })),
        ...skippedExamples.map((example) => ({ line: lineOf(example), text: "skipped" })),
      ])
      .sort((a, b) => a.line - b.line);
  const problems = [...outcome.errors, ...outcome.warnings].map(({ category }) => category);
  return { ...outcome, verdicts, problems, isSuccess: isSuccess(outcome) };
}
