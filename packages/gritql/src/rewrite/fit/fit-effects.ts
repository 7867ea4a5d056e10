import {
  code,
  type Edit,
  type FixClaims,
  firstIndexWhere,
  type Obstacle,
  type Span,
} from "@rulemark/diagnostics";
import type { SyntaxTree } from "@rulemark/syntax";
import type { Plan, Spot } from "../plan.ts";
import type { Choices } from "../print/marks.ts";
import { Preparations } from "../print/preparations.ts";
import { Printer } from "../print/printer.ts";
import type { Printout } from "../print/printout.ts";
import { Template } from "../snippet/template.ts";
import { Withheld } from "../withheld.ts";
import { excerpt } from "./judge-marks.ts";
import { isFlawed, type Solution, searchChoices } from "./search.ts";
import { Examiner } from "./trial.ts";

/** The edits for a file that keep the laws of rewriting. */
export interface Fitted {
  /** Sorted and not overlapping. None leaves its text as it was. */
  readonly edits: readonly Edit[];
  readonly claims?: FixClaims;
  /**
   * With edits, a withheld fix is one whose text is no code in any place. That is the rule's fault and not this
   * place's, so the fixer gets the text, in order to report it.
   */
  readonly obstacle?: Obstacle;
}

/** With more places than this, each is first fitted by itself, so that no search goes through the whole file. */
const FEW_SPOTS = 4;

export interface Fitting {
  /** The path that the file will have. */
  readonly path: string;
  /** Check the result on the whole file, and not on an excerpt. */
  readonly isFinal: boolean;
  tick(): void;
}

/** Turns a `Withheld` into a result without edits. */
export function fitOrWithhold<Result extends Fitted>(fit: () => Result): Result | Fitted {
  try {
    return fit();
  } catch (thrown) {
    if (thrown instanceof Withheld) return { edits: [], obstacle: thrown.obstacle };
    throw thrown;
  }
}

/** Throws `Withheld`. */
export function fitEffects(plan: Plan, { path, isFinal, tick }: Fitting): Fitted {
  const { tree } = plan;
  const preparations = new Preparations(tree.language);
  const attemptOn = (spots: readonly Spot[], isWhole = false): ((choices: Choices) => Solution["trial"]) => {
    const examiner = new Examiner(tree, path, isWhole);
    return (choices) => examiner.examine(new Printer(plan, preparations, choices, tick).print(spots));
  };
  const spots = plan.outermostIn(tree.root, () => false);
  const attempt = attemptOn(spots, isFinal);
  const first = attempt(new Map());
  const seeds =
    spots.length > FEW_SPOTS && first.flaws.length > 0
      ? spots.flatMap((spot) => {
          const { choices, trial } = searchChoices(new Map(), attemptOn([spot]));
          return isFlawed(trial) ? [] : [...choices];
        })
      : [];
  const { choices, trial } = searchChoices(new Map(seeds), (each) =>
    each.size === 0 ? first : attempt(each),
  );

  const flaw = trial.flaws.find(({ isBlemish }) => !isBlemish);
  if (flaw) {
    const own = first.flaws.find(({ isBlemish }) => !isBlemish);
    const { law, reason } =
      trial.unparsed === undefined && first.unparsed === undefined ? flaw : (own ?? flaw);
    const withheld = new Withheld(law, reason);
    if (first.unparsed === undefined || !isNoCode(first.printout, tree)) throw withheld;
    return { edits: listEdits(first.printout, tree), obstacle: withheld.obstacle };
  }
  const { printout, pieces, decisions } = trial;
  const edits = listEdits(printout, tree);
  const isMade = ({ edit }: (typeof pieces)[number]): boolean =>
    edits[firstIndexWhere(edits, ({ start }) => start >= edit.start)]?.start === edit.start;
  const upheld = new Set([
    ...decisions.flatMap(({ key, law }) => (choices.get(key) ? [law] : [])),
    ...printout.upheld,
  ]);
  return {
    edits,
    claims: { changed: printout.changed, pieces: pieces.filter(isMade), upheld: [...upheld] },
    obstacle: edits.length > 0 ? findLoss(printout, tree) : undefined,
  };
}

function isNoCode({ edits, upheld }: Printout, { language }: SyntaxTree): boolean {
  const isCode = (text: string): boolean =>
    text.trim() === "" || new Template([[text]], language).forms.length > 0;
  return !upheld.has("unnamed") && !edits.every(({ text }) => isCode(text));
}

function listEdits({ edits }: Printout, tree: SyntaxTree): Edit[] {
  return edits.flatMap(({ start, end, text }) =>
    tree.text.slice(start, end) === text ? [] : [{ start, end, text }],
  );
}

function findLoss(
  { edits, lostTypes, dismissed }: Printout,
  { text, comments }: SyntaxTree,
): Obstacle | undefined {
  const lose = (what: string, lost: string): Obstacle => ({
    law: "unnamed",
    outcome: "unsafe",
    reason: [`it would lose the ${what} `, code(excerpt(lost))],
  });
  const type = lostTypes.find(({ text: spelling }) => /\w/.test(spelling)) ?? lostTypes[0];
  if (type) return lose("type", type.text);
  const commentsIn = ({ start, end }: Span): readonly Span[] =>
    comments.slice(
      firstIndexWhere(comments, (each) => each.start >= start),
      firstIndexWhere(comments, (each) => each.end > end),
    );
  const meant = new Set(dismissed.flatMap(commentsIn).map(({ start }) => start));
  let written: string | undefined;
  for (const edit of edits) {
    for (const comment of commentsIn(edit)) {
      const [line = ""] = text.slice(comment.start, comment.end).split("\n");
      if (edit.text.includes(line) || meant.has(comment.start)) continue;
      written ??= edits.map((each) => each.text).join("\n");
      if (!written.includes(line)) return lose("comment", text.slice(comment.start, comment.end));
    }
  }
  return undefined;
}
