import { code, type Diagnostic, note, type SourceFile } from "@rulemark/diagnostics";

export function partlyStaged(file: SourceFile): Diagnostic {
  return {
    category: "fix/partly-staged",
    severity: "warn",
    message: "This file is only partly staged, so it was left alone.",
    location: { file },
    advices: [
      note(
        "What is reported is about its staged text. Changing the file would mix that with your other edits.",
      ),
      note("Stage or stash the rest of it, and run again."),
    ],
  };
}

export function unmergedFile(path: string): Diagnostic {
  return {
    category: "git/unmerged",
    severity: "error",
    message: "This file has a merge conflict, so the index has no text of it to check.",
    location: { file: { path, text: "" } },
    advices: [note("Resolve the conflict, and stage the file.")],
  };
}

export function notStagedAgain(file: SourceFile, failure: Diagnostic | undefined): Diagnostic {
  return {
    category: "fix/not-staged",
    severity: "error",
    message: "This file was changed in the work tree, but git could not stage the change.",
    location: { file },
    advices: [...(failure?.advices?.slice(0, 1) ?? []), note(["Stage it with ", code("git add"), "."])],
  };
}

export function needsOtherFiles(file: SourceFile): Diagnostic {
  return {
    category: "fix/needs-files",
    severity: "error",
    message:
      "A rewrite renames this file or creates others, which printed text cannot do. The text is unchanged.",
    location: { file },
    advices: [note(["Run on the file itself, without ", code("--stdin-file-path"), "."])],
  };
}
