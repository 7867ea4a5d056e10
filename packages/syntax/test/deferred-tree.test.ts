import { readdirSync, readFileSync } from "node:fs";
import { parseSync } from "oxc-parser";
import { expect, it } from "vitest";
import { parseDeferring } from "../src/javascript/parser/deferred-tree.ts";

const OPTIONS = { lang: "tsx", sourceType: "module", astType: "ts", preserveParens: true } as const;

const SAMPLE = `"use strict";
import type { Größe } from "./é" with { type: "json" };
export declare interface Box<T> extends Base { value: T; [key: string]: unknown }
export type Pair<T> = readonly [T, T];
declare module "x" { export const a: number; }
let late!: Box<"ü">, { a = { b: 1n } } = /x/u;
function f(this: Window, a?: string): asserts a { "use asm"; if (a) { g(); } else return <p>{a}</p>; }
`;

/** Every field that the whole tree has, looked up on the deferred one. */
function readLike(whole, deferred) {
  if (Array.isArray(deferred)) return deferred.map((item, index) => readLike(whole[index], item));
  if (!deferred?.type) return deferred;
  return Object.fromEntries(Object.keys(whole).map((key) => [key, readLike(whole[key], deferred[key])]));
}

const parseWhole = (text) => parseSync("", text, { ...OPTIONS, rawTransfer: true });

it("gives the tree that oxc's own reader gives", () => {
  const folder = new URL("../src/javascript/tree/", import.meta.url);
  const texts = [SAMPLE, ...readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"))];
  for (const text of texts) {
    const { program, comments } = parseWhole(text);
    const deferred = parseDeferring(text, OPTIONS);
    expect(program.body.length).toBeGreaterThan(0);
    expect(readLike(program, deferred.program)).toEqual(program);
    expect(deferred.comments).toEqual(comments);
    deferred.release();
  }
});

it("keeps a tree whole when another text is parsed before it is looked into", () => {
  const { program } = parseWhole(SAMPLE);
  const first = parseDeferring(SAMPLE, OPTIONS);
  const second = parseDeferring("function other() { return 'ö'; }", OPTIONS);
  first.release();
  expect(readLike(program, first.program)).toEqual(program);
  expect(second.program.body[0].body.body[0].argument.value).toBe("ö");
});

it("refuses to read a node from a buffer that it has given back", () => {
  const { program, release } = parseDeferring("function f() { g(); }", OPTIONS);
  release();
  expect(() => program.body[0].body.body).toThrow("disposed");
});
