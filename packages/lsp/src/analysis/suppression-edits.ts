import { applyEdits, type Edit, type Location, lineStartOf, type SourceFile } from "@rulemark/diagnostics";
import { createResultCheck } from "@rulemark/fix";
import { type LanguageInfo, languageOfPath, type SyntaxNode, type SyntaxTree } from "@rulemark/syntax";

/** A comment on a new line, before the line that starts at `at`. */
interface Insertion {
  readonly at: number;
  /** The start of the line whose indentation it takes, if that is another. */
  readonly like?: number;
  readonly directive: string;
}

/** What only works at the very top: a shebang, Python's encoding, CSS's charset. */
const PROLOGUE = /^(?:#!(?!\[).*\n)?(?:[ \t]*#.*coding[:=].*\n|@charset .*\n)?/;

/** The line that opens the code of a Vue, Svelte or Astro file. */
const SCRIPT_OPENING = /^---[ \t]*\n|<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>[ \t]*\n/gi;

/** Other tools' suppressions must stay right above their line. Ours reach past comments. */
const NEXT_LINE_DIRECTIVE = /^\s*(?:\/\/|#|\{?\/\*).*(?:-next-line|@ts-expect-error|-ignore(?![\w-]))/;

/** Undefined where no comment can stand. */
export async function suppressionEdits(
  { file, span }: Required<Location>,
  name: string,
  scope: "line" | "file",
): Promise<Edit[] | undefined> {
  const info = languageOfPath(file.path);
  if (!info) return undefined;
  const tree = (await info.load()).parse(file.text, file.path);
  try {
    // Most readers of JSON refuse comments.
    if (/\.json$/i.test(file.path) && tree.comments.length === 0) return undefined;
    for (const insertions of scope === "line"
      ? lineChoices(tree, span.start, name)
      : fileChoices(file.text, name)) {
      const edits = insertions.flatMap((insertion) => editFor(insertion, tree, info) ?? []);
      if (edits.length === insertions.length && (await areComments(edits, file, tree))) return edits;
    }
    return undefined;
  } finally {
    tree.dispose();
  }
}

/** Where the line begins inside a string or running text, a range around the code that holds it must do. */
function* lineChoices(tree: SyntaxTree, offset: number, name: string): Generator<Insertion[]> {
  const { text } = tree;
  const above = (start: number): number => {
    let at = lineStartOf(text, start);
    while (at > 0 && NEXT_LINE_DIRECTIVE.test(text.slice(lineStartOf(text, at - 1), at)))
      at = lineStartOf(text, at - 1);
    return Math.max(at, prologueEnd(text));
  };
  yield [{ at: above(offset), directive: `rulemark-ignore ${name}: <reason>` }];
  for (let node: SyntaxNode | undefined = nodeAround(tree, offset); node?.parent; node = node.parent) {
    const at = above(node.start);
    const end = text.indexOf("\n", node.end - 1) + 1 || text.length;
    yield [
      { at, directive: `rulemark-ignore-start ${name}: <reason>` },
      { at: end, like: at, directive: `rulemark-ignore-end ${name}` },
    ];
  }
}

function* fileChoices(text: string, name: string): Generator<Insertion[]> {
  const directive = `rulemark-ignore-all ${name}: <reason>`;
  yield [{ at: prologueEnd(text), directive }];
  for (const { index, 0: opening } of text.matchAll(SCRIPT_OPENING))
    yield [{ at: index + opening.length, directive }];
}

function editFor(
  { at, like = at, directive }: Insertion,
  tree: SyntaxTree,
  info: LanguageInfo,
): Edit | undefined {
  const { text } = tree;
  if (text.endsWith("\\\n", at)) return undefined;
  const isJsxChild = ["jsx_element", "jsx_text"].includes(nodeAround(tree, at).kind);
  // JSX joins the lines of a text with a space, which is lost if anything comes between them.
  if (isJsxChild && !/[>}]$/.test(text.slice(0, at).trimEnd()) && /^\s*[^\s<{]/.test(text.slice(at)))
    return undefined;
  const { open, close } = isJsxChild ? { open: "{/*", close: "*/}" } : info.comment;
  const indentation = /^[ \t]*/.exec(text.slice(like))?.[0] ?? "";
  const comment = `${indentation}${open} ${directive} ${close}`.trimEnd();
  const isAfterLastLine = at > 0 && text[at - 1] !== "\n";
  return { start: at, end: at, text: isAfterLastLine ? `\n${comment}` : `${comment}\n` };
}

/** Only the parser knows whether a line begins in code, or in a string, a comment or a template's markup. */
async function areComments(edits: readonly Edit[], file: SourceFile, before: SyntaxTree): Promise<boolean> {
  const after = { path: file.path, text: applyEdits(file.text, edits) };
  const tree = before.language.parse(after.text, after.path);
  const added = tree.comments.length - before.comments.length;
  tree.dispose();
  return added === edits.length && !(await createResultCheck()({ before: file, after, newFiles: [] }));
}

/** The innermost node that has text on both sides of the offset. */
function nodeAround({ root }: SyntaxTree, offset: number): SyntaxNode {
  let node = root;
  for (let next: SyntaxNode | undefined = root; next; ) {
    node = next;
    next = node.children.find(({ start, end }) => start < offset && offset < end);
  }
  return node;
}

function prologueEnd(text: string): number {
  return PROLOGUE.exec(text)?.[0].length ?? 0;
}
