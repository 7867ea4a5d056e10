import { join } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { GitFolder } from "./git-folder.ts";
import { detachEnvironment } from "./run-git.ts";

export interface TreeEntry {
  /** From the top of the repository. */
  readonly path: string;
  readonly object: string;
  readonly isLink: boolean;
}

const LINK_MODE = "120000";
const SUBMODULE_MODE = "160000";

/** Nothing here changes the repository or its work tree. */
export class Repository extends GitFolder {
  /** A submodule, or any other repository in a folder of this one. */
  openInner(path: string): Repository {
    const { failed } = this.problems;
    return new Repository(join(this.folder, path), { failed, noRepository: failed }, detachEnvironment());
  }

  /** What the commit holds at a path below the folder. For a submodule, that is one of its commits. */
  findObject(commit: string, path: string): string | undefined {
    return this.ask(["rev-parse", "--verify", "--quiet", `${commit}:./${path}`]);
  }

  findCommit(ref: string): string | undefined {
    return this.ask(["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
  }

  /** Where the commit and `HEAD` parted. A shallow clone may hold both, and nothing that joins them. */
  findMergeBase(commit: string): string | undefined {
    return this.ask(["merge-base", commit, "HEAD"]);
  }

  isShallow(): boolean {
    return this.ask(["rev-parse", "--is-shallow-repository"]) === "true";
  }

  /** What the work tree holds and no commit does: ignored files and folders, and submodules. From the top. */
  listUnversioned(): string[] {
    const fromTop = ["--full-name", ":/"];
    const ignored = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
    return [...this.listPaths([...ignored, ...fromTop]), ...this.listSubmodules(fromTop)];
  }

  listSubmodules(where: readonly string[] = []): string[] {
    return this.listPaths(["ls-files", "-z", "--stage", ...where])
      .filter((line) => line.startsWith(SUBMODULE_MODE))
      .map((line) => line.slice(line.indexOf("\t") + 1));
  }

  listRefs(): string[] {
    return this.ask(["for-each-ref", "--format=%(refname:short)"])?.split("\n") ?? [];
  }

  listTracked(): string[] {
    return this.listPaths(["ls-files", "-z"]);
  }

  /** Submodules are left out: each is a repository to be asked in turn. */
  listChangedSince(commit: string): string[] {
    const diff = ["diff", "-z", "--name-only", "--no-renames", "--relative", "--ignore-submodules=all"];
    return this.listPaths([...diff, commit, "--"]);
  }

  listFilesAt(commit: string): TreeEntry[] {
    const listing = this.read(["ls-tree", "-r", "-z", "--full-tree", commit]).toString();
    return Array.from(listing.matchAll(/(\d+) blob (\w+)\t([^\0]*)\0|[^\0]*\0/g)).flatMap(
      ([, mode, object, path]) => (object && path ? [{ path, object, isLink: mode === LINK_MODE }] : []),
    );
  }

  readContents(entries: readonly TreeEntry[]): Buffer[] {
    const output = this.read(["cat-file", "--batch"], entries.map(({ object }) => `${object}\n`).join(""));
    let offset = 0;
    return entries.map(() => {
      const start = output.indexOf("\n", offset) + 1;
      const header = output.toString("latin1", offset, start).trim();
      const size = Number(header.split(" ")[2]);
      if (Number.isNaN(size)) throw new DiagnosticError(this.problems.failed(header));
      offset = start + size + 1;
      return output.subarray(start, start + size);
    });
  }

  /** For a question to which an error means "there is none". */
  private ask(args: readonly string[]): string | undefined {
    return this.run(args).output?.toString().trim();
  }
}
