# Model-written cases on which Grit's engine is wrong. The results are the sensible ones, not recorded.

- name: a partial metavariable matches whatever the quotes
  pattern: '`load("pkg/$rest")`'
  file: a.tsx
  input: |
    load('pkg/a');
    load('other/a');
  matches: ["load('pkg/a')"]

- name: an import's clause and source are metavariables
  pattern: "`import $what from $src`"
  file: a.tsx
  input: |
    import g, { h } from "m"
  matches: ['import g, { h } from "m"']

- name: an export's clause and source are metavariables
  pattern: "`export $_ from $src`"
  file: a.tsx
  input: |
    export { oak } from "./t"
    export const a = 1;
  matches: ['export { oak } from "./t"']

- name: string values of JSX attributes are compared
  pattern: '`<a rel="x" />`'
  file: a.tsx
  input: |
    a = <a rel="x" />;
    b = <a rel="y" />;
  matches: ['<a rel="x" />']

- name: keywords in no field are required
  pattern: "or { `get size() { $_ }`, `private $_ = 1`, `yield* $_`, `for await (const $_ of $_) $_` }"
  file: a.tsx
  input: |
    class A { size() {} get size() {} a = 1; private b = 1; }
    async function* f() { yield a; yield* b; for (const x of y); for await (const x of y); }
  matches: ["get size() {}", "private b = 1", "yield* b", "for await (const x of y);"]

- name: a postfix increment is not a prefix one
  pattern: "`$x++`"
  file: a.tsx
  input: |
    a++;
    ++b;
  matches: ["a++"]

- name: kinds without fields compare their children
  pattern: "or { `$t | null`, `$t[]`, `$x!`, `switch ($_) { case 1: $_ }` }"
  file: a.tsx
  input: |
    let a: B|null, c: D[] = e!;
    switch (f) {
      case 1: g();
    }
  matches: ["B|null", "D[]", "e!", "switch (f) {\n  case 1: g();\n}"]

- name: a partial metavariable may start a string or precede another
  pattern: "or { `'$name.js'`, `use$x($y)` }"
  file: a.tsx
  input: |
    f('a.js', 'a.ts');
    useA(1);
  matches: ["'a.js'", "useA(1)"]

- name: clauses are snippets
  pattern: "or { `case 1: $_`, `catch ($_) {}`, `debugger` }"
  file: a.tsx
  input: |
    switch (a) { case 1: b(); }
    try {} catch (e) {}
    debugger;
  matches: ["case 1: b();", "catch (e) {}", "debugger;"]

- name: a JSX attribute's value is a metavariable
  pattern: "`<a href=$v />` => $v"
  file: a.tsx
  input: |
    a = <a href="x" />;
  output: |
    a = "x";

- name: dots work among class members
  pattern: "`class $_ { $... render() { $_ } $... }`"
  file: a.tsx
  input: |
    class A { a = 1; render() {} b() {} }
    class B { b() {} }
  matches: ["class A { a = 1; render() {} b() {} }"]

- name: an empty list can be rewritten and appended to
  pattern: "or { `f($a)` where $a => `x`, `g($a)` where { $a += `x`, $a += `y` } }"
  file: a.tsx
  input: |
    f();
    g();
  output: |
    f(x);
    g(x, y);

- name: appending to one item adds the separator
  pattern: "or { `f($a)` where $a += `z`, `<A $p />` where $p += `z` }"
  file: a.tsx
  input: |
    f(a);
    x = <A b />;
    y = <A />;
  output: |
    f(a, z);
    x = <A b z />;
    y = <A z />;

- name: appending twice after a trailing comma keeps one comma between items
  pattern: "`f($a)` where { $a += `y`, $a += `z` }"
  file: a.tsx
  input: |
    f(a, b,);
  output: |
    f(a, b, y, z,);

- name: appending goes before a comment that ends the list
  pattern: "`f($a)` where $a += `z`"
  file: a.tsx
  input: |
    f(a, b // last
    );
  output: |
    f(a, b, z // last
    );

- name: a spliced list keeps one comma between items
  pattern: "`f($a)` => `g(y, $a, z)`"
  file: a.tsx
  input: |
    f();
    f(a,);
  output: |
    g(y, z);
    g(y, a, z);

- name: an empty list at either end leaves no comma
  pattern: "`f($a)` => `g($a, z) + h(y, $a)`"
  file: a.tsx
  input: |
    f();
  output: |
    g(z) + h(y);

- name: a list that ends in a comment keeps it on its line
  pattern: "`f($a)` => `g($a, z)`"
  file: a.tsx
  input: |
    f(a // why
    );
  output: |
    g(a // why
    , z);

- name: deleting a property leaves one space
  pattern: "`drop: $_` => ."
  file: a.tsx
  input: |
    const o = { a: 1, drop: 2, b: 3 }
  output: |
    const o = { a: 1, b: 3 }

- name: deleting the last items leaves no comma
  pattern: "`drop` => ."
  file: a.tsx
  input: |
    f(a, drop, drop);
    x = { a, drop };
  output: |
    f(a);
    x = { a };

- name: commas are found in the tree, not the text
  pattern: "`drop` => ."
  file: a.tsx
  input: |
    f("it's // fine", drop, b);
  output: |
    f("it's // fine", b);

- name: deleting a comment takes no comma
  pattern: "comment() => ."
  file: a.tsx
  input: |
    f(a /* x */, b);
  output: |
    f(a, b);

- name: only what a deletion emptied is cleaned up
  pattern: "import_specifier(name=`old`) => ."
  file: a.tsx
  input: |
    import {} from 'a';
    import d, { old } from 'b';
    ;
  output: |
    import {} from 'a';
    import d from 'b';
    ;

- name: deleting leaves no blank line and no bare export
  pattern: "variable_declarator(name=`old`) => ."
  file: a.tsx
  input: |
    const old = 1;
    export const old = 2;
    keep();
  output: |
    keep();

- name: deleting an item on its own line takes the line
  pattern: "`old: $_` => ."
  file: a.tsx
  input: |
    x = {
      old: 1,
      a: 2,
      old: 3
    };
  output: |
    x = {
      a: 2
    };

- name: deleting the statement under a braceless if leaves a block
  pattern: "`log($_);` => ."
  file: a.tsx
  input: |
    if (a) log(1);
    next();
  output: |
    if (a) {}
    next();

- name: deleting a type member takes its semicolon
  pattern: "property_signature(name=`old`) => ."
  file: a.tsx
  input: |
    interface A { old: string; b: number }
  output: |
    interface A { b: number }

- name: a deletion shows in a list that is carried over
  pattern: "`f($args)` => `g($args)` where $args <: some `drop` => ."
  file: a.tsx
  input: |
    f(drop, a, drop);
  output: |
    g(a);

- name: a metavariable works among type parameters
  pattern: "`<$t,>($p) => $_`"
  file: a.tsx
  input: |
    a = <T,>(x: T) => x;
    b = (x) => x;
  matches:
    - "<T,>(x: T) => x"

- name: a metavariable works in a type query
  pattern: "`keyof typeof $o`"
  file: a.tsx
  input: |
    type K = keyof typeof colors;
    type L = keyof M;
  matches:
    - keyof typeof colors

- name: metavariables work in a type predicate
  pattern: "`function $_($x: unknown): $x is $t { $_ }`"
  file: a.tsx
  input: |
    function a(v: unknown): v is A { return true; }
    function b(v: unknown): boolean { return true; }
  matches:
    - "function a(v: unknown): v is A { return true; }"

- name: a parameter is passed down a recursion
  pattern: |-
    pattern rooted_in($root) { or { $root, member_expression(object=rooted_in($root)), call_expression(function=rooted_in($root)) } }
    `$chain.exec()` where $chain <: rooted_in(`db`)
  file: a.tsx
  input: |
    db.a().b.exec();
    re.exec();
  matches:
    - db.a().b.exec()

- name: a bare parameter gets parentheses when another is added
  pattern: "`($params) => $_` where $params += `index`"
  file: a.tsx
  input: |
    list.map(item => 1);
    list.map(async item => 1);
    list.map((item) => 1);
  output: |
    list.map((item, index) => 1);
    list.map(async (item, index) => 1);
    list.map((item, index) => 1);

- name: a bare parameter gets parentheses when it becomes more than a name
  pattern: "`($params) => $_` where $params => `{ id }`"
  file: a.tsx
  input: |
    list.map(item => 1);
  output: |
    list.map(({ id }) => 1);

- name: A cast is no import specifier
  pattern: |-
    `$a as $b`
  file: a.ts
  input: |
    import { type Dir, x as y } from "m";
    const v = id as string;
  matches:
    - "id as string"

- name: A specifier that is spelled out still matches
  pattern: |-
    or { `x as y`, `default as $name` }
  file: a.ts
  input: |
    import { x as y, default as z } from "m";
  matches:
    - "x as y"
    - "default as z"

- name: A call is no signature, and no text
  pattern: |-
    `$f($a)`
  file: a.tsx
  input: |
    interface A { open(path) }
    const v = <p>item(s)</p>;
    open(path);
  matches:
    - "open(path)"

- name: An array is no computed key
  pattern: |-
    `[$a]`
  file: a.ts
  input: |
    use({ [key]: [1] });
  matches:
    - "[1]"

- name: A catch clause is no method
  pattern: |-
    `catch ($e) { $b }`
  file: a.ts
  input: |
    class A { catch(f) { a(); } }
    try {} catch (e) { b(); }
  matches:
    - "catch (e) { b(); }"
