import { applyEdits, type Edit, groupBy, lineStartOf, type SourceFile } from "@rulemark/diagnostics";
import type { Finding } from "@rulemark/fix";
import { type Project, rulesNamed } from "@rulemark/rules";
import { languageOfPath, type ParseError, type SyntaxTree, sameMeaning } from "@rulemark/syntax";
import type { NoCommentReason } from "../problems/suppressions.ts";
import {
  type CommentedFile,
  type CommentPlace,
  listFilePlacements,
  listLinePlacements,
  type Placement,
} from "./comment-places.ts";

export interface CommentRequest {
  /** Whose rules the names must be unambiguous among. */
  readonly project: Project;
  readonly reason: string;
  readonly scope: "line" | "file";
}

export interface SuppressionComments {
  readonly edits: readonly Edit[];
  /** The findings that got no comment. */
  readonly refused: ReadonlyMap<Finding, NoCommentReason>;
  /** The first, if the file does not parse. */
  readonly syntaxError?: ParseError;
}

/** The findings of one line, which share a comment. */
interface Line {
  readonly findings: readonly Finding[];
  readonly choices: Iterator<Placement, void>;
  /** Absent once the choices are used up. */
  placement?: Placement;
}

/** Comments that silence the findings, and leave the file's tree as it is. Editors and `--suppress` share this. */
export async function writeSuppressionComments(
  file: SourceFile,
  findings: readonly Finding[],
  request: CommentRequest,
): Promise<SuppressionComments> {
  const refuseAll = (reason: NoCommentReason): SuppressionComments => ({
    edits: [],
    refused: new Map(findings.map((finding) => [finding, reason])),
  });
  const info = languageOfPath(file.path);
  if (!info) return refuseAll("no-parser");
  const language = await info.load();
  const tree = language.parse(file.text, file.path);
  try {
    const [syntaxError] = tree.errors;
    if (syntaxError) return { ...refuseAll("does-not-parse"), syntaxError };
    if (/\.json$/i.test(file.path) && tree.comments.length === 0) return refuseAll("plain-json");
    const lines = listLines(
      { tree, info, markup: language.readMarkup?.(file.text, file.path) },
      findings,
      request,
    );
    const accepted = choosePlacements(lines, (tried) => {
      const inCode = tried.filter(({ placement }) => !placement?.[0]?.isInMarkup);
      return addOnlyComments(spellComments(file.text, inCode, request), tree, file.path);
    });
    const refused = lines.flatMap((line) => (line.placement ? [] : line.findings));
    return {
      edits: spellComments(file.text, accepted, request),
      refused: new Map(refused.map((finding) => [finding, "no-place"])),
    };
  } finally {
    tree.dispose();
  }
}

/** What a comment calls the finding's rule. A space would end the name. */
export function nameInComment({ rules }: Project, { rule: name, category }: Finding): string {
  const namesakes = rulesNamed(rules, name);
  const id = namesakes.length > 1 ? namesakes.find((rule) => rule.category === category)?.id : undefined;
  return (id ?? name).replaceAll(" ", "-");
}

function listLines(file: CommentedFile, findings: readonly Finding[], { scope }: CommentRequest): Line[] {
  const findStart = ({ location }: Finding): number => location.span.start;
  const sorted = findings.toSorted((a, b) => findStart(a) - findStart(b));
  return Array.from(
    groupBy(sorted, (finding) => lineStartOf(file.tree.text, findStart(finding))).values(),
    (group) => {
      const choices =
        scope === "file" ? listFilePlacements(file) : listLinePlacements(file, findStart(group[0]));
      return { findings: group, choices, placement: choices.next().value ?? undefined };
    },
  );
}

/** Nearly always all first choices hold, which takes one parse. Otherwise halving finds those that do not. */
function choosePlacements(lines: readonly Line[], holds: (lines: readonly Line[]) => boolean): Line[] {
  const accepted: Line[] = [];
  const choose = (given: readonly Line[]): void => {
    const some = given.filter(({ placement }) => placement);
    const [first] = some;
    if (!first) return;
    if (holds([...accepted, ...some])) for (const line of some) accepted.push(line);
    else if (some.length === 1) {
      first.placement = first.choices.next().value ?? undefined;
      choose(some);
    } else {
      choose(some.slice(0, some.length >> 1));
      choose(some.slice(some.length >> 1));
    }
  };
  choose(lines);
  return accepted;
}

/** Only the parser knows whether a line begins in code, and whether a comment there changes anything. */
function addOnlyComments(edits: readonly Edit[], before: SyntaxTree, path: string): boolean {
  if (edits.length === 0) return true;
  const after = before.language.parse(applyEdits(before.text, edits), path);
  try {
    return (
      after.errors.length === 0 &&
      after.comments.length === before.comments.length + edits.length &&
      sameMeaning(before.root, after.root, { comments: false, isCautious: true })
    );
  } finally {
    after.dispose();
  }
}

/** At one place, what ends a range comes before what starts one. */
const ORDER_OF_FORMS: readonly CommentPlace["form"][] = ["-end", "-all", "-start", ""];

interface NamedPlacement {
  readonly placement: Placement;
  readonly names: readonly string[];
}

/** Lines with one placement share it, and what a range around it silences already needs none. */
function combinePlacements(lines: readonly Line[], project: Project): NamedPlacement[] {
  const named = Array.from(groupBy(lines, ({ placement }) => JSON.stringify(placement)).values(), (alike) => {
    const names = new Set(alike.flatMap(({ findings }) => findings.map((it) => nameInComment(project, it))));
    return { placement: alike[0].placement ?? [], names: [...names].sort() };
  });
  const ranges = named.filter(({ placement }) => placement.length > 1);
  const encloses = ({ placement: [start, end], names }: NamedPlacement, inner: NamedPlacement): boolean =>
    inner.placement.every(
      ({ at, form }) => start && end && start.at <= at && (form === "-end" ? at <= end.at : at < end.at),
    ) && inner.names.every((name) => names.includes(name));
  return named.filter((inner) => !ranges.some((range) => range !== inner && encloses(range, inner)));
}

function spellComments(text: string, lines: readonly Line[], { project, reason }: CommentRequest): Edit[] {
  const comments = combinePlacements(lines, project).flatMap(({ placement, names }) =>
    placement.map((place) => ({ ...place, names: names.join(", ") })),
  );
  return comments
    .sort((a, b) => a.at - b.at || ORDER_OF_FORMS.indexOf(a.form) - ORDER_OF_FORMS.indexOf(b.form))
    .map(({ at, form, names, comment: { open, close }, indentation, standsApart }) => {
      const words = `rulemark-ignore${form} ${names}${form === "-end" ? "" : `: ${reason}`}`;
      // Near the top of a file, Python would take `no-hard-coding: why` for the name of an encoding.
      const safeWords = open === "#" ? words.replace(/coding(?=[:=])/g, "coding ") : words;
      const comment = `${open} ${safeWords} ${close}`.trimEnd();
      if (indentation === undefined) return { start: at, end: at, text: `${comment} ` };
      const isAfterLastLine = at > 0 && text[at - 1] !== "\n";
      return {
        start: at,
        end: at,
        text: isAfterLastLine
          ? `\n${indentation}${comment}`
          : `${indentation}${comment}${standsApart ? "\n\n" : "\n"}`,
      };
    });
}
