export { findRepositoryRoot } from "./find-root.ts";
export { Repository, type TreeEntry } from "./repository.ts";
