import { type Edit, groupBy } from "@rulemark/diagnostics";
import type { FixableFinding } from "../finding.ts";
import { isBefore, SpanSet } from "./span-set.ts";

/**
 * The fixes that can be made in one pass, safe ones first. The others wait for the next. A fix must keep
 * clear of the code that another rule matched, too: that rule's fix relies on all of it, not only on what it edits.
 */
export function compatibleFixes(findings: readonly FixableFinding[]): FixableFinding[] {
  const rank = ({ fix }: FixableFinding): number => (fix.safety === "safe" ? 0 : 1);
  const ordered = findings.toSorted(
    (a, b) =>
      rank(a) - rank(b) ||
      a.location.span.start - b.location.span.start ||
      b.location.span.end - a.location.span.end,
  );
  const edited = new SpanSet();
  const matchedByOthers = new SpanSet();
  const editedByOthers = new SpanSet();
  const shared = new Set<string>();
  const chosen: FixableFinding[] = [];
  let isRenamed = false;

  for (const group of groupBy(ordered, ({ category, fix }) => `${fix.safety} ${category}`).values()) {
    const first = chosen.length;
    for (const finding of group) {
      const { fix, location } = finding;
      const own = fix.edits.filter((edit) => !(isAside(edit, finding) && shared.has(toKey(edit))));
      const clashes =
        (isRenamed && fix.renameTo !== undefined) ||
        editedByOthers.overlaps(location.span) ||
        own.some((edit) => edited.overlaps(edit) || matchedByOthers.overlaps(edit));
      if (clashes) continue;
      chosen.push(finding);
      isRenamed ||= fix.renameTo !== undefined;
      for (const edit of own) {
        edited.add(edit);
        if (isAside(edit, finding)) shared.add(toKey(edit));
      }
    }
    for (const { fix, location } of chosen.slice(first)) {
      matchedByOthers.add(location.span);
      for (const edit of fix.edits) editedByOthers.add(edit);
    }
  }
  return chosen;
}

/** The edits of compatible fixes, in order. One that several share is made once. */
export function mergeEdits(findings: readonly FixableFinding[]): Edit[] {
  const edits = findings.flatMap(({ fix }) => fix.edits.map((edit) => ({ edit, fix })));
  edits.sort((a, b) => a.edit.start - b.edit.start || a.edit.end - b.edit.end);
  const firstMaker = new Map<string, FixableFinding["fix"]>();
  return edits.flatMap(({ edit, fix }) => {
    const key = toKey(edit);
    if (!firstMaker.has(key)) firstMaker.set(key, fix);
    return firstMaker.get(key) === fix ? [edit] : [];
  });
}

/** Only an edit away from the finding, such as an import, is shared. Two fixes that each add a `)` need both. */
function isAside(edit: Edit, { location: { span } }: FixableFinding): boolean {
  return isBefore(edit, span) || isBefore(span, edit);
}

function toKey({ start, end, text }: Edit): string {
  return `${start} ${end} ${text}`;
}
