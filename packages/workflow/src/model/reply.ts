// What servers that speak OpenAI's protocol really send, which is more than its types say.

export interface Answer {
  /** All that the model wrote, apart from reasoning that came in a field or a part of its own. */
  readonly text: string;
  readonly code: string;
  /** Why the code must not be used. */
  readonly fault?: string;
}

interface Part {
  readonly type?: string;
  readonly text?: string | { readonly value?: string };
  readonly refusal?: string;
}

export interface Choice {
  readonly finish_reason?: string | null;
  readonly error?: unknown;
  readonly message?: {
    readonly content?: string | Part | readonly (Part | string | null)[] | null;
    readonly refusal?: string | null;
  };
}

/** Any other reason may mean half an answer, and half an answer often parses. */
const FINISHED = /^(?:stop|stop_sequence|end_turn|eos|eos_token|end|completed?)$/i;
const CUT_OFF = "The answer was cut off.";

const THOUGHT = "(?:think|thinking|thought|reasoning)";
const THOUGHT_START = new RegExp(`<${THOUGHT}>|\\[THINK\\]`);
/** In quotes, the tag is a part of code or of a sentence about it. */
const THOUGHT_END = new RegExp(`(?<![^\`]\`|["'])(?:</${THOUGHT}>|\\[/THINK\\])(?!["'])`, "g");
const FENCED_BLOCK = /^(`{3,}|~{3,})[^\n`]*\n([\s\S]*?)\n?^\1[ \t]*$/gm;
const OPENING_FENCE = /^(?:`{3,}|~{3,})[^\n`]*$/m;

export function readChoice({ message, finish_reason: reason, error }: Choice): Answer {
  const parts = [message?.content ?? []]
    .flat()
    .map((part): Part => (typeof part === "string" ? { text: part } : (part ?? {})));
  const text = parts
    .filter(({ type = "text" }) => type === "text" || type === "output_text")
    .map((part) => (typeof part.text === "string" ? part.text : (part.text?.value ?? "")))
    .join("");
  const { code, fault } = findCode(text);
  if (reason === "length") return { text, code, fault: CUT_OFF };
  if (reason === "content_filter")
    return { text, code, fault: "The server's content filter stopped the answer." };
  if (error || (reason && !FINISHED.test(reason)))
    return {
      text,
      code,
      fault: `The answer was not finished: the server gave the reason "${error ? "error" : reason}".`,
    };
  if (message?.refusal || parts.some(({ type }) => type === "refusal"))
    return { text, code, fault: "The model refused to answer." };
  return { text, code, fault };
}

/** The first fenced block after the model's reasoning, or all of that text when it has none. */
function findCode(whole: string): Omit<Answer, "text"> {
  const text = dropReasoning(whole.replaceAll("\r\n", "\n"));
  if (text === undefined) return { code: "", fault: CUT_OFF };
  const [block] = text.matchAll(FENCED_BLOCK);
  const code = (block?.[2] ?? text).trim();
  if (!block && OPENING_FENCE.test(code)) return { code, fault: "The answer's code block is not closed." };
  return { code, fault: code === "" ? "The answer was empty." : undefined };
}

/** Undefined if the reasoning never ends. Its opening tag is missing where the server's template supplies that. */
function dropReasoning(text: string): string | undefined {
  const isOpened = text.trimStart().search(THOUGHT_START) === 0;
  const blocks = [...text.matchAll(FENCED_BLOCK)];
  const end = [...text.matchAll(THOUGHT_END)].find(({ index, 0: tag }) => {
    const block = blocks.find((it) => it.index < index && index < it.index + it[0].length);
    if (!block) return true;
    // Reasoning may leave a fence open, and then the tag only seems to be code.
    const startsLine = /(?:^|\n)(?:`{3,})?$/.test(text.slice(0, index));
    const isBeforeFence = OPENING_FENCE.test(text.slice(index + tag.length, block.index + block[0].length));
    return startsLine && isBeforeFence && !THOUGHT_START.test(block[0]);
  });
  if (!end) return isOpened ? undefined : text;
  // An element of that name in an answer without a fence is no reasoning.
  if (!isOpened && blocks.length === 0 && THOUGHT_START.test(text.slice(0, end.index))) return text;
  return dropReasoning(text.slice(end.index + end[0].length));
}
