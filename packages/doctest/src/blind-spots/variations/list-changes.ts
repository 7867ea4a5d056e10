import {
  applyEdits,
  type Edit,
  escapeRegExp,
  groupBy,
  type SourceFile,
  type Span,
} from "@rulemark/diagnostics";
import {
  encloses,
  findNewLapse,
  innermostAround,
  type Language,
  type SyntaxNode,
  type SyntaxTree,
} from "@rulemark/syntax";
import { type Change, listNodes, type Scene, type Variator } from "./change.ts";
import { CSS, FSH, GRAPHQL, JSON_DATA, YAML } from "./data-languages.ts";
import { GO } from "./go.ts";
import { JAVA } from "./java.ts";
import { JAVASCRIPT } from "./javascript/index.ts";
import { PYTHON } from "./python.ts";
import { RUST } from "./rust.ts";
import { removeComment } from "./shared.ts";

const VARIATORS: Readonly<Partial<Record<string, readonly Variator[]>>> = {
  js: JAVASCRIPT,
  python: PYTHON,
  go: GO,
  rust: RUST,
  java: JAVA,
  css: CSS,
  json: JSON_DATA,
  yaml: YAML,
  fsh: FSH,
  graphql: GRAPHQL,
};

/** Of each form, this many changes are made around one finding. A long example would otherwise cost its length squared. */
const NEAREST_PER_FORM = 6;

export interface Subject {
  readonly findings: readonly Span[];
  /** The text of the rule's pattern. */
  readonly pattern: string;
}

/** The changes of a file. Where there are findings, only those nearest to one, nearest first. */
export function listChanges(tree: SyntaxTree, path: string, { findings, pattern }: Subject): Change[] {
  const scene: Scene = {
    path,
    nodes: listNodes(tree.root),
    hasFindingIn: (span) => findings.some((finding) => encloses(span, finding)),
    isMentioned: (word) => new RegExp(`(?<![\\w$])${escapeRegExp(word)}(?![\\w$])`).test(pattern),
  };
  const variators = [...(VARIATORS[tree.language.name] ?? []), removeComment];
  const all = scene.nodes.flatMap((node) =>
    variators.flatMap((variator) => Array.from(variator(node, scene), (change) => ({ node, change }))),
  );
  if (findings.length === 0) return all.map(({ change }) => change);

  const nearest = findings.flatMap((finding) => {
    const centre = listAncestry(innermostAround(tree.root, finding));
    const ranked = all
      .map(({ node, change }) => ({ change, steps: countSteps(centre, listAncestry(node)) }))
      .sort((a, b) => a.steps - b.steps);
    const byForm = groupBy(ranked, ({ change }) => `${change.direction} ${change.form}`);
    return [...byForm.values()].flatMap((same) => same.slice(0, NEAREST_PER_FORM));
  });
  return [...new Set(nearest.sort((a, b) => a.steps - b.steps).map(({ change }) => change))];
}

function listAncestry(node: SyntaxNode): SyntaxNode[] {
  return node.parent ? [...listAncestry(node.parent), node] : [node];
}

function countSteps(from: readonly SyntaxNode[], to: readonly SyntaxNode[]): number {
  const shared = from.filter((node, depth) => to[depth] === node).length;
  return from.length + to.length - 2 * shared;
}

/** The file after the edits, unless they leave it as it was, or break it. */
export function applyIfSound(
  original: SyntaxTree,
  path: string,
  edits: readonly Edit[],
): SourceFile | undefined {
  const text = applyEdits(original.text, edits);
  if (text === original.text) return undefined;
  const isSound = withTree(
    original.language,
    { path, text },
    (tree) => tree.errors.length === 0 && !findNewLapse(original, tree),
  );
  return isSound ? { path, text } : undefined;
}

export function withTree<Result>(
  language: Language,
  { path, text }: SourceFile,
  use: (tree: SyntaxTree) => Result,
): Result {
  const tree = language.parse(text, path);
  try {
    return use(tree);
  } finally {
    tree.dispose();
  }
}
