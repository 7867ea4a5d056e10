import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { resolveInside, toProjectPath } from "@rulemark/files";
import { findRepositoryRoot } from "@rulemark/git";
import { wouldReach } from "@rulemark/lint";
import {
  CONFIG_FILE,
  findRoot,
  type LoadOptions,
  listConfigsAbove,
  mentionsNesting,
  traceNesting,
} from "@rulemark/rules";
import { LiveProject } from "./live-project.ts";

/** `--config` and `--patterns`. */
export interface ProjectChoice {
  readonly config?: string;
  readonly patterns: readonly string[];
}

/** The projects of the open files. A file belongs to the one that the command line would find from its folder. */
export class Projects {
  /** The editor's workspace folders, absolute. */
  readonly folders: Set<string> = new Set();
  readonly options: Pick<LoadOptions, "config"> & { readonly patterns: readonly string[] };
  readonly #onChange: (project: LiveProject) => void;
  readonly #byRoot = new Map<string, LiveProject>();

  constructor({ config, patterns }: ProjectChoice, onChange: (project: LiveProject) => void) {
    const isFolder = config !== undefined && statSync(config, { throwIfNoEntry: false })?.isDirectory();
    this.options = {
      config: config && resolve(isFolder ? join(config, CONFIG_FILE) : config),
      patterns: patterns.map((path) => (existsSync(path) ? resolve(path) : path)),
    };
    this.#onChange = onChange;
  }

  /** Rules can be code, and a look into a dependency or a stranger's folder must not run it. */
  of(path: string): LiveProject | undefined {
    const isInWorkspace = (inner: string): boolean =>
      [...this.folders].some(
        (folder) => inner.startsWith(join(folder, sep)) || resolveInside(folder, inner) !== undefined,
      );
    if (path.split(sep).includes("node_modules")) return undefined;
    if (this.folders.size > 0 && !isInWorkspace(path)) return undefined;
    const { config } = this.options;
    const root = config
      ? dirname(config)
      : path.endsWith(sep + CONFIG_FILE)
        ? dirname(path)
        : findHome(dirname(path), isInWorkspace);
    const project: LiveProject =
      this.#byRoot.get(root) ?? new LiveProject(root, this.options, () => this.#onChange(project));
    this.#byRoot.set(root, project);
    return project;
  }

  /**
   * Whether `check`, started in the nearest workspace folder, would pass over the file on the way down to its
   * nested project. That project cannot tell, since it stands alone for whoever starts in it.
   */
  isLeftOut(path: string, { root }: LiveProject): boolean {
    const { config, patterns = [] } = this.options;
    const [nearest] = [...this.folders]
      .filter((folder) => path.startsWith(join(folder, sep)))
      .sort((a, b) => b.length - a.length);
    if (nearest === undefined || config || patterns.length > 0) return false;
    const start = findRoot(nearest);
    const nesting = root.startsWith(join(start, sep)) ? traceNesting(start, root) : undefined;
    if (!nesting) return false;
    return nesting.isExcluded || !wouldReach(nesting.from, toProjectPath(nesting.from, path));
  }

  /** Closes all others, and gives them. */
  keepOnly(used: ReadonlySet<LiveProject | undefined>): LiveProject[] {
    const unused = [...this.#byRoot.values()].filter((project) => !used.has(project));
    for (const project of unused) {
      project.close();
      this.#byRoot.delete(project.root);
    }
    return unused;
  }
}

/**
 * The search for a root ends at the top of a submodule. If that has no configuration, a project around it that
 * asks for nesting checks its files all the same.
 */
function findHome(folder: string, isInWorkspace: (path: string) => boolean): string {
  const root = findRoot(folder);
  const top = existsSync(join(root, CONFIG_FILE)) ? undefined : findRepositoryRoot(root);
  if (top === undefined || dirname(top) === top || !isInWorkspace(dirname(top))) return root;
  const outer = findHome(dirname(top), isInWorkspace);
  const configs = [join(outer, CONFIG_FILE), ...listConfigsAbove(outer)];
  return isInWorkspace(outer) && configs.some(mentionsNesting) ? outer : root;
}
