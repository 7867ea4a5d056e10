/*
 * Comments cut a block into regions, each of which is an example. A region can be run alone with the set-up that all
 * share, or in the whole block. Either way only the findings on its own lines count.
 */
import { type CodeLine, holdsCode, isBlank, measureIndent } from "./code-lines.ts";
import {
  type CommentMark,
  type CommentSetting,
  findCommentMarks,
  readTrailingMark,
} from "./comment-marks.ts";
import type { Subject } from "./subject.ts";
import type { Claim } from "./surroundings.ts";

export interface Region {
  readonly claim: Claim;
  readonly setting?: CommentSetting;
  /** Where it starts and ends in the page. Absent when it is the whole block. */
  readonly span?: { readonly start: number; readonly end: number };
  /** The ways to run it, the first choice first. */
  readonly excerpts: readonly Excerpt[];
}

export interface Excerpt {
  readonly lines: readonly CodeLine[];
  /** The numbers of the lines whose findings count. Absent when all do. */
  readonly focus?: readonly number[];
}

export interface BlockFacts {
  readonly lines: readonly CodeLine[];
  readonly tag?: string;
  /** The verdict from outside the block. */
  readonly claim?: Claim;
  /** That verdict beats the comments. */
  readonly isClaimFinal: boolean;
  /** Options from outside beat the comments, so the linter must not see those. */
  readonly hasFinalOptions: boolean;
}

/** A run of marks, and the lines from there to the next. */
interface Segment {
  readonly start: number;
  end: number;
  claim?: Claim;
  setting?: CommentSetting;
}

const CLOSERS = /^(?:[\s)\]};,]|<\/[\w.-]+>)+$/;
const IMPORT = /^\s*import\b|\brequire\(/;

export function findRegions(facts: BlockFacts, subject: Subject): Region[] {
  const hasHashComments = /^(?:ya?ml|toml|graphql|gql)$/.test(facts.tag ?? "");
  const marks = findCommentMarks(facts.lines, subject.name, hasHashComments).filter(({ claim, setting }) =>
    claim ? !facts.isClaimFinal : setting && isSettingFor(setting, subject),
  );
  const settings = marks.flatMap(({ setting }) => setting ?? []);
  const onlyDirective = settings.length === 1 && settings[0]?.isDirective ? settings[0] : undefined;
  const trailing = facts.lines.map((line, index) =>
    facts.isClaimFinal || marks.some((mark) => covers(mark, index)) || !holdsCode(line)
      ? undefined
      : readTrailingMark(line, hasHashComments),
  );
  const lines = facts.lines.map((line, index) => trailing[index]?.bare ?? line);
  const cuts = marks.filter(({ setting }) => !setting || setting !== onlyDirective);
  const segments = cutIntoSegments(lines, cuts, onlyDirective);
  const ownLines = (segment: Segment): number[] => {
    const body = listBody(segment, lines);
    return range(segment.start, segment.end).filter(
      (at) => segment.start === 0 || body.includes(at) || !CLOSERS.test(lines[at]?.text ?? ""),
    );
  };

  const isMark = (at: number): boolean => cuts.some((cut) => covers(cut, at));
  // A mark with nothing below it is itself the code, as on the page of a rule about comments.
  const isItsOwnCode = (mark: CommentMark): boolean =>
    mark.claim !== undefined &&
    (mark.last > mark.first ||
      segments.some(
        (segment) =>
          segment.claim === mark.claim &&
          listBody(segment, lines).every((at) => isMark(at) || isBlank(lines[at] as CodeLine)),
      ));
  const hidden = marks.filter((mark) => (cuts.includes(mark) ? !isItsOwnCode(mark) : facts.hasFinalOptions));
  const visible = range(0, lines.length).filter((at) => !hidden.some((mark) => covers(mark, at)));
  const excerpt = (shown: readonly number[], own: readonly number[]): Excerpt => {
    const isAlone = shown.every((at) => own.includes(at) || !holdsCode(lines[at] as CodeLine));
    const isOnlyOwn = isAlone && (segments.length < 3 || shown.length < visible.length);
    const focus = shown.flatMap((at, index) => (own.includes(at) ? [index + 1] : []));
    return { lines: shown.map((at) => lines[at] as CodeLine), focus: isOnlyOwn ? undefined : focus };
  };
  const spanOf = (first: number, last: number): Region["span"] => {
    const [from, to] = [facts.lines[first], facts.lines[last]] as [CodeLine, CodeLine];
    return { start: from.offset + measureIndent(from), end: to.offset + to.text.length };
  };

  const hasVerdicts = cuts.some(({ claim }) => claim);
  const [head] = segments as [Segment];
  const headCode = lines.slice(0, head.end).filter(holdsCode);
  const isHeadSetUp = cuts.length > 0 && (hasVerdicts || headCode.every(({ text }) => IMPORT.test(text)));
  const examples = segments.filter((segment) => segment !== head || !isHeadSetUp);
  const statements = findMarkedStatements(examples, lines);
  const showAlone = (segment: Segment): number[] => {
    const around = statements.get(segment) ?? [];
    const others = examples
      .filter((other) => other !== segment)
      .flatMap((other) => statements.get(other) ?? listBody(other, lines))
      .filter((at) => !around.includes(at));
    const shown = visible.filter((at) => !others.includes(at));
    return cuts.length > 0 ? trimBlankLines(shown, lines) : shown;
  };

  return segments.flatMap((segment): Region[] => {
    const claim = examples.includes(segment) ? (segment.claim ?? facts.claim) : undefined;
    const { setting } = segment;
    const listExcerpts = (own: readonly number[]): Excerpt[] => [
      excerpt(showAlone(segment), own),
      ...(examples.length > 1 ? [excerpt(visible, own)] : []),
    ];
    // Under a mark of its own, a comment at a line's end that agrees with it is only a remark.
    const marked = ownLines(segment).flatMap((at) => {
      const own = trailing[at]?.claim;
      return own && own.isValid !== segment.claim?.isValid
        ? [{ at, own, lines: listStatement(at, lines) }]
        : [];
    });
    const byLine = marked.map(({ at, own, lines }) => ({
      claim: own,
      setting,
      span: spanOf(at, at),
      excerpts: listExcerpts(lines),
    }));
    const rest = ownLines(segment).filter((at) => !marked.some(({ lines }) => lines.includes(at)));
    const isSaidByLine = !segment.claim && marked.some(({ own }) => own.isValid === claim?.isValid);
    const hasRest = marked.length === 0 || rest.some((at) => holdsCode(lines[at] as CodeLine));
    if (!claim || isSaidByLine || !hasRest) return byLine;
    const isWhole = cuts.length === 0 || (!hasVerdicts && examples.length === 1);
    const isBare = cuts.some((mark) => mark.claim === claim && isItsOwnCode(mark));
    // The only mark of a block, put inside its code, may point at the cause of a finding elsewhere.
    const isNested =
      hasVerdicts &&
      examples.length === 1 &&
      headCode.length > 0 &&
      CLOSERS.test(lines.findLast(holdsCode)?.text ?? "") &&
      opensSomething(headCode);
    const anywhere = isNested && !claim.isValid ? [excerpt(visible, visible)] : [];
    return [
      {
        claim: isBare ? { ...claim, doubt: "Its mark may not be the code that is meant" } : claim,
        setting,
        span: isWhole ? undefined : spanOf(segment.start, segment.end - 1),
        excerpts: [
          ...listExcerpts(
            isWhole ? range(0, lines.length).filter((at) => rest.includes(at) || at < segment.start) : rest,
          ),
          ...anywhere,
        ],
      },
      ...byLine,
    ];
  });
}

function isSettingFor({ words, options }: CommentSetting, subject: Subject): boolean {
  if (!subject.options) return false;
  return words.includes(subject.name) || (options !== undefined && !subject.options.refuse(options));
}

/** The first segment is what stands above all marks. Options and verdicts hold until the next of their kind. */
function cutIntoSegments(
  lines: readonly CodeLine[],
  cuts: readonly CommentMark[],
  setting: CommentSetting | undefined,
): Segment[] {
  const segments: Segment[] = [{ start: 0, end: lines.length, setting }];
  for (const [index, mark] of cuts.entries()) {
    const current = segments.at(-1) as Segment;
    const before = cuts[index - 1];
    const between = lines.slice((before?.last ?? -1) + 1, mark.first);
    const isRepeated =
      mark.claim?.isValid === before?.claim?.isValid && /^(?:\/\/|#)/.test(mark.claim?.words ?? "");
    const isSameRun =
      before !== undefined &&
      (!mark.claim || !before.claim ? !between.some(holdsCode) : isRepeated && between.length === 0);
    if (isSameRun && mark.claim && !before.claim)
      segments[segments.length - 1] = { ...current, start: mark.first, claim: mark.claim };
    else if (isSameRun) current.setting = mark.setting ?? current.setting;
    else {
      segments.push({
        start: mark.first,
        end: lines.length,
        claim: mark.claim ?? current.claim,
        setting: mark.setting ?? current.setting,
      });
      current.end = mark.first;
    }
  }
  return segments;
}

/** A segment's lines, up to the first that is indented less than its mark: that one closes something of the set-up. */
function listBody({ start, end }: Segment, lines: readonly CodeLine[]): number[] {
  const indent = measureIndent(lines[start] as CodeLine);
  const closing = range(start, end).find(
    (at) => !isBlank(lines[at] as CodeLine) && measureIndent(lines[at] as CodeLine) < indent,
  );
  return range(start, closing ?? end);
}

/**
 * A mark inside a statement comes after the statement's first line, which so falls to the region before. For each such
 * segment, this gives the lines of the whole statement. A statement that opens a region stays that region's own.
 */
function findMarkedStatements(
  examples: readonly Segment[],
  lines: readonly CodeLine[],
): Map<Segment, number[]> {
  const isCode = (at: number): boolean => holdsCode(lines[at] as CodeLine);
  const isAtMargin = (at: number): boolean => measureIndent(lines[at] as CodeLine) === 0;
  const laterLines = examples.flatMap((segment) => listBody(segment, lines).filter(isCode).slice(1));
  const openers = examples.map(({ start }) =>
    isAtMargin(start) ? undefined : range(0, start).findLast((at) => isCode(at) && isAtMargin(at)),
  );
  const statements = new Map<Segment, number[]>();
  for (const [index, opener] of openers.entries()) {
    if (opener === undefined || !laterLines.includes(opener) || /^[)\]}]/.test(lines[opener]?.text ?? ""))
      continue;
    const last = examples[openers.lastIndexOf(opener)] as Segment;
    statements.set(examples[index] as Segment, range(opener, last.end));
  }
  return statements;
}

/** A comment after a closing bracket is about all that the bracket closes. */
function listStatement(last: number, lines: readonly CodeLine[]): number[] {
  const line = lines[last] as CodeLine;
  if (!/^\s*[)\]}]/.test(line.text)) return [last];
  const first = lines.findLastIndex(
    (other, at) => at < last && !isBlank(other) && measureIndent(other) <= measureIndent(line),
  );
  return range(first === -1 ? last : first, last + 1);
}

function opensSomething(lines: readonly CodeLine[]): boolean {
  const text = lines.map((line) => line.text).join("\n");
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[({[]|^<(?:script|template|style)\b/gm) > count(/[)}\]]|^<\/(?:script|template|style)\b/gm);
}

function trimBlankLines(shown: readonly number[], lines: readonly CodeLine[]): number[] {
  const isFilled = (at: number): boolean => !isBlank(lines[at] as CodeLine);
  return shown.slice(Math.max(shown.findIndex(isFilled), 0), shown.findLastIndex(isFilled) + 1);
}

function covers({ first, last }: CommentMark, index: number): boolean {
  return first <= index && index <= last;
}

function range(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, index) => start + index);
}
