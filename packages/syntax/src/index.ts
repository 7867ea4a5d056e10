export * from "./equality.ts";
export * from "./grit-ignore.ts";
export type * from "./language.ts";
export * from "./languages.ts";
export * from "./outline.ts";
export * from "./tokens.ts";
export * from "./tree.ts";
export * from "./variables.ts";
export * from "./vocabulary.ts";
