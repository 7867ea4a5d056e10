import { code, type Law, type Markup, type Obstacle } from "@rulemark/diagnostics";

/** Thrown while a fix is worked out, when it cannot be made without breaking a law. */
export class Withheld {
  readonly obstacle: Obstacle;

  constructor(law: Law, reason: Markup) {
    this.obstacle = { law, outcome: "withheld", reason };
  }
}

/** A language gives its reasons as plain text, with code between backticks. */
export function markUpReason(reason: string): Markup {
  return reason.split("`").map((text, index) => (index % 2 ? code(text) : text));
}
