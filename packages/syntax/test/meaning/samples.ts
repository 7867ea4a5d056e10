/** Code that uses most of each language's tokens, by file name. */
export const SAMPLES = {
  "a.tsx": `"use strict";
import type A, { type B, c as d } from "a" with { type: "json" };
import * as ns from 'b';
export type { E } from "e";
export * from "f";
declare const enum K { A = 1, B }
export default abstract class C<in T, const U> extends D<T> implements I, J {
  private static readonly a?: number = 1;
  declare b!: string;
  override async *m(this: C, x?: T, ...rest: U[]): asserts x is T { yield* x; }
  get g() { return new.target; }
  static accessor z = 2;
  constructor(public readonly p = 1) { super(); }
}
type M = { -readonly [P in keyof T]+?: T[P] };
type N = [a?: 1, ...b: 2[]] | typeof x | (abstract new () => void) | unique symbol;
interface I { get a(): 1; b?(): void; readonly [k: string]: 2 }
for (;;) break;
for (a; b; c) continue;
for await (const x of y) z?.(x)?.[0]?.k!;
const [, h, , i] = [1, , 2, ,], { j = 1, ...k } = l;
const s = " a\\n" + ' ' + \` t \${u} \${ v }\` + / a /g + - -w + x++ + --y;
const f = async (a, b) => { await a; };
const e = <p a="b c" {...d}>Hello <b>you</b> and {x} {y} &amp; more
  lines <br /> </p>;
if (a) ; else b;
function* g() { return a; }
`,
  "a.py": `from . import (a, b as c)
from ..m import *
@d
async def f(a, /, b: int = 1, *c, d, **e) -> x[a,]:
    (a,) = b, = [c] = 1,
    async with a as b, c:
        del x[a,], y[1:], z[::2], w[a, b]
    async for a, in b:
        yield from a
    s = rb"a\\n" + f" {a!r:>{w}} {b = } " + ' '
    return [a async for a in b if not a], {**a}, {*a}, (a,), lambda *a: -a
try:
    raise A from b
except* B as e:
    pass
match a,:
    case (a,) | [b, *c] | {"k": -1, **r} | P(x=1):
        pass
    case a,:
        assert a is not b, c not in d
class A[T, *U](B, k=1):
    global g
`,
  "a.rs": `#![allow(a)]
use a::{self, b as c, d::*};
use ::e;
pub(crate) static mut A: &'static [u8; 2] = b"a ";
#[derive(A, B)]
pub unsafe trait T<'a, U: ?Sized + 'a>: V where U: W { const fn f(&mut self, a: (u8,), b: *const u8) -> !; }
unsafe impl<T> !Send for S<T> {}
struct P(pub u8, u8);
unsafe extern "C" { fn g(a: u8, ...); }
macro_rules! m { ($($a:expr),* ; $b:tt) => { $($a)+ }; }
async fn f() -> u8 {
    let (a,) = (1,);
    let S { ref mut a, .. } = &raw const b;
    let c = move |a, _| async move { a.await? };
    m!(a, [b], (c,); &d => e);
    'l: loop { break 'l; }
    match a { 1..=2 | -3 => b, x @ [_, ..] if c => { d; } _ => [0; 2] }
    let d = (c"a", br#"b"#, b'c', *e, !f, ..g, h.., &mut i);
    if a { b } else { c };
}
`,
  "a.go": `package a
import ( . "a"; _ "b" )
type A[T ~int | string] struct { *B; c, d int \`t \` }
type E = F
func (a *A) f(b chan<- int, c <-chan int, d ...int) (e int) {
	for i := 0; ; i++ { continue }
	for ; a; { goto L }
	for k, v := range m { g(a...) }
	switch v := a.(type) { case *B, C: fallthrough; default: }
	select { case v = <-c: case c <- 1: }
	x := []int{1, 2}[a:b:c] + y[:a] + z[a:] + [...]T{k: " v"}
	defer func() { go h(&a, ' ') }()
	return -a
}
`,
  "A.java": `package a;
import static a.B.*;
open module m { requires transitive a; exports b to c; }
public sealed class A<T extends B & C> extends D implements E permits F {
  @G(a = {1, 2}) private static final int[][] a = new int[1][], b[] = {};
  enum H { A, B; int c; }
  <U> void f(final List<? super T> a, Map<? extends T, ?> m, int... b) throws I, J {
    for (int i = 0; ; i++) ;
    for (; a; ) --b;
    try (var r = g(); s) { c = (int) -d + " e" + ' '; } catch (K | L e) { throw e; }
    switch (a) { case 1, 2 -> A::new; default -> { yield A.super.g(); } }
    if (a instanceof final B b) assert a : b;
    s = """
      a
        b
      """;
  }
}
`,
  "a.css": `@import url(a.css) screen, print;
@media not screen and (min-width: 1px), print { a { b: c } }
@supports (a: b) or (not (c: d)) { a { b: c } }
a.b#c[d="e" i]:hover::before, a .b #c [d] :hover ::after, a > b + c ~ d, svg|a, * a {
  font: 1px/2 Arial, serif !important;
  margin: 1px -2px 0 .5em;
  width: calc(1px + 2% * (3 - 4)) var(--a,) rgb(1, 2, 3);
  content: " a" ' ';
  grid-area: [a b] 1fr;
  &:not(.a, .b .c) & { b: c }
  li:nth-child(2n + 1) { b: c }
}
@keyframes k { 0%, 50% { a: b } to { a: c } }
@layer a, b;
`,
  "a.json": `{ "a": [1, -2.5e+3, true, null, [], {}], " b": "c\\n ", "": " " }\n`,
  "a.yaml": `a: 'b\\n'
c: "d\\n "
e: [1, "2", 'true', null, f g, {h: i, j}, k: l]
m: &n !!str 1
o: *n
p: |
  q
   r
s: >-
  t
  u
v: |+
  w

x:
  - - y
    - z
  - a: b
    c:
  - 'it''s'
w: |2
   a
---
- a
  b
`,
  "a.fsh": `Alias: $a = http://a
Profile: A
Parent: B
Title: "a b"
* a 1..1 MS
  * b = 1 'mg' : 2 'mg'
* c from V (required)
* d only E or F
* e contains F named f 0..1 and g 1..*
* f ^short = "a\\n"
ValueSet: V
* include codes from system S where a = #b
* exclude S#c "d"
`,
};
