/*
 * What rulemark adds to the protocol. An extension and a project's rulemark are updated apart, so these only ever
 * grow, and a server names those that it has in `capabilities.experimental.rulemarkRequests`.
 */
import type { Location, Range, TextDocumentIdentifier } from "vscode-languageserver";

export interface Requests {
  "rulemark/listTests": { params: object; result: TestNode[] };
  "rulemark/runTests": { params: RunParams; result: TestReport };
  "rulemark/acceptSnapshot": { params: AcceptParams; result: { readonly path: string } };
  "rulemark/listRules": { params: SelectionParams; result: RuleChoice[] };
  "rulemark/why": { params: RuleParams; result: string };
  "rulemark/addExample": { params: RuleParams & { readonly isValid: boolean }; result: AddedExample };
}

/** A notification from the server, sent only after tests have been listed. */
export const TESTS_CHANGED = "rulemark/testsChanged";

export interface TestNode {
  /** Unique among all projects. That of a project is the URI of its root. */
  readonly id: string;
  /** A `file` is one that has an error, and no rule to show it on. */
  readonly kind: "project" | "group" | "rule" | "example" | "file";
  readonly label: string;
  readonly description?: string;
  readonly uri: string;
  readonly range?: Range;
  /** Why it does not load. */
  readonly error?: string;
  /** Of an example: changes with its page, in which an edit may have given its id to another. */
  readonly revision?: string;
  readonly children: readonly TestNode[];
}

export interface RunParams {
  readonly project: string;
  /** By default the whole project. An example of another revision stands for its whole rule. */
  readonly tests?: readonly Pick<TestNode, "id" | "revision">[];
  /** The URIs of the documents that have unsaved changes. What depends on them gets no verdict. */
  readonly unsaved?: readonly string[];
}

export interface TestReport {
  /** The project as this run found it. */
  readonly tree: TestNode;
  /** Examples always have one. What has children has one only for what none of those can say. */
  readonly results: readonly TestResult[];
  /** Warnings, and the snapshots that were written. */
  readonly output: readonly string[];
  readonly proposals: readonly Proposal[];
}

export interface TestResult {
  readonly id: string;
  readonly state: "passed" | "failed" | "errored" | "skipped";
  /** Why it was skipped. */
  readonly reason?: string;
  readonly failures: readonly TestFailure[];
}

export interface TestFailure {
  /** One line. */
  readonly summary: string;
  /** As the command line prints it. */
  readonly text: string;
  readonly location?: Location;
  readonly diff?: { readonly expected: string; readonly actual: string };
  readonly isSnapshot?: boolean;
}

/** A change to a snapshot: of one example's section, or for a rule of the whole file. */
export interface Proposal {
  readonly id: string;
  /** Stands for the texts before and after, so that only what was shown can be accepted. */
  readonly stamp: string;
}

export interface AcceptParams extends Proposal {
  readonly project: string;
}

export interface SelectionParams {
  readonly textDocument: TextDocumentIdentifier;
  /** If it is empty, its line. */
  readonly range: Range;
}

export interface RuleParams extends SelectionParams {
  /** The rule's id. */
  readonly rule: string;
}

export interface RuleChoice {
  readonly id: string;
  readonly title: string;
  readonly uri: string;
  /** False for a rule of an installed pack or of another tool, and for one that is no Markdown file. */
  readonly takesExamples: boolean;
}

export interface AddedExample {
  readonly message: string;
  /** False if the rule had this code already. */
  readonly isNew: boolean;
  /** The example fails, the rule has it with the other verdict, or the snapshot was left out of date. */
  readonly needsWork: boolean;
  readonly location: Location;
}
