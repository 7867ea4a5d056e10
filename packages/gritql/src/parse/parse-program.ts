import type { Diagnostic, EmbeddedText } from "@rulemark/diagnostics";
import type { Definition, LanguageLine, Name, Pattern, Program } from "../ast.ts";
import { PatternError, toDiagnostic } from "../problems/problem.ts";
import * as problems from "../problems/syntax.ts";
import { parseConditionGroup } from "./parse-condition.ts";
import { parsePattern, parsePatternGroup, parseVariables } from "./parse-pattern.ts";
import { TokenReader } from "./token-reader.ts";

export interface ParsedProgram {
  readonly program?: Program;
  /** The first syntax error, if there is one. */
  readonly problems: readonly Diagnostic[];
}

export function parseProgram(source: EmbeddedText, match?: Program["match"]): ParsedProgram {
  try {
    return { program: { ...readProgram(new TokenReader(source.text), source), match }, problems: [] };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return { problems: [toDiagnostic(error.problem, source)] };
  }
}

function readProgram(reader: TokenReader, source: EmbeddedText): Program {
  const engine = parseEngine(reader);
  const language = parseLanguage(reader);
  const definitions: Definition[] = [];
  let root: Pattern | undefined;
  for (let token = reader.peek(); token; token = reader.peek()) {
    const definition = parseDefinition(reader);
    if (definition) definitions.push(definition);
    else if (token.text === "language" || token.text === "engine") reader.fail(problems.lateHeader(token));
    else if (root && token.kind === "punctuation") reader.fail(problems.afterRoot(token));
    else if (root) reader.fail(problems.secondRoot(parsePattern(reader)));
    else root = parsePattern(reader);
  }
  return { source, engine, language, definitions, root };
}

function parseEngine(reader: TokenReader): Name | undefined {
  if (!reader.accept("engine")) return undefined;
  const name = reader.name("`marzano` or `biome`");
  if (name.text !== "marzano" && name.text !== "biome") reader.fail(problems.unknownEngine(name));
  reader.bracketed("(", () => reader.take("number", "a version"));
  return name;
}

function parseLanguage(reader: TokenReader): LanguageLine | undefined {
  const start = reader.offset;
  if (!reader.accept("language")) return undefined;
  const name = reader.name("a language");
  const hasFlavors = reader.isAt("(") && (reader.isAt(")", 1) || reader.isAt(")", 2) || reader.isAt(",", 2));
  const flavors =
    hasFlavors && !reader.isAtKind("snippet", 1) ? reader.bracketed("(", () => reader.name()) : [];
  reader.accept(";");
  return { name, flavors, ...reader.spanFrom(start) };
}

function parseDefinition(reader: TokenReader): Definition | undefined {
  const start = reader.offset;
  if (reader.accept("private") && !reader.isAt("pattern")) reader.failExpecting("`pattern`");
  const kind = reader.peek()?.text;
  if (kind !== "pattern" && kind !== "predicate" && kind !== "function") return undefined;
  // `function(…)` is a node kind.
  if (kind === "function" && reader.isAt("(", 1)) return undefined;
  reader.expect(kind);
  const head = { name: reader.name(), parameters: parseVariables(reader) };
  if (kind === "function" && reader.accept("js")) {
    const code = reader.take("javascript", "`{`").text.slice(1, -1);
    return { kind: "javascript", ...head, code, ...reader.spanFrom(start) };
  }
  if (kind === "pattern") parseLanguage(reader);
  const parseBody = kind === "pattern" ? parsePatternGroup : parseConditionGroup;
  return { kind, ...head, body: parseBody(reader, "and", reader.offset), ...reader.spanFrom(start) };
}
