import {
  dropTokens,
  dropTrailingComma,
  isKind,
  type MeaningRules,
  type Piece,
  readLineStart,
} from "../../meaning/pieces.ts";
import type { SyntaxNode } from "../../tree.ts";

const STRINGS = ["string_scalar", "single_quote_scalar", "double_quote_scalar"];
/** Text in YAML 1.2, but a boolean, a number or a date to the many readers of YAML 1.1. */
const TYPED_IN_OLDER_YAML =
  /^(?:yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF|[-+]?(?:0b[01_]+|0x[\da-fA-F_]+|\d[\d_]*(?::[0-5]?\d)*(?:\.[\d_]*)?)|\d{4}-\d\d?-\d\d?(?:[Tt ]\d.*)?)$/;
const ESCAPES: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
  e: "\x1b",
  N: "\x85",
  _: "\xa0",
  L: "\u2028",
  P: "\u2029",
};
const LINE_BREAKS = /[ \t]*\n[ \t\n]*/g;
const ESCAPE_OR_BREAKS = /\\(?:x\w{2}|u\w{4}|U\w{8}|\n[ \t]*|.)|[ \t]*\n[ \t\n]*/gs;

export const meaning: MeaningRules = {
  compareWhole(first, second, isCautious) {
    const [a, b] = [unwrapScalar(first), unwrapScalar(second)];
    if (a.kind === "block_scalar" && b.kind === "block_scalar") return readBlock(a) === readBlock(b);
    if (!STRINGS.includes(a.kind) || !STRINGS.includes(b.kind)) return undefined;
    const value = readString(a);
    const needsQuotes = value === "<<" || (isCautious && TYPED_IN_OLDER_YAML.test(value));
    if (needsQuotes && (a.kind === "string_scalar") !== (b.kind === "string_scalar")) return false;
    return value === readString(b);
  },
  selectPieces({ kind }, pieces) {
    if (kind === "document") return dropTokens(pieces, "-", ".").flatMap(unwrap);
    return dropTrailingComma(dropTokens(pieces, "?")).flatMap(unwrap);
  },
};

/** Whether a value has a wrapper depends on its quotes and its place. */
function unwrap(piece: Piece): Piece[] {
  return isKind(piece, "flow_node", "block_node")
    ? piece.children.filter(({ isComment }) => !isComment)
    : [piece];
}

function unwrapScalar(node: SyntaxNode): SyntaxNode {
  const [only, second] = node.kind === "flow_node" ? node.children : [];
  return only && !second ? only : node;
}

function readString({ kind, text }: SyntaxNode): string {
  if (kind === "string_scalar") return text.replace(LINE_BREAKS, fold);
  const content = text.slice(1, -1);
  if (kind === "single_quote_scalar") return content.replace(LINE_BREAKS, fold).replaceAll("''", "'");
  return content.replace(ESCAPE_OR_BREAKS, (found) =>
    found.startsWith("\\") ? readEscape(found) : fold(found),
  );
}

/** One line break is a space, and each further one is kept. */
function fold(breaks: string): string {
  return breaks.replace(/[ \t]/g, "").slice(1) || " ";
}

function readEscape(sequence: string): string {
  const letter = sequence.charAt(1);
  if (letter === "\n") return "";
  if (sequence.length === 2) return ESCAPES[letter] ?? letter;
  const codePoint = Number.parseInt(sequence.slice(2), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : sequence;
}

/** Its indicators, its comment and its lines, without the indentation of its place. */
function readBlock(scalar: SyntaxNode): string {
  const { text } = scalar.tree;
  // The node ends at its last visible character, but the blanks after that can be content.
  const blanks = /^[ \t]*(?:\n[ \t]*(?=\n|$))*/.exec(text.slice(scalar.end))?.[0] ?? "";
  const [header = "", ...lines] = (scalar.text + blanks)
    .replace(/\n$/, (end) => (scalar.end + blanks.length === text.length ? "" : end))
    .split("\n");
  const [indicators = "", ...comment] = header.trim().split(/\s+/);
  const stated = /\d/.exec(indicators)?.[0];
  const width = stated
    ? findOwnerColumn(scalar) + Number(stated)
    : (lines.find((line) => line.trim() !== "")?.search(/[^ ]/) ?? Infinity);
  const content = lines.map((line) => line.slice(width)).join("\n");
  const style = indicators.replace(/\d/, "");
  return JSON.stringify([style, comment, style.includes("+") ? content : content.replace(/\n+$/, "")]);
}

function findOwnerColumn({ parent }: SyntaxNode): number {
  if (!parent) return 0;
  const isOwner = parent.kind === "block_mapping_pair" || parent.kind === "block_sequence_item";
  return isOwner ? readLineStart(parent).length : findOwnerColumn(parent);
}
