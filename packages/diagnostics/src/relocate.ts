// Paths start at a project's root. Where one run spans several projects, they move from one root to another.
import type { Advice, Diagnostic, Fix } from "./diagnostic.ts";
import type { Location, SourceFile } from "./source.ts";

export interface Relocator {
  path(path: string): string;
  /** The same object each time, since printers keep a file's line starts by its identity. */
  file(file: SourceFile): SourceFile;
  advice(advice: Advice): Advice;
  diagnostic<Moved extends Diagnostic>(diagnostic: Moved): Moved;
}

/** Both folders are absolute. `known` has files whose moved form exists already. */
export function createRelocator(
  from: string,
  to: string,
  known: Iterable<readonly [SourceFile, SourceFile]> = [],
): Relocator {
  const path = createPathMover(from, to);
  const files = new WeakMap(known);
  const file = (given: SourceFile): SourceFile => {
    const moved = files.get(given) ?? { ...given, path: path(given.path) };
    files.set(given, moved);
    return moved;
  };
  const place = <Place extends Location>(given: Place): Place => ({ ...given, file: file(given.file) });
  const advice = (given: Advice): Advice => {
    if (given.kind === "frame") return { ...given, location: place(given.location) };
    return "advices" in given ? { ...given, advices: given.advices.map(advice) } : given;
  };
  const fix = (given: Fix): Fix => ({
    ...given,
    renameTo: given.renameTo && path(given.renameTo),
    newFiles: given.newFiles?.map(file),
  });
  const diagnostic = <Moved extends Diagnostic>(given: Moved): Moved => ({
    ...given,
    location: given.location && place(given.location),
    advices: given.advices?.map(advice),
    fix: given.fix && fix(given.fix),
    brokenFix: given.brokenFix && fix(given.brokenFix),
    cause: given.cause && diagnostic(given.cause),
  });
  return { path, file, advice, diagnostic };
}

/** Without Node's own functions, because the rule loader, which tests paths, also runs in a browser. */
function createPathMover(from: string, to: string): (path: string) => string {
  const [source, target] = [splitFolder(from), splitFolder(to)];
  return (path) => {
    // A file on another drive has no relative path.
    if (/^(?:\/|[a-z]:\/)/i.test(path)) return path;
    const names = [...source];
    for (const name of path.split("/")) {
      if (name === "..") names.pop();
      else if (name !== "." && name !== "") names.push(name);
    }
    let shared = 0;
    while (shared < target.length && names[shared] === target[shared]) shared++;
    return "../"
      .repeat(target.length - shared)
      .concat(names.slice(shared).join("/"))
      .replace(/\/$/, "");
  };
}

function splitFolder(folder: string): string[] {
  return folder.split(folder.startsWith("/") ? "/" : /[\\/]/).filter((name) => name !== "");
}
