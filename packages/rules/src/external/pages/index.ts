export { createGritSubject } from "./grit-subject.ts";
export { readPage } from "./read-page.ts";
export type { Subject } from "./subject.ts";
