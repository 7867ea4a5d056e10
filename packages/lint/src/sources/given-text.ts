import { resolve } from "node:path";
import { encodeText, readBuffer } from "@rulemark/files";
import { createSourceTest, listProjectsAbove, projectPathOf } from "../discovery/find-files.ts";
import { checkEncodable } from "../fix/write-rewrite.ts";
import { needsOtherFiles } from "../problems/sources.ts";
import type { FileSource } from "./file-source.ts";

/** One text that stands for the file at `target`, which need not exist. The disk is never written to. */
export function openGivenText(root: string, target: string, bytes: Uint8Array): FileSource {
  const path = projectPathOf(root, resolve(target));
  let result = bytes;
  return {
    targets: [target],
    find: (project) => ({
      paths: createSourceTest(project)(path) ? [path] : [],
      nestedProjects: listProjectsAbove(project, path),
      problems: [],
      wasIgnored: () => false,
    }),
    read: (options) => readBuffer(bytes, options),
    covers: (other) => other === path,
    exists: () => true,
    refuse: ({ before, after, newFiles }) =>
      after.path !== before.path || newFiles.length > 0 ? needsOtherFiles(before) : undefined,
    write(_project, source, change) {
      const failures = checkEncodable(source, change);
      if (failures.length === 0) result = encodeText(change.after.text, source);
      return failures;
    },
    readResult: () => result,
  };
}
