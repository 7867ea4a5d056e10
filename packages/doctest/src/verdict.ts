import type { Advice, Diagnostic } from "@rulemark/diagnostics";
import type { Runaway } from "@rulemark/fix";
import type { EngineName, LineExpectation } from "@rulemark/rules";
import type { Difference } from "./hosts/difference.ts";

/** How an example fared. Plain data; `explainFailure` puts it into words. */
export type Verdict =
  | { readonly kind: "passed" }
  /** The example is not code, so it proves nothing. */
  | { readonly kind: "unparsable"; readonly errors: readonly Diagnostic[] }
  /** The rule failed on it, or passed a limit. */
  | { readonly kind: "crashed"; readonly errors: readonly Diagnostic[] }
  /** Too few diagnostics. `isFixOfPrevious`: the block is what the example before it is fixed to. */
  | ({
      readonly kind: "missed";
      readonly isFixOfPrevious?: boolean;
      readonly explanation?: readonly Advice[];
    } & Miscount)
  /** Too many diagnostics. */
  | ({ readonly kind: "noisy" } & Miscount)
  /** The count is right on every line, but a comment's words are in no message of its line. */
  | { readonly kind: "wrong-message"; readonly path: string; readonly expected: LineExpectation }
  | { readonly kind: "no-fix" }
  | { readonly kind: "unwanted-fix" }
  | { readonly kind: "wrong-fix"; readonly mismatches: readonly Mismatch[] }
  /** The fixes leave code that does not parse; the error is located in that code. */
  | { readonly kind: "broken-fix"; readonly pass?: number; readonly error: Diagnostic }
  /** Safe fixes that go on changing the code. */
  | ({ readonly kind: "unsettled" } & Runaway)
  /** It passes on its own engine, and a host makes something else of it. */
  | { readonly kind: "differs-on-host"; readonly host: EngineName; readonly difference: Difference }
  /** It is marked `differs_on`, but no longer differs. */
  | { readonly kind: "same-on-host"; readonly host: EngineName };

export interface Miscount {
  readonly expected: number | "some";
  readonly found: number;
  /** Set when the count is that of one file of the example. */
  readonly path?: string;
  /** Set when the count is that of one line of that file. */
  readonly line?: number;
}

/** A file that the fixes did not leave as the example says. A text is absent where the file is. */
export interface Mismatch {
  readonly path: string;
  readonly expected?: string;
  readonly actual?: string;
}

export type Failure = Exclude<Verdict, { readonly kind: "passed" }>;
