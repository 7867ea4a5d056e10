import { type RuleDraft, wordsOf } from "@rulemark/rules";
import type { LanguageInfo } from "@rulemark/syntax";

/** A small rewrite, and code before and after it in which `%` stands for the rewritten part. */
interface Sample {
  readonly pattern: string;
  readonly old: string;
  readonly new: string;
  readonly code: string;
}

function call(old: string, replacement: string, code: string): Sample {
  return { pattern: `\`${old}($value)\` => \`${replacement}($value)\``, old, new: replacement, code };
}

const SAMPLES: Readonly<Record<string, Sample>> = {
  js: call("oldName", "newName", "const total = %(order);"),
  python: call("old_name", "new_name", "total = %(order)"),
  go: call("oldName", "newName", "package main\n\nvar total = %(order)"),
  rust: call("old_name", "new_name", "fn main() {\n    let total = %(order);\n}"),
  java: call("oldName", "newName", "class Shop {\n    int total = %(order);\n}"),
  css: {
    pattern: "`--old-name: $value;` => `--new-name: $value;`",
    old: "--old-name",
    new: "--new-name",
    code: ":root {\n  %: 1rem;\n}",
  },
  json: {
    pattern: '`"oldName": $value` => `"newName": $value`',
    old: "oldName",
    new: "newName",
    code: '{ "%": true }',
  },
  fsh: {
    pattern: "`* oldName $value MS` => `* newName $value MS`",
    old: "oldName",
    new: "newName",
    code: "Profile: ShopOrder\nParent: Basic\n* % 1..1 MS",
  },
  graphql: {
    pattern: "`oldName(id: $value)` => `newName(id: $value)`",
    old: "oldName",
    new: "newName",
    code: "query Order {\n  %(id: 1) {\n    total\n  }\n}",
  },
  yaml: {
    pattern: '`$key: $value` where { $key <: "old_name" => `new_name` }',
    old: "old_name",
    new: "new_name",
    code: "%: true",
  },
};

/** A rule that passes its tests as it stands, and whose every part is there to be replaced. */
export function scaffold(name: string, language: LanguageInfo, isAssist = false): RuleDraft {
  const sample = SAMPLES[language.name];
  if (!sample) throw new Error(`No scaffold for ${language.name}.`);
  const tag = language.name;
  const after = sample.code.replace("%", sample.new);
  const before = sample.code.replace("%", sample.old);
  const draft: RuleDraft = {
    frontmatter: {
      level: "warn",
      fix: "unsafe",
      message: `This uses \`${sample.old}\` for \`\${value}\`.`,
      why: "Say here what goes wrong if the code stays as it is.",
      help: `Use \`${sample.new}\` instead.`,
    },
    title: (wordsOf(name).join(" ") || name).replace(/^./u, (first) => first.toUpperCase()),
    prose: `Reports uses of \`${sample.old}\`.`,
    pattern: { code: `language ${language.name}\n\n${sample.pattern}` },
    invalid: [{ tag, code: before, count: 1, fixed: after }],
    valid: [{ tag, code: after }],
  };
  if (!isAssist) return draft;
  return {
    ...draft,
    frontmatter: { kind: "assist", fix: "unsafe" },
    prose: `Changes \`${sample.old}\` to \`${sample.new}\`.`,
    invalid: [{ tag, code: before, expectsDiff: true, fixed: after }],
  };
}

export interface NewRule {
  readonly group: string;
  readonly name: string;
  readonly language: string;
  readonly draft: RuleDraft;
}

export const FIRST_RULE: NewRule = {
  group: "correctness",
  name: "use-array-is-array",
  language: "js",
  draft: {
    frontmatter: {
      level: "warn",
      fix: "unsafe",
      message: "This tests `${value}` with `instanceof Array`.",
      why: "An array from another frame or VM context has another `Array` constructor, and fails the test.",
      help: "Call `Array.isArray` instead.",
    },
    title: "Use `Array.isArray`",
    prose: "Reports `instanceof` tests for arrays.",
    pattern: { code: "`$value instanceof Array` => `Array.isArray($value)`" },
    invalid: [
      {
        tag: "js",
        code: "const isList = input instanceof Array;",
        count: 1,
        fixed: "const isList = Array.isArray(input);",
      },
    ],
    valid: [{ tag: "js", code: "const isMap = input instanceof Map;" }],
  },
};
