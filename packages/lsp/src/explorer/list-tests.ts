import { join, resolve } from "node:path";
import { type WatchedPaths, watchedPaths } from "@rulemark/doctest";
import { findFiles } from "@rulemark/lint";
import { CONFIG_FILE, joinProjects, type LoadOptions, listConfigsAbove } from "@rulemark/rules";
import { tryLoading } from "../projects/live-project.ts";
import type { TestNode } from "../protocol/requests.ts";
import { TestTree } from "./test-tree.ts";

export interface ListRequest {
  readonly options: LoadOptions;
  /** The roots of projects. Those that are `searched` stand for the projects inside them too. */
  readonly searched: readonly string[];
  readonly others: readonly string[];
}

export interface Listing {
  /** Without the projects that have nothing to test. */
  readonly trees: TestNode[];
  readonly roots: readonly string[];
  readonly watched: WatchedPaths;
}

export async function listTests({ options, searched, others }: ListRequest): Promise<Listing> {
  const roots = new Set([...searched, ...others]);
  const toSearch = new Set(options.config ? [] : searched);
  const trees: TestNode[] = [];
  const watched: WatchedPaths[] = [];
  for (const root of roots) {
    const loaded = await tryLoading({ ...options, cwd: root });
    const { project } = loaded;
    const { node } = new TestTree(root, loaded);
    if (node.children.length > 0 || node.error) trees.push(node);
    watched.push({
      files: [options.config ?? join(root, CONFIG_FILE), ...listConfigsAbove(root)],
      folders: [],
    });
    if (!project) continue;
    // `grit.yaml` may name rule files anywhere.
    const files = [
      ...project.rules.flatMap(({ pack, file }) => (pack === undefined ? file : [])),
      ...project.broken,
    ];
    watched.push(
      watchedPaths(
        project,
        files.map(({ path }) => path),
      ),
    );
    if (toSearch.has(root))
      for (const folder of findFiles(joinProjects(project)).nestedProjects) roots.add(resolve(root, folder));
  }
  return {
    trees,
    roots: [...roots],
    watched: {
      files: watched.flatMap(({ files }) => files),
      folders: watched.flatMap(({ folders }) => folders),
    },
  };
}
