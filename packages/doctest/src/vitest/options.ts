export interface RulemarkOptions {
  /** As `--config`, relative to Vitest's root. */
  readonly config?: string;
  /** As `--patterns`. */
  readonly patterns?: string;
  /** As `--strict`. */
  readonly strict?: boolean;
  /** As `--blind-spots`. */
  readonly blindSpots?: boolean;
  /** False to neither read nor write snapshots. */
  readonly snapshots?: boolean;
}

/** What the plugin tells the worker that runs one rule file. */
export interface TestFile extends RulemarkOptions {
  readonly cwd: string;
  /** Relative to the project. */
  readonly path: string;
  /** The names of the folders that Vitest does not look into. */
  readonly hiddenFolders: readonly string[];
}
