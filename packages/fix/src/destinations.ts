export type DestinationFault = "taken" | "outside";

/** Says why no file can be made at a path of the project as it was before the run, if none can. */
type FaultFinder = (path: string) => DestinationFault | undefined;

/** The paths that renames and new files of one run have spoken for, so that no two get the same. */
export class Destinations {
  private readonly findFault: FaultFinder;
  private readonly owners = new Map<string, string>();

  constructor(findFault: FaultFinder) {
    this.findFault = findFault;
  }

  /** For a project that is not on disk, and holds only these paths. */
  static among(root: string, paths: readonly string[]): Destinations {
    const folder = `${normalize(root)}/`;
    const resolve = (path: string): string => normalize(path.startsWith("/") ? path : folder + path);
    const existing = paths.map((path) => `${resolve(path)}/`);
    return new Destinations((path) => {
      if (!resolve(path).startsWith(folder) || isInGitFolder(path)) return "outside";
      // A file cannot stand where a folder is, nor inside another file.
      const wanted = `${resolve(path)}/`;
      return existing.some((other) => other.startsWith(wanted) || wanted.startsWith(other))
        ? "taken"
        : undefined;
    });
  }

  /** `owner` is the file whose change needs the path. A file may always move back to where it came from. */
  claim(path: string, owner: string): DestinationFault | undefined {
    const key = normalize(path);
    if (key === owner) return undefined;
    const fault = (this.owners.get(key) ?? owner) === owner ? this.findFault(path) : "taken";
    if (!fault) this.owners.set(key, owner);
    return fault;
  }
}

export function isInGitFolder(path: string): boolean {
  return path.split(/[\\/]/).some((part) => part.toLowerCase() === ".git");
}

/** Node's `posix.normalize` is not there in a browser. */
function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && (parts.at(-1) ?? "..") !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return (path.startsWith("/") ? "/" : "") + parts.join("/");
}
