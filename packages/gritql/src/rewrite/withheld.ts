import type { Law, Markup, Obstacle } from "@rulemark/diagnostics";

/** Thrown while a fix is worked out, when it cannot be made without breaking a law. */
export class Withheld {
  readonly obstacle: Obstacle;

  constructor(law: Law, reason: Markup) {
    this.obstacle = { law, outcome: "withheld", reason };
  }
}
