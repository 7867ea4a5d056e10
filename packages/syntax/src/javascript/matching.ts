import type * as ES from "@oxc-project/types";
import type { Span } from "@rulemark/diagnostics";
import type { MatchingRules } from "../language.ts";
import type { SyntaxNode } from "../tree.ts";
import { loose } from "./loose.ts";
import { meaning } from "./meaning.ts";

/** The fields that a snippet constrains only by having them. */
const OPTIONAL_FIELDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["arrow_function", ["async", "return_type"]],
  ["call_expression", ["type_arguments"]],
  ["function", ["async", "return_type"]],
  ["function_declaration", ["async"]],
  ["generator_function", ["async", "return_type"]],
  ["generator_function_declaration", ["async"]],
  ["import_statement", ["import", "type"]],
  ["method_definition", ["async"]],
  ["new_expression", ["type_arguments"]],
  ["public_field_definition", ["static"]],
]);

const NONE: readonly string[] = [];

export const matching: MatchingRules = {
  ignoresField(snippet, field): boolean {
    if (field === "parenthesis") return true;
    if (field === "chain") return snippet.child(field)?.kind !== "optional_chain";
    return OPTIONAL_FIELDS.get(snippet.kind)?.includes(field) === true && !snippet.child(field);
  },
  markers,
  meaning,
  loose,
  leafSpan(node): Span | undefined {
    if (node.kind !== "debugger_statement") return undefined;
    return { start: node.start, end: node.start + "debugger".length };
  },
  commentContent({ kind, start, end, text }): Span {
    if (kind === "html_comment") return { start: start + (text.startsWith("<!--") ? 4 : 3), end };
    return { start: start + 2, end: text.startsWith("/*") ? end - 2 : end };
  },
};

function markers(node: SyntaxNode): readonly string[] {
  const raw = node.raw as ES.Node;
  switch (node.kind) {
    case "call_expression":
      if (raw.type === "ImportExpression" && raw.phase) return [raw.phase];
      return raw.type === "CallExpression" && raw.optional ? ["?."] : NONE;
    case "update_expression":
      return "prefix" in raw && raw.prefix ? ["prefix"] : ["postfix"];
    case "array":
    case "array_pattern":
      return "elements" in raw && raw.elements.includes(null) ? elisions(raw.elements) : NONE;
    case "import_statement":
      return "phase" in raw && raw.phase ? [raw.phase] : NONE;
    // These two keep a metavariable after `from` or the comma from binding an absence.
    case "export_statement":
      return "source" in raw && raw.source ? ["from"] : NONE;
    case "import_clause":
      return node.child("default") && node.child("name") ? [","] : NONE;
    case "ambient_declaration":
      return flagsOf(raw, ["global"]);
    case "yield_expression":
      return flagsOf(raw, ["delegate"]);
    case "for_in_statement":
      return flagsOf(raw, ["await"]);
    case "variable_declarator":
      return flagsOf(raw, ["definite"]);
    case "constructor_type":
      return flagsOf(raw, ["abstract"]);
    case "type_parameter":
      return flagsOf(raw, ["in", "out"]);
    case "index_signature":
      return flagsOf(raw, ["static", "readonly"]);
    case "required_parameter":
    case "optional_parameter":
      return flagsOf(raw, ["readonly"]);
    case "method_definition":
    case "method_signature":
    case "abstract_method_signature":
      return methodMarkers(raw as ES.MethodDefinition);
    case "property_signature":
    case "public_field_definition":
      return [
        ...flagsOf(raw, ["declare", "readonly", "optional", "definite"]),
        ...(raw.type.startsWith("TSAbstract") ? ["abstract"] : NONE),
        ...(raw.type.endsWith("AccessorProperty") ? ["accessor"] : NONE),
      ];
    default:
      return NONE;
  }
}

function flagsOf(raw: object, flags: readonly string[]): string[] {
  return flags.filter((flag) => Reflect.get(raw, flag));
}

function elisions(elements: readonly unknown[]): string[] {
  return elements.flatMap((element, index) => (element ? [] : [`elision ${index}`]));
}

function methodMarkers(method: ES.MethodDefinition | ES.TSMethodSignature): string[] {
  const found = flagsOf(method, ["optional"]);
  if (method.kind === "get" || method.kind === "set") found.push(method.kind);
  if ("value" in method && method.value.generator) found.push("generator");
  return found;
}
