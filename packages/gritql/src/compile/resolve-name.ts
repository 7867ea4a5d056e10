import { closestName } from "@rulemark/diagnostics";
import type { Field } from "@rulemark/syntax";
import { languageNamed } from "@rulemark/syntax";
import type { Call, Definition, Name, Program } from "../ast.ts";
import type { Builtin, Role } from "../builtins/builtin.ts";
import { BUILTINS } from "../builtins/index.ts";
import { PRELUDE } from "../prelude/index.ts";
import * as problems from "../problems/compile.ts";
import { translateKind } from "../problems/foreign-kinds.ts";
import type { Problem } from "../problems/problem.ts";
import type { Context } from "./context.ts";
import type { Callee, LibraryIndex } from "./library-index.ts";

export type Resolution =
  | { readonly kind: "node"; readonly fields: readonly Field[] }
  | { readonly kind: "file" | "range" }
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  | { readonly kind: "definition"; readonly callee: Callee }
  | { readonly kind: "problem"; readonly problem: Problem };

/** Which definitions a place accepts, best first. A function may be called as a predicate. */
const ACCEPTED: Record<Role, readonly Role[]> = {
  pattern: ["pattern"],
  predicate: ["predicate", "function"],
  function: ["function"],
};

export function roleOf({ kind }: Definition): Role {
  return kind === "javascript" ? "function" : kind;
}

/** What a call means in a place that needs a pattern, a predicate or a value. */
export function resolveName({ name }: Pick<Call, "name">, role: Role, context: Context): Resolution {
  const found = lookUp(name, role, context);
  if (found) return found;
  for (const other of ["pattern", "predicate", "function"] as const) {
    if (lookUp(name, other, context)) return { kind: "problem", problem: problems.wrongRole(name, other) };
  }
  return { kind: "problem", problem: unknown(name, role, context) };
}

export function lookUp(name: Name, role: Role, context: Context): Resolution | undefined {
  const { language, libraries } = context.compilation;
  const fields = language.vocabulary.get(name.text) ?? (name.text === "comment" ? [] : undefined);
  if (fields && role === "pattern") return { kind: "node", fields };
  if (name.text === "file" && role !== "predicate") return { kind: "file" };
  if (name.text === "range" && role === "pattern") return { kind: "range" };
  const builtin = BUILTINS.get(name.text);
  if (builtin?.roles.includes(role)) return { kind: "builtin", builtin };

  const definition = findDefinition(name, role, {
    program: context.program,
    libraries,
    language: language.name,
  });
  if (definition) return definition;
  const provided = PRELUDE.get(name.text);
  if (!provided?.roles.includes(role)) return undefined;
  if (provided.supports?.(language) !== false) return { kind: "builtin", builtin: provided };
  return { kind: "problem", problem: problems.wrongLanguage(name, language.name) };
}

/** The caller's own text comes first, then libraries, then other rules. */
export function findDefinition(
  name: Name,
  role: Role,
  { program, libraries, language }: { program: Program; libraries: LibraryIndex; language: string },
): Resolution | undefined {
  const own = program.definitions.filter((definition) => definition.name.text === name.text);
  const inLanguage = (callees: readonly Callee[]): readonly Callee[] => {
    const stated = callees.filter(
      (callee) => languageNamed(callee.program.language?.name.text ?? "")?.name === language,
    );
    return stated.length > 0 ? stated : callees.filter((callee) => !callee.program.language);
  };
  const layers: (() => readonly Callee[])[] = [
    () => own.map((definition) => ({ definition, program })),
    () => libraries.definitionsNamed(name.text),
    () => libraries.rulesNamed(name.text).filter((rule) => rule.program.source.text !== program.source.text),
    () => libraries.rulesNamed(name.text),
  ];
  for (const [depth, layer] of layers.entries()) {
    for (const accepted of ACCEPTED[role]) {
      const inRole = layer().filter(({ definition }) => roleOf(definition) === accepted);
      const [callee, ...rivals] = depth === 0 ? inRole.slice(0, 1) : inLanguage(inRole);
      if (!callee) continue;
      if (rivals.length === 0) return { kind: "definition", callee };
      const paths = [callee, ...rivals].map((rival) => rival.program.source.file.path);
      return { kind: "problem", problem: problems.ambiguousName(name, paths) };
    }
  }
  return undefined;
}

function unknown(name: Name, role: Role, { program, compilation }: Context): Problem {
  const { language, libraries, options } = compilation;
  const provided = [...BUILTINS, ...PRELUDE]
    .filter(([, { roles }]) => roles.includes(role))
    .map(([text]) => text);
  const known = [
    ...(role === "pattern" ? [...language.vocabulary.keys(), "file", "range"] : []),
    ...provided,
    ...program.definitions.map((definition) => definition.name.text),
    ...libraries.names,
  ].filter((text) => text !== name.text);
  const cause = libraries.errorHiding(name.text);
  const translations =
    role === "pattern" ? translateKind(name.text, language.name, language.vocabulary.keys()) : [];
  const isSlip = cause !== undefined || closestName(name.text, known) !== undefined;
  if (name.text.includes(".") || (options.hasRemoteModules && !isSlip)) return problems.remoteCall(name);
  return { ...problems.unknownName(name, role, known, translations), cause };
}
