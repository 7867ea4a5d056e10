import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { readBuffer } from "@rulemark/files";
import { StagingArea } from "@rulemark/git";
import { createSourceTest, findFiles, wouldFind } from "../discovery/find-files.ts";
import { writeRewrite } from "../fix/write-rewrite.ts";
import { gitFailed, notInRepository } from "../problems/files.ts";
import { notStagedAgain, partlyStaged, unmergedFile } from "../problems/sources.ts";
import { createTargetTest, type FileSource } from "./file-source.ts";

/**
 * The files that the next commit adds or changes, as they are in the index. A change is written to the work tree
 * and staged, or else the commit would hold code that was never checked.
 */
export function openStagedFiles(root: string, targets: readonly string[] = []): FileSource {
  const index = new StagingArea(root, {
    failed: gitFailed,
    noRepository: (complaint) => notInRepository(complaint, "--staged"),
  });
  const { files, deleted, unmerged } = index.listChanges(createTargetTest(root, targets));
  const among = new Set(files.map(({ path }) => path));
  const differing = new Map(
    files.flatMap(({ path, content }) =>
      content && !isOnDisk(root, path, content) ? [[path, content]] : [],
    ),
  );
  return {
    targets,
    among,
    find(project) {
      const found = findFiles(project, targets);
      const onlyInIndex = [...differing.keys()].filter((path) => wouldFind(project, path));
      const conflicts = unmerged.filter(createSourceTest(project)).map(unmergedFile);
      const paths = [...new Set([...found.paths, ...onlyInIndex])].sort();
      return { ...found, paths, problems: [...found.problems, ...conflicts] };
    },
    read(options) {
      const content = differing.get(options.path);
      return content && readBuffer(content, options);
    },
    covers: (path) => among.has(path) || deleted.includes(path),
    exists: (path) => !deleted.includes(path),
    refuse: ({ before }) => (differing.has(before.path) ? partlyStaged(before) : undefined),
    write(project, source, change) {
      const failures = writeRewrite(project, source, change);
      if (failures.length > 0) return failures;
      const { before, after, newFiles } = change;
      try {
        index.stage([before, after, ...newFiles].map(({ path }) => path));
        return [];
      } catch (error) {
        if (error instanceof DiagnosticError) return [notStagedAgain(before, error.diagnostics[0])];
        throw error;
      }
    },
  };
}

function isOnDisk(root: string, path: string, content: Buffer): boolean {
  try {
    return readFileSync(resolve(root, path)).equals(content);
  } catch {
    return false;
  }
}
