/*
 * A trap is a part of a pattern that probably does not say what its author means. This module only guesses, from the
 * step that failed. Whoever shows a guess runs its spelling first.
 */
import { applyEdits, type Edit, type Inline, type Span } from "@rulemark/diagnostics";
import { comparedChildren, type SyntaxNode, TOKEN } from "@rulemark/syntax";
import type { Pattern, Regex } from "../ast.ts";
import type { SnippetPiece } from "../compile/context.ts";
import { say } from "../problems/problem.ts";
import { asNode, CodeList } from "../runtime/bindings.ts";
import { textOf } from "../runtime/values.ts";
import { patternsOf } from "../walk-ast.ts";
import { locateInSnippet } from "./snippet-places.ts";
import type { Step } from "./tracer.ts";

export interface Trap {
  /** What the pattern really says. Absent where the reason for the miss has said so already. */
  readonly cause?: readonly Inline[];
  /** Replaces the part that failed, or a pattern inside it. */
  readonly respelling: Edit;
  /** The new spelling matches this code, but perhaps no longer the code that the old one did. */
  readonly isAlternative?: boolean;
}

const OPENING_QUOTE = /^([a-zA-Z]{0,2})("""|'''|["'`])/;
const QUOTES_COUNT = say`The text of a string includes its quotes.`;
const DOT_STOPS = say`In a regex, \`.\` does not match a line break, unless the regex starts with \`(?s)\`.`;

/** The likeliest first. */
export function guessTraps(step: Step): Trap[] {
  const { pattern, piece, context } = step.part;
  if (piece) return guessInSnippet(piece, step);
  const text = step.value === undefined ? "" : textOf(step.value);
  const written = readPattern(pattern, step);
  switch (pattern.kind) {
    case "regex":
      return guessInRegex(pattern, written, text, pattern === context.compilation.entry);
    case "includes":
      return pattern.operand.kind === "regex"
        ? guessInRegex(pattern.operand, readPattern(pattern.operand, step), text, true)
        : [];
    case "string":
      return guessInText(pattern, written.slice(1, -1), step);
    case "snippet":
      return [
        ...guessInText(pattern, written.slice(1, -1), step),
        ...(context.compilation.snippets.get(pattern)?.isCode
          ? []
          : completeHead(pattern, written.slice(1, -1))),
      ];
    case "not":
      return guessInNegation(pattern, step);
    default:
      return [];
  }
}

function readPattern({ start, end }: Span, { part }: Step): string {
  return part.context.program.source.text.slice(start, end);
}

function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

/** `isSearch`: the regex is tried on much code anyway, so a search for a part of the text would be no advice. */
function guessInRegex(regex: Regex, written: string, text: string, isSearch: boolean): Trap[] {
  const [, flags = "", body, captures = ""] =
    /^r"(\(\?[a-z]+\))?((?:\\.|[^"\\])*)"(.*)$/s.exec(written) ?? [];
  if (body === undefined) return [];
  const spell = (source: string, prefix = ""): Edit => replace(regex, `${prefix}r"${source}"${captures}`);
  const acrossLines = text.includes("\n") ? `(?s${flags.slice(2, -1).replace("s", "")})` : undefined;
  const traps: Trap[] = acrossLines ? [{ cause: DOT_STOPS, respelling: spell(acrossLines + body) }] : [];

  const [, prefix, quote] = OPENING_QUOTE.exec(text) ?? [];
  if (quote && text.endsWith(quote)) {
    const mark = quote === "`" ? quote : `[\\"']${quote.length > 1 ? "{3}" : ""}`;
    const inner = body.replace(/^\^|(?<!\\)\$$/g, "");
    const quoted = `${prefix ? "\\w*" : ""}${mark}${inner.includes("|") ? `(?:${inner})` : inner}${mark}`;
    traps.push({ cause: QUOTES_COUNT, respelling: spell(flags + quoted) });
    if (acrossLines)
      traps.push({ cause: [...QUOTES_COUNT, " ", ...DOT_STOPS], respelling: spell(acrossLines + quoted) });
  }
  if (isSearch) return traps;

  const cause = say`A regex must match the whole text, and this one matches only a part.`;
  // `includes` would take a following `as` or `=>` along, so there is a spelling without it.
  const padded = `${acrossLines ?? flags}.*(?:${body}).*`;
  return [
    ...traps,
    { cause, respelling: spell(flags + body, "includes ") },
    { cause, respelling: spell(padded) },
  ];
}

/** A string or a snippet that has what a string literal or a comment says, without its delimiters. */
function guessInText(pattern: Pattern, content: string, { value }: Step): Trap[] {
  const node = asNode(value);
  if (!node || /[\\"`$]/.test(content) || !(node.isComment || OPENING_QUOTE.test(node.text))) return [];
  return [
    { cause: QUOTES_COUNT, respelling: replace(pattern, `\`"${content}"\``) },
    {
      cause: say`This must match the whole text, and is only a part of it.`,
      respelling: replace(pattern, `includes "${content}"`),
    },
  ];
}

/** The head of a statement is no code without its body. A loop's head often lacks its `const` too. */
function completeHead(snippet: Pattern, head: string): Trap[] {
  const heads = new Set([
    head,
    ...["const", "let"].map((keyword) => head.replace(/^for\s*\(/, `$&${keyword} `)),
  ]);
  return [...heads].flatMap((each) =>
    [" $_", " { $_ }"].map((body) => ({
      cause: say`A snippet must be a whole construct, with its body.`,
      respelling: replace(snippet, `\`${each}${body}\``),
    })),
  );
}

/** A snippet in triple quotes matches more than it shows, so below a `not` it rules out too much. */
function guessInNegation(negation: Pattern, step: Step): Trap[] {
  return patternsOf(step.part.context.program)
    .filter(({ start, end }) => start >= negation.start && end <= negation.end)
    .filter((pattern) => /^`("""|''')\$\w+\1`$/.test(readPattern(pattern, step)))
    .map((snippet) => ({
      cause: say`The kind of quotes does not count in a snippet, so ${readPattern(snippet, step).slice(1, -1)} matches every string.`,
      respelling: replace(snippet, String.raw`and { ${readPattern(snippet, step)}, r"(?s)\w*[\"']{3}.*" }`),
    }));
}

function guessInSnippet(piece: SnippetPiece, step: Step): Trap[] {
  const node = asNode(step.value);
  if (!node) return [];
  const { pattern, context } = step.part;
  const { wanted, reading } = piece;
  const { text } = context.program.source;
  const locate = (stretch: Span): Span | undefined => locateInSnippet(stretch, reading, pattern, text);
  const vary = ({ text: code, ...stretch }: Edit): Trap[] => {
    const span = locate(stretch);
    if (!span) return [];
    const edit = { start: span.start - pattern.start, end: span.end - pattern.start, text: code };
    return [
      { respelling: replace(pattern, applyEdits(readPattern(pattern, step), [edit])), isAlternative: true },
    ];
  };

  if (piece.demand === "field") return spellFurtherPart(wanted, node, piece.field ?? "").flatMap(vary);
  if (piece.demand === "list") {
    const end = new CodeList(wanted, piece.field).items.at(-1)?.end;
    return end === undefined
      ? []
      : [", $...", " $..."].flatMap((dots) => vary({ start: end, end, text: dots }));
  }
  if (wanted === reading.node && wanted.isComment && node.isComment) return [searchComments(pattern, step)];
  const place = locate(wanted);
  if (!place || wanted.kind !== "string" || node.kind !== "template_string") return [];
  const template = `\\\`${text.slice(place.start + 1, place.end - 1)}\\\``;
  return vary(replace(wanted, template));
}

/** Puts a part that only the code has into the snippet, between the parts that both have: as `$_`, or as it stands. */
function spellFurtherPart(wanted: SyntaxNode, node: SyntaxNode, field: string): Edit[] {
  const part = node.child(field);
  if (!part || wanted.child(field)) return [];
  const shared = comparedChildren(node).filter(
    (child) => child.kind !== TOKEN && child.field !== undefined && wanted.child(child.field),
  );
  const before = shared.findLast(({ end }) => end <= part.start);
  const after = shared.find(({ start }) => start >= part.end);
  const gap = {
    start: wanted.list(before?.field ?? "").at(-1)?.end ?? wanted.start,
    end: wanted.child(after?.field ?? "")?.start ?? wanted.end,
  };
  const { text } = node.tree;
  const lead = text.slice(before?.end ?? node.start, part.start);
  const trail = text.slice(part.end, after?.start ?? node.end);
  // A clause such as `else {}` or `: number` brings its own keyword or sign.
  const opening = /^(?:[a-z]+\s+|[:=]\s*)/.exec(part.text)?.[0] ?? "";
  return [`${opening}$_`, `${opening}{ $_ }`, part.text]
    .map((spelling) => (lead + spelling + trail).replace(/\s+/g, " "))
    .filter((code) => !/[`\\]/.test(code))
    .map((code) => replace(gap, code));
}

function searchComments(snippet: Pattern, step: Step): Trap {
  const words = readPattern(snippet, step)
    .replace(/\$\w+/g, "\n")
    .match(/\w(?:[\w -]*\w)?/)?.[0];
  return {
    cause: say`A snippet matches only a comment with the same delimiters and spaces, and a variable in it stays on one line.`,
    respelling: replace(snippet, words ? `and { comment(), includes "${words}" }` : "comment()"),
  };
}
