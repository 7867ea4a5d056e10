import type { SourceFile, Span } from "@rulemark/diagnostics";
import type { ExampleReading } from "../../rule.ts";
import { type CodeLine, joinLines } from "./code-lines.ts";
import type { Excerpt } from "./regions.ts";
import { mendLines, type Parse, splitAtRedeclarations, wrapLines } from "./repair.ts";
import { mendSlips, splitIntoSnippets } from "./slips.ts";
import { type Dialect, isObject, type JsonObject, type ParseFailure, type Subject } from "./subject.ts";

export interface CodeContext {
  readonly file: SourceFile;
  readonly block: Span;
  readonly subject: Subject;
  readonly dialects: readonly Dialect[];
  /** The file name and the environment that the page gives. */
  readonly path?: string;
  readonly setup: JsonObject;
  readonly isValid: boolean;
}

export type MadeCode = RunnableCode | { readonly failure: ParseFailure; readonly reading?: undefined };

export interface RunnableCode {
  readonly reading: ExampleReading;
  /** The repair may have changed what the rule makes of it. */
  readonly isGuessed: boolean;
  /** For code that was put in a function for the sake of its `return`, which may be the very thing that is reported. */
  readonly asWritten?: ExampleReading;
  /** A syntax error that the page's author will want to mend. */
  readonly slip?: ParseFailure;
  readonly failure?: undefined;
}

/** The excerpt in the first dialect in which it parses, with as little repair as that takes. */
export function makeCode({ lines, focus }: Excerpt, context: CodeContext): MadeCode {
  const { file, block, subject } = context;
  const versions = mendLines(lines);
  const attempts = context.dialects.map((dialect) => {
    const path = context.path ?? dialect.path;
    const setup = mergeObjects(dialect.setup ?? {}, context.setup);
    const parse: Parse = (some) => subject.findParseError(path, joinLines(some, file).text, setup);
    const read = (parts: readonly (readonly CodeLine[])[]): ExampleReading => ({
      files: parts.map((part, index) => ({
        path: index === 0 ? path : path.replace(/(?=\.[^/]*$)|$/, `-${index + 1}`),
        source: joinLines(part, file),
        block,
      })),
      // Code with a focus is never split, so any other line is one that a wrapper has put on top.
      focus: focus?.map((line) => line + (parts[0]?.length ?? 0) - lines.length),
      isForeignDialect: dialect.isForeign,
      setup: Object.keys(setup).length > 0 ? setup : undefined,
    });
    return { parse, read, returning: dialect.allowingReturn && mergeObjects(setup, dialect.allowingReturn) };
  });

  let furthest: ParseFailure = { message: "", line: -1 };
  for (const { parse, read, returning } of attempts) {
    for (const version of versions) {
      const failure = parse(version);
      if (!failure) return { reading: read([version]), isGuessed: false };
      if (failure.line > furthest.line) furthest = failure;
      const body = /\breturn\b.*\b(?:outside|within)\b/i.test(failure.message)
        ? wrapLines(version)[0]
        : undefined;
      const asWritten = returning && { ...read([version]), setup: returning };
      if (body && !parse(body)) return { reading: read([body]), isGuessed: false, asWritten };
    }
    for (const version of focus ? [] : versions) {
      const parts = splitAtRedeclarations(version, parse);
      if (parts) return { reading: read(parts), isGuessed: false };
    }
  }
  const mended = versions.at(-1) ?? lines;
  for (const { parse, read } of attempts) {
    const wrapped = wrapLines(mended).find((version) => !parse(version));
    if (wrapped) return { reading: read([wrapped]), isGuessed: true };
    const corrected = mendSlips(mended, parse);
    if (corrected) return { reading: read([corrected]), isGuessed: true, slip: furthest };
  }
  for (const { parse, read } of focus ? [] : attempts.slice(0, 1)) {
    const { parts, broken, hasSlip } = splitIntoSnippets(mended, parse);
    // One finding proves invalid code invalid. To prove code valid, all of it must be run.
    const isEnough =
      broken.length === 0 || (!context.isValid && parts.length > 1 && broken.length * 2 < mended.length);
    if (isEnough) return { reading: read(parts), isGuessed: true, slip: hasSlip ? furthest : undefined };
  }
  return { failure: furthest };
}

export function mergeObjects(base: JsonObject, over: JsonObject): JsonObject {
  const merged = Object.entries(over).map(([key, value]) => {
    const own = base[key];
    return [key, isObject(own) && isObject(value) ? mergeObjects(own, value) : value];
  });
  return { ...base, ...Object.fromEntries(merged) };
}
