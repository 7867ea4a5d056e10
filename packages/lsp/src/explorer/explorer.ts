import { dirname } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { type Watcher, watchPaths } from "@rulemark/doctest";
import { findRoot, type LoadOptions } from "@rulemark/rules";
import { runErrand } from "../analysis/child.ts";
import { notInProject } from "../problems.ts";
import type { Projects } from "../projects/projects.ts";
import { pathOfUri } from "../protocol/draft.ts";
import type { AcceptParams, RunParams, TestNode, TestReport } from "../protocol/requests.ts";

/** Knows the projects whose tests an editor shows. It does nothing until it is asked for them. */
export class Explorer {
  readonly #projects: Projects;
  readonly #onChange: () => void;
  /** The projects of the files that have been open, which a search may pass over. */
  readonly #visited = new Set<string>();
  #listed = new Set<string>();
  #watcher: Watcher | undefined;

  constructor(projects: Projects, onChange: () => void) {
    this.#projects = projects;
    this.#onChange = onChange;
  }

  include(root: string): void {
    if (this.#visited.has(root)) return;
    this.#visited.add(root);
    if (this.#watcher && !this.#listed.has(root)) this.#onChange();
  }

  async list(signal: AbortSignal): Promise<TestNode[]> {
    const { options, folders } = this.#projects;
    const searched = options.config ? [dirname(options.config)] : [...folders].map(findRoot);
    const request = { options, searched, others: [...this.#visited] };
    const cwd = searched[0] ?? process.cwd();
    const { trees, roots, watched } = await runErrand("listTests", request, {
      cwd,
      signal,
      limitSeconds: 300,
    });
    this.#listed = new Set(roots);
    this.#watcher?.retarget(watched);
    this.#watcher ??= watchPaths(watched, this.#onChange);
    if ([...this.#visited].some((root) => !this.#listed.has(root))) this.#onChange();
    return trees;
  }

  run({ project, ...params }: RunParams, signal: AbortSignal): Promise<TestReport> {
    const options = this.#locate(project);
    return runErrand("runTests", { ...params, options }, { cwd: options.cwd, signal });
  }

  accept({ project, ...proposal }: AcceptParams, signal: AbortSignal): Promise<{ path: string }> {
    const options = this.#locate(project);
    return runErrand(
      "acceptProposal",
      { ...proposal, options },
      { cwd: options.cwd, signal, limitSeconds: 300 },
    );
  }

  stop(): void {
    this.#watcher?.close();
  }

  #locate(uri: string): LoadOptions & { readonly cwd: string } {
    const cwd = pathOfUri(uri);
    if (cwd === undefined || !this.#listed.has(cwd)) throw new DiagnosticError(notInProject());
    return { ...this.#projects.options, cwd };
  }
}
