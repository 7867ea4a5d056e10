import type { Diagnostic } from "@rulemark/diagnostics";
import { isMeantAsMark, MARK_NAMES } from "../../markdown/info-string.ts";
import { unknownMark, wrongMarkValue } from "../../problems/examples.ts";
import type { Expectation } from "../../rule.ts";
import type { PlacedBlock } from "./surroundings.ts";

/** What our marks say of a block, on its fence or in a comment above it. They beat every convention. */
export interface OurMarks {
  readonly isIgnored: boolean;
  readonly isFixed: boolean;
  readonly expectation?: Expectation;
  readonly path?: string;
}

const KNOWN: readonly string[] = [...MARK_NAMES, "option"];

export function readOurMarks({ marks, block }: PlacedBlock, problems: Diagnostic[]): OurMarks {
  const { file } = block.source;
  const find = (name: string): (typeof marks)[number] | undefined => marks.find((mark) => mark.name === name);
  for (const mark of marks)
    if (!KNOWN.includes(mark.name) && (!block.marks.includes(mark) || isMeantAsMark(mark)))
      problems.push(unknownMark({ file, span: { start: mark.start, end: mark.end } }, mark.name, MARK_NAMES));

  const counted = find("expect_diagnostic");
  const isMiscounted = counted !== undefined && !/^\d{1,9}$/.test(counted.value ?? "1");
  if (isMiscounted) {
    const location = { file, span: { start: counted.start, end: counted.end } };
    problems.push(
      wrongMarkValue(location, counted.name, "expect_diagnostic, or expect_diagnostic=2 for two"),
    );
  }
  const change = find("expect_diff") && "some";
  const count = counted ? Number(counted.value ?? 1) : change;
  return {
    isIgnored: isMiscounted || Boolean(find("ignore") ?? find("skipvalidation")),
    isFixed: find("fixed") !== undefined,
    expectation: count === undefined ? undefined : { count, change, basis: "mark" },
    path: find("file")?.value,
  };
}
