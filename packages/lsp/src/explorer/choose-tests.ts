import { type Selection, selectPaths, selectWholeProject } from "@rulemark/doctest";
import type { Project } from "@rulemark/rules";
import type { RunParams, TestNode } from "../protocol/requests.ts";
import type { Case, Entry, TestTree } from "./test-tree.ts";

export interface Choice {
  readonly entry: Entry;
  readonly cases: readonly Case[];
  readonly isWhole: boolean;
}

/** What the ids stand for today. Those that are gone stand for nothing, and get no result. */
export function chooseTests(tree: TestTree, tests: RunParams["tests"] = [tree.node]): Choice[] {
  const ids = new Set(tests.map(({ id }) => id));
  const revisions = new Set(tests.map(({ revision }) => revision));
  const spread = (node: TestNode): void => {
    for (const child of node.children) {
      if (ids.has(node.id) && child.kind !== "example") ids.add(child.id);
      spread(child);
    }
  };
  spread(tree.node);
  return tree.entries.flatMap((entry): Choice[] => {
    const { node } = entry;
    const cases = entry.cases.filter((it) => ids.has(it.node.id));
    const isAsked = tests.some(({ id }) => id.startsWith(`${node.id} example `));
    const isAsListed = cases.length > 0 && cases.every((it) => revisions.has(it.node.revision));
    if (ids.has(node.id) || (isAsked && !isAsListed)) return [{ entry, cases: entry.cases, isWhole: true }];
    return isAsked ? [{ entry, cases, isWhole: false }] : [];
  });
}

/** Whole rules, even for one example: an editor replaces the rule's verdict too, and that depends on them all. */
export function toSelection(
  project: Project,
  choices: readonly Choice[],
  isWholeProject: boolean,
): Selection {
  if (isWholeProject) return selectWholeProject(project);
  const rules = choices.flatMap(({ entry }) => entry.rule ?? []);
  return selectPaths(project, new Set(choices.map(({ entry }) => entry.path)), rules, new Map());
}
