import { applyEdits, type Edit } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import { readDefinition, readDocument } from "@rulemark/rules/ast-grep";
import { editPattern } from "../edit-pattern.ts";
import type { PatternSnippet, Respelling } from "../engine.ts";

/** A `pattern` on one line, plain or in quotes, without escapes. */
const PATTERN_LINE = /(?<=^[ -]*)pattern: +(?:"([^"\\\n]+)"|'([^'\n]+)'|([^\s"'|>{#].*?)) *$/gm;

export function listSnippets(rule: Rule): PatternSnippet[] {
  const source = rule.external ? readDefinition(rule).document.source : rule.pattern.source;
  return Array.from(
    source.text.matchAll(PATTERN_LINE),
    ({ 0: written, 1: double, 2: single, 3: plain, index }) => {
      const span = { start: index, end: index + written.length };
      const code = double ?? single ?? plain ?? "";
      const write = (text: string): string => `pattern: '${text.replaceAll("'", "''")}'`;
      return {
        code,

        anyNode: "$_",
        anyItems: "$$$",
        respell: (other) =>
          [write(other), `any: [{ ${write(code)} }, { ${write(other)} }]`].map((text) =>
            editRule(rule, { ...span, text }),
          ),
      };
    },
  );
}

/** A rule in ast-grep's own files is run from its handle. */
function editRule(rule: Rule, edit: Edit): Respelling {
  if (!rule.external) return editPattern(rule, edit);
  const definition = readDefinition(rule);
  const { source } = definition.document;
  const text = applyEdits(source.text, [edit]);
  const handle = { ...definition, document: readDocument({ ...source, text }, []) ?? definition.document };
  return { rule: { ...rule, external: { ...rule.external, handle } }, before: source.text, after: text };
}
