import { fenceCode, lineStarts, positionAt, type SourceFile, type Span } from "@rulemark/diagnostics";
import type { Message } from "./client.ts";

/** A piece of code that the model is to replace. */
export interface Target {
  readonly file: SourceFile;
  readonly span: Span;
  /** What is wrong with it, for a repair. */
  readonly complaint?: string;
}

export interface Brief {
  readonly objective: string;
  readonly principles?: readonly string[];
  readonly examples?: readonly { readonly target: Target; readonly replacement: string }[];
}

const CONTEXT_LINES = 30;
const CONTEXT_CHARACTERS = 4000;

const CONTRACT =
  "You are shown a piece of code and the code around it. Answer with the new text for that piece alone, in one fenced code block, and nothing else. Your answer takes the piece's place exactly; the code around it stays.";

export function promptFor({ objective, principles = [], examples = [] }: Brief, target: Target): Message[] {
  const rules =
    principles.length > 0
      ? [`Principles:\n${principles.map((principle) => `- ${principle}`).join("\n")}`]
      : [];
  return [
    { role: "system", content: [objective, ...rules, CONTRACT].join("\n\n") },
    ...examples.flatMap((example): Message[] => [
      questionOn(example.target),
      { role: "assistant", content: fenceCode(example.replacement, "") },
    ]),
    questionOn(target),
  ];
}

function questionOn({ file, span, complaint }: Target): Message {
  const starts = lineStarts(file);
  const from = Math.max(
    starts[positionAt(file, span.start).line - 1 - CONTEXT_LINES] ?? 0,
    span.start - CONTEXT_CHARACTERS,
  );
  const to = Math.min(
    starts[positionAt(file, span.end).line + CONTEXT_LINES] ?? file.text.length,
    span.end + CONTEXT_CHARACTERS,
  );
  const parts = [
    `From ${file.path}:`,
    fenceCode(file.text.slice(from, to).trimEnd(), ""),
    ...(complaint ? [`The problem: ${complaint}`] : []),
    `The piece to replace, on line ${positionAt(file, span.start).line - positionAt(file, from).line + 1} above:`,
    fenceCode(file.text.slice(span.start, span.end), ""),
  ];
  return { role: "user", content: parts.map((part) => part.trimEnd()).join("\n\n") };
}
