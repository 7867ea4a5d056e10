import { dirname, join, resolve } from "node:path";
import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { type WatchedPaths, type Watcher, watchedPaths, watchPaths } from "@rulemark/doctest";
import { BASELINE_FILE } from "@rulemark/lint";
import {
  CONFIG_FILE,
  DEFAULT_FOLDERS,
  GRIT_CONFIGS,
  joinProjects,
  type LoadOptions,
  listConfigsAbove,
  listLineage,
  loadProject,
  type Project,
  ruleFileSegments,
} from "@rulemark/rules";

/** Without a project, the problems are the configuration's. */
export interface Loaded {
  readonly project?: Project;
  readonly problems: readonly Diagnostic[];
}

export type FileKind = "config" | "rule" | "source";

/** A project as it is on disk, loaded anew when that changes. */
export class LiveProject {
  readonly root: string;
  readonly #options: LoadOptions;
  readonly #configPath: string;
  readonly #watcher: Watcher;
  readonly #onChange: () => void;
  /** From the last load that succeeded, so that a slip in the configuration does not turn rules into prose. */
  #paths: WatchedPaths;
  #loading: Promise<Loaded> | undefined;
  #isClosed = false;

  constructor(root: string, options: LoadOptions, onChange: () => void) {
    this.root = root;
    this.#options = { ...options, cwd: root };
    this.#configPath = options.config ?? join(root, CONFIG_FILE);
    this.#onChange = onChange;
    this.#paths = {
      files: [this.#configPath, ...GRIT_CONFIGS.map((path) => join(root, path))],
      folders: DEFAULT_FOLDERS.map((path) => join(root, path)),
    };
    const files = [...this.#paths.files, ...listConfigsAbove(root)];
    this.#watcher = watchPaths({ ...this.#paths, files }, () => this.invalidate());
  }

  /** Joined with the projects around it, whose rules its files get too. The same object until something changes. */
  saved(): Promise<Loaded> {
    this.#loading ??= tryLoading(this.#options).then((loaded) => {
      if (loaded.project && !this.#isClosed) this.#follow(loaded.project);
      const project = loaded.project && joinProjects(loaded.project);
      return project ? { project, problems: project.problems } : loaded;
    });
    return this.#loading;
  }

  withUnsaved(path: string, text: string): Promise<Loaded> {
    return tryLoading({ ...this.#options, unsaved: { path, text } });
  }

  async kindOf(path: string): Promise<FileKind> {
    await this.saved();
    if (path === this.#configPath) return "config";
    const { files, folders } = this.#paths;
    return files.includes(path) || folders.some((folder) => ruleFileSegments(folder, path))
      ? "rule"
      : "source";
  }

  invalidate(): void {
    this.#loading = undefined;
    this.#onChange();
  }

  close(): void {
    this.#isClosed = true;
    this.#watcher.close();
  }

  #follow(project: Project): void {
    const { root, rules, broken, libraries } = project;
    const usual = watchedPaths(project);
    const folders = [...project.folders, ...(project.external?.pages ?? [])].map((path) =>
      resolve(root, path),
    );
    // `grit.yaml` may name files anywhere in the project.
    const elsewhere = [
      ...rules.map(({ file }) => file),
      ...libraries.map(({ source }) => source.file),
      ...broken,
    ]
      .filter(({ path }) => !/(?:^|\/)(?:node_modules|\.\.)\//.test(path))
      .map(({ path }) => resolve(root, path))
      .filter((path) => !folders.some((folder) => ruleFileSegments(folder, path)));
    // Another tool's files are watched, and stay source files.
    const files = [...new Set([...watchedPaths({ ...project, external: undefined }).files, ...elsewhere])];
    this.#paths = { files, folders: folders.length > 0 ? folders : usual.folders };
    const lineage = listLineage(project);
    const inherited = lineage.map((each) => watchedPaths(each));
    this.#watcher.retarget({
      files: [
        ...files,
        ...inherited.flatMap((paths) => paths.files),
        ...lineage.map((each) => join(each.root, BASELINE_FILE)),
        // Any of these may come to ask for nesting.
        ...listConfigsAbove(root),
        ...[root, ...listConfigsAbove(root).map(dirname)].map((folder) => join(folder, ".gitignore")),
      ],
      folders: inherited.flatMap((paths) => paths.folders),
    });
  }
}

export async function tryLoading(options: LoadOptions): Promise<Loaded> {
  try {
    const project = await loadProject(options);
    return { project, problems: project.problems };
  } catch (error) {
    if (error instanceof DiagnosticError) return { problems: error.diagnostics };
    throw error;
  }
}
