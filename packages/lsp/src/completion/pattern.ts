import { FILE_VARIABLES, KEYWORDS, type Token, tokenize } from "@rulemark/gritql";
import type { Library } from "@rulemark/rules";
import { languages } from "@rulemark/syntax";
import { CompletionItemKind } from "vscode-languageserver";
import { callablesFor } from "./callables.ts";
import { NOTHING, type Suggestions, suggest, typedLength } from "./suggestion.ts";

export interface PatternPlace {
  /** The whole pattern, and where the cursor is in it. */
  readonly text: string;
  readonly offset: number;
  readonly libraries: readonly Library[];
  /** The names of the rule's options. */
  readonly options?: readonly string[];
  /** The value of the frontmatter's `engine` key. */
  readonly requestedEngine?: string;
}

export async function completeInPattern(place: PatternPlace): Promise<Suggestions> {
  const { text, offset, libraries, options = [], requestedEngine } = place;
  const before = text.slice(0, offset);
  const last = tokenize(before).at(-1);
  const isInside =
    last?.end === offset && (last.isUnclosed || (last.kind === "comment" && last.text.startsWith("//")));
  if (isInside && last.kind !== "snippet") return NOTHING;

  const typed = typedLength(before, /\$?\w*$/);
  const start = offset - typed;
  if (text[start] === "$" && typed > 0) {
    const others = variablesIn(`${text.slice(0, start)} ${text.slice(offset).replace(/^\w+/, "")}`);
    const given = ["match", ...(options.length > 0 ? ["options"] : []), ...FILE_VARIABLES];
    return {
      typed,
      items: suggest([...others, ...given.map((name) => `$${name}`)], CompletionItemKind.Variable),
    };
  }
  if (isInside) return NOTHING;
  if (before.endsWith("$options.", start))
    return { typed, items: suggest(options, CompletionItemKind.Property) };

  const tokens = tokenize(text.slice(0, start)).filter(({ kind }) => kind !== "comment");
  const previous = tokens.at(-1)?.text;
  if (previous === "language") {
    const items = languages.map(({ name, title }) => ({
      label: name,
      kind: CompletionItemKind.Module,
      detail: title,
    }));
    return { typed, items };
  }

  const callables = await callablesFor(text, libraries, requestedEngine);
  const call = previous === "(" || previous === "," ? enclosingCall(tokenize(text), start) : undefined;
  const callee = callables.find(({ name }) => name === call?.name);
  const hasEquals = /^\w*\s*=(?![>=])/.test(text.slice(offset));
  const fields = (callee?.parameters ?? [])
    .filter((name) => !call?.given.includes(name))
    .map((label) => ({
      label,
      kind: CompletionItemKind.Field,
      detail: `of ${callee?.name}`,
      insert: hasEquals ? label : `${label} = `,
    }));
  // A node takes nothing but fields.
  if (callee?.kind === CompletionItemKind.Class) return { typed, items: fields };
  const calls = callables.map(({ name, parameters, kind, origin }) => ({
    label: name,
    kind,
    detail: `${name}(${parameters.join(", ")}), ${origin}`,
  }));
  return { typed, items: [...fields, ...calls, ...suggest(KEYWORDS, CompletionItemKind.Keyword)] };
}

/** With their `$`, in the order in which they appear, in snippets too. */
export function variablesIn(pattern: string): string[] {
  const names = tokenize(pattern)
    .filter(({ kind }) => kind === "variable" || kind === "snippet")
    .flatMap(({ text }) => text.replaceAll("$...", "$").match(/(?<!\\)\$[A-Za-z_]\w*/g) ?? []);
  return [...new Set(names)].filter((name) => name !== "$_");
}

interface OpenBracket {
  /** What is called, for a parenthesis. */
  readonly name?: string;
  /** The arguments that it has by name, but for the one at the cursor. */
  readonly given: string[];
}

function enclosingCall(tokens: readonly Token[], offset: number): OpenBracket | undefined {
  const open: OpenBracket[] = [];
  let enclosing: OpenBracket | undefined;
  for (const [at, { kind, text, start }] of tokens.entries()) {
    if (kind === "name" && start !== offset && tokens[at + 1]?.text === "=") open.at(-1)?.given.push(text);
    else if (text === "(") open.push({ name: tokens[at - 1]?.text, given: [] });
    else if (text === "[" || text === "{") open.push({ given: [] });
    else if (text === ")" || text === "]" || text === "}") open.pop();
    if (start < offset) enclosing = open.at(-1);
  }
  return enclosing;
}
