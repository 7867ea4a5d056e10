import { code, type Diagnostic, type Markup, note } from "@rulemark/diagnostics";

const REASONS: Readonly<Record<string, readonly [reason: string, advice: string]>> = {
  ENOENT: ["it does not exist", "Check the path, and the target if it is a symbolic link."],
  ENOTDIR: ["a part of its path is not a folder", "Check the path."],
  EISDIR: ["it is a folder", "Name a file."],
  EACCES: ["permission is denied", "Check the permissions of the file and of its folder."],
  EPERM: ["the operation is not permitted", "Check the file's owner, and whether another program holds it."],
  EROFS: ["the file system is read-only", "Work on a copy in a folder that can be written."],
  ENOSPC: ["the disk is full", "Free some space and run the command again."],
  ELOOP: ["its symbolic links form a loop", "Mend or remove the link."],
  ENAMETOOLONG: ["its name is too long", "Use a shorter name."],
};

/** The `code` of one of Node's errors, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Node lists a name that is not UTF-8 with this in place of its stray bytes, and then finds no such file. */
const REPLACEMENT_CHARACTER = "\uFFFD";

const MISENCODED_NAME = ["its name is not valid UTF-8", "Rename it, or exclude it."] as const;

export function fileSystemProblem(action: "read" | "write", path: string, error: unknown): Diagnostic {
  const cause = errorCode(error) ?? "";
  const isMisencoded = cause === "ENOENT" && path.includes(REPLACEMENT_CHARACTER);
  const [reason, advice] = (isMisencoded ? MISENCODED_NAME : REASONS[cause]) ?? [
    error instanceof Error ? error.message : String(error),
    "Check the file and run the command again.",
  ];
  const name = action === "read" ? "unreadable" : "unwritable";
  return problem(name, path, ["Cannot ", action, " ", code(path), `: ${reason}.`], advice);
}

export function notRegularFile(path: string): Diagnostic {
  return problem(
    "unreadable",
    path,
    ["Cannot read ", code(path), ": it is not a regular file."],
    "Name a file.",
  );
}

export function tooLarge(path: string, size: number, maxSize: number): Diagnostic {
  const message = `This file is ${formatSize(size)}, which is over the limit of ${formatSize(maxSize)}.`;
  return problem("too-large", path, message, [
    "Split the file or exclude it. For source files, ",
    code("files.maxSize"),
    " in the configuration sets the limit.",
  ]);
}

export function notText(path: string): Diagnostic {
  const advice = "Exclude it or, if it should be text, save it as UTF-8.";
  return problem("binary", path, "This file is not text in UTF-8, UTF-16 or a code page.", advice);
}

export function changedOnDisk(path: string): Diagnostic {
  const message = "This file changed after it was read, so it was not written.";
  return problem("changed", path, message, "Run the command again.");
}

export function problem(name: string, path: string, message: Markup, advice: Markup): Diagnostic {
  const location = { file: { path, text: "" } };
  return { category: `files/${name}`, severity: "error", message, location, advices: [note(advice)] };
}

/** A limit reads as the round number it was set to, whether that was in powers of 1,000 or of 1,024. */
function formatSize(bytes: number): string {
  const step = bytes % 1024 === 0 && bytes % 1000 !== 0 ? 1024 : 1000;
  if (bytes < step) return `${bytes} bytes`;
  const [unit, size] = bytes < step ** 2 ? (["kB", step] as const) : (["MB", step ** 2] as const);
  return `${Math.ceil((bytes * 10) / size) / 10} ${unit}`;
}
