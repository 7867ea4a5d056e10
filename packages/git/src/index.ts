export { listExcludeFiles } from "./exclude-files.ts";
export { findGitFolders, findRepositoryRoot } from "./find-root.ts";
export { listNotCheckedOut } from "./not-checked-out.ts";
export { Repository, type TreeEntry } from "./repository.ts";
export { StagingArea } from "./staging-area.ts";
