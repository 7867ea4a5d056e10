export * from "./baseline.ts";
export * from "./cache.ts";
export { type DecodedText, decodeText, type TextFormat } from "./decode.ts";
export type { Encoding } from "./encodings.ts";
export * from "./installation.ts";
export * from "./paths.ts";
export { errorCode, fileSystemProblem } from "./problems.ts";
export * from "./read.ts";
export * from "./write.ts";
