import { DiagnosticError } from "@rulemark/diagnostics";
import { acceptSnapshot, type Snapshot, testProject } from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { type LoadOptions, loadProject } from "@rulemark/rules";
import { staleProposal } from "../problems.ts";
import type { Proposal } from "../protocol/requests.ts";
import { chooseTests, toSelection } from "./choose-tests.ts";
import { compareEachExample, stampSnapshot } from "./proposals.ts";
import { TestTree } from "./test-tree.ts";

/** Runs the test again, and writes its snapshot if the change is still the one that was shown. */
export async function acceptProposal(
  request: Proposal & { readonly options: LoadOptions },
): Promise<{ path: string }> {
  const project = await loadProject(request.options);
  const tree = new TestTree(project.root, { project, problems: project.problems });
  const nodes = tree.entries.flatMap(({ node }) => [node, ...node.children]);
  const choices = chooseTests(
    tree,
    nodes.filter(({ id }) => id === request.id),
  );
  const selection = toSelection(project, choices, false);
  const {
    rules: [result],
    snapshots: [whole],
  } = await testProject(project, createEngine(project), selection, {
    snapshots: "ci",
    cache: true,
  });
  const changes: Snapshot[] = whole && whole.state !== "matched" ? [whole] : [];
  if (whole && result && !choices[0]?.isWhole)
    changes.push(...(await compareEachExample(project, result, whole)).values());
  const snapshot = changes.find((it) => stampSnapshot(it) === request.stamp);
  const problem = snapshot ? acceptSnapshot(project, snapshot) : undefined;
  if (!snapshot || problem) throw new DiagnosticError(problem ?? staleProposal());
  return { path: snapshot.path };
}
