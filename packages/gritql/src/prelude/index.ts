import { indentationAt } from "@rulemark/diagnostics";
import { languageNamed, type Scopes } from "@rulemark/syntax";
import type { Builtin } from "../builtins/builtin.ts";
import { lineEndOf } from "../rewrite/lines.ts";
import { asNode, isCode } from "../runtime/bindings.ts";
import { textOf } from "../runtime/values.ts";
import { IMPORT_PATTERNS } from "./imports/patterns.ts";

function scopePattern(question: keyof Scopes): Builtin {
  return {
    roles: ["pattern"],
    parameters: [],
    required: 0,
    uses: "scopes",
    supports: (language) => language.loadScopes !== undefined,
    run(_, { subject, compilation }) {
      const name = asNode(subject);
      return name !== undefined && compilation.analyseScopes?.(name.tree)[question](name) === true;
    },
  };
}

/** A TODO comment, with the target commented out below it. */
const todo: Builtin = {
  roles: ["function"],
  parameters: ["target", "message"],
  required: 1,
  run([target, message], { compilation: { language } }) {
    const { open = "//", close = "" } = languageNamed(language.name)?.comment ?? {};
    const [source, start, end] = isCode(target) ? [target.tree.text, target.start, target.end] : ["", 0, 0];
    const indentation = indentationAt(source, start);
    const code = textOf(target)
      .split("\n")
      .map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line));
    const lines = [
      ...`TODO: ${message === undefined ? "This needs a change by hand." : textOf(message)}`.split("\n"),
      ...code,
    ];
    const comments = lines.map((line) => `${open} ${line} ${close}`.trimEnd());
    // Where indentation is syntax, any text is indented when it lands.
    const lineBreak = language.rewriting.indentation ? "\n" : `\n${indentation}`;
    const isFollowedByCode = !/^[\s;]*$/.test(source.slice(end, lineEndOf(source, end)));
    const siblings = asNode(target)?.parent?.list("statements");
    const emptiesBlock =
      language.name === "python" && asNode(target)?.parent?.kind === "block" && siblings?.length === 1;
    return [...comments, ...(emptiesBlock ? ["pass"] : isFollowedByCode ? [""] : [])].join(lineBreak);
  },
};

/** Definitions that every rule can call, unless the rule or a library defines the name itself. */
export const PRELUDE: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    ...IMPORT_PATTERNS,
    todo,
    global: scopePattern("isGlobal"),
    reassigned: scopePattern("isReassigned"),
    unreferenced: scopePattern("isUnreferenced"),
  }),
);
