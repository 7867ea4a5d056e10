import { loadEngine } from "@rulemark/engines";
import { BUILTINS, FILE_PARAMETERS, PRELUDE, RANGE_PARAMETERS, tokenize } from "@rulemark/gritql";
import type { Library } from "@rulemark/rules";
import { inspectGrit } from "@rulemark/rules/markdown";
import { languageNamed } from "@rulemark/syntax";
import { CompletionItemKind } from "vscode-languageserver";

/** Anything that a pattern can follow with parentheses. */
export interface Callable {
  readonly name: string;
  /** A node's fields, or a definition's parameters without their `$`. */
  readonly parameters: readonly string[];
  readonly kind: CompletionItemKind;
  readonly origin: string;
}

/** The pattern's own definitions, the nodes of its language, the project's definitions, and the built-in ones. */
export async function callablesFor(
  text: string,
  libraries: readonly Library[],
  requestedEngine: string | undefined,
): Promise<Callable[]> {
  const { language: name, engine } = inspectGrit(text, requestedEngine);
  const { dialect } = await loadEngine(engine);
  const language = dialect ? undefined : await languageNamed(name)?.load();
  const nodes = dialect
    ? dialect.listNodes(name)
    : Array.from(
        language?.vocabulary ?? [],
        ([kind, fields]) => [kind, fields.map((it) => it.name)] as const,
      );
  const builtins = [...BUILTINS, ...PRELUDE].filter(([builtin, { supports }]) =>
    dialect ? dialect.calls.has(builtin) : !language || supports?.(language) !== false,
  );
  const provided = [
    ...builtins.map(([builtin, { parameters }]) => [builtin, parameters] as const),
    ["file", FILE_PARAMETERS] as const,
    ["range", RANGE_PARAMETERS] as const,
  ];
  const { Class, Function: Builtin } = CompletionItemKind;
  return [
    ...definitionsIn(text, "this pattern"),
    ...nodes.map(([kind, parameters]) => ({ name: kind, parameters, kind: Class, origin: `${name} node` })),
    ...libraries.flatMap((library) => offeredBy(library, name)),
    ...provided.map(([builtin, parameters]) => ({
      name: builtin,
      parameters,
      kind: Builtin,
      origin: "built in",
    })),
  ];
}

function offeredBy({ source: { text, file }, callableAs }: Library, language: string): Callable[] {
  const stated = /^\s*language\s+(\w+)/m.exec(text)?.[1];
  if (stated !== undefined && stated !== language) return [];
  if (callableAs === undefined) return definitionsIn(text, file.path);
  return [{ name: callableAs, parameters: [], kind: CompletionItemKind.Method, origin: file.path }];
}

/** From tokens, since a pattern that is being typed seldom parses. */
function definitionsIn(text: string, origin: string): Callable[] {
  const tokens = tokenize(text).filter(({ kind }) => kind !== "comment");
  return tokens.flatMap(({ kind, text: name }, at) => {
    const isDefined = ["pattern", "predicate", "function"].includes(tokens[at - 1]?.text ?? "");
    if (kind !== "name" || !isDefined || tokens[at + 1]?.text !== "(") return [];
    const parameters: string[] = [];
    for (let next = at + 2; tokens[next]?.kind === "variable"; next += 2) {
      parameters.push(tokens[next]?.text.slice(1) ?? "");
      if (tokens[next + 1]?.text !== ",") break;
    }
    return [{ name, parameters, kind: CompletionItemKind.Method, origin }];
  });
}
