export interface WorkflowOptions {
  /** The source files that the command was given, relative to the project. */
  readonly paths: string[];
  /** Steps never write, so this matters only to a workflow that has effects of its own. */
  readonly dryRun: boolean;
}

export interface WorkflowResult {
  readonly success: boolean;
  readonly message?: string;
}

export interface StepOptions {
  /** Files and folders, relative to the project. The default is the workflow's own; an empty list is none. */
  readonly paths?: readonly string[];
}

/** The text that files had before a step, by the path that they have after it. A new file had none. */
export type FileHistory = Readonly<Record<string, string>>;

export interface StepResult extends WorkflowResult {
  readonly message: string;
  /** The files that the step changed or created. */
  readonly paths: string[];
  readonly fileHistory: FileHistory;
}

export interface ApplyStep extends StepOptions {
  /** GritQL, which can call the project's rules and libraries. */
  readonly query: string;
  /** As in a rule's frontmatter. The default is `strict`, or `loose` under `apply --loose`. */
  readonly match?: "strict" | "loose";
}

/** `fast` and `slow` stand for the models that the configuration names. Any other name is sent as it is. */
export type ModelName = "fast" | "slow" | (string & {});

export interface TransformStep extends ApplyStep {
  readonly objective: string;
  readonly principles?: readonly string[];
  readonly model?: ModelName;
  /** Each input has one replacement for each match of the query in it. */
  readonly examples?: readonly { readonly input: string; readonly replacements: readonly string[] }[];
}

export interface RepairStep extends StepOptions {
  /** What was already wrong in these texts is not given to the model. */
  readonly originalFiles?: FileHistory;
  readonly model?: ModelName;
  /** How often what is still wrong goes back to the model. The default is 2. */
  readonly attempts?: number;
}

export interface HealStep extends RepairStep {
  /** Names, groups or tags. The default is what `rulemark check` runs. */
  readonly rules?: readonly string[];
}

export interface HealTailwindStep extends RepairStep {
  /** For Tailwind 4: the file that imports it. The default is the project's first such file. */
  readonly stylesheet?: string;
}

export interface StandardLibrary {
  /** Runs GritQL and makes its rewrites. */
  apply(step: ApplyStep, options?: StepOptions): Promise<StepResult>;
  /** Sends each match, with the code around it, to the model, and puts the answer in its place. */
  transform(step: TransformStep, options?: StepOptions): Promise<StepResult>;
  /** Applies the rules' fixes, and gives the model the findings that the original files did not have. */
  heal(step: HealStep, options?: StepOptions): Promise<StepResult>;
  /** Gives the model the class names that the project's Tailwind does not know. */
  heal_tailwind(step: HealTailwindStep, options?: StepOptions): Promise<StepResult>;
}

/** The runner puts its steps here, where every installed copy of this module finds them. */
const RUNNING = Symbol.for("rulemark.workflow");

function running(): StandardLibrary {
  const steps = Reflect.get(globalThis, RUNNING) as StandardLibrary | undefined;
  if (!steps)
    throw new Error("Steps run only inside a workflow's `execute`. Start it with `rulemark apply <name>`.");
  return steps;
}

export const stdlib: StandardLibrary = {
  apply: (...given) => running().apply(...given),
  transform: (...given) => running().transform(...given),
  heal: (...given) => running().heal(...given),
  heal_tailwind: (...given) => running().heal_tailwind(...given),
};
