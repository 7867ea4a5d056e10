import { acceptProposal } from "../explorer/accept-proposal.ts";
import { listTests } from "../explorer/list-tests.ts";
import { runTests } from "../explorer/run-tests.ts";
import { addSelection, explainSelection } from "../selection/errands.ts";

/** Work that loads its project from disk, as a command does. Arguments and answers are plain data. */
export interface Errands {
  readonly listTests: typeof listTests;
  readonly runTests: typeof runTests;
  readonly acceptProposal: typeof acceptProposal;
  readonly explainSelection: typeof explainSelection;
  readonly addSelection: typeof addSelection;
}

export const errands: Errands = { listTests, runTests, acceptProposal, explainSelection, addSelection };
