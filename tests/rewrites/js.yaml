# Model-written, in the form of laws.yaml.
- name: a guard moves to a subscript
  pattern: |-
    `$a.at(0)` => `$a[0]`
  file: a.ts
  input: |
    x = rows?.at(0); y = a?.b.at(0).c;
  output: |
    x = rows?.[0]; y = a?.b[0].c;
- name: a chain that ended does not go on
  pattern: |-
    `size($x)` => `$x.length`
  file: a.ts
  input: |
    n = size(a?.b);
  output: |
    n = (a?.b).length;
- name: a chain that went on does not end
  pattern: |-
    `$a.foo()` => `wrap($a.foo())`
  file: a.ts
  input: |
    a?.foo().c;
  withheld: true
- name: a new guard skips no more than the match
  pattern: |-
    `get($o)` => `$o?.k`
  file: a.ts
  input: |
    get(o).z; get(o)?.z;
  output: |
    (o?.k).z; o?.k?.z;
- name: an undefined that would be tested another way
  pattern: |-
    `$a.indexOf($b) !== -1` => `$a.includes($b)`
  file: a.ts
  input: |
    f(xs?.indexOf(x) !== -1, a?.b.indexOf(1) !== -1);
  withheld: true
- name: receivers that cannot start a statement
  pattern: |-
    `size($x)` => `$x.length`
  file: a.ts
  input: |
    size(1); size({ a }); size(new A); size(function () {});
  output: |
    (1).length; ({ a }).length; (new A).length; (function () {}).length;
- name: a spread is no value
  pattern: |-
    `size($x)` => `$x.length`
  file: a.ts
  input: |
    k = size(...xs);
  withheld: true
- name: no argument is no value
  pattern: |-
    `negate($x)` => `a - $x`
  file: a.ts
  input: |
    k = negate();
  withheld: true
- name: operators that do not mix
  pattern: |-
    `or($a, $b)` => `$a ?? $b`
  file: a.ts
  input: |
    x = or(a || b, c && d) || e;
  output: |
    x = ((a || b) ?? (c && d)) || e;
- name: powers, nested and negated
  pattern: |-
    `Math.pow($a, $b)` => `$a ** $b`
  file: a.ts
  input: |
    x = -Math.pow(-a, b ** c); y = Math.pow(Math.pow(a, 2), 3);
  output: |
    x = -((-a) ** b ** c); y = (a ** 2) ** 3;
- name: words stay apart, and needed brackets stay
  pattern: |-
    `($x)` => `$x`
  file: a.ts
  input: |
    typeof(a); x = (a + b) * c; y = (a * b) + c;
  output: |
    typeof a; x = (a + b) * c; y = a * b + c;
- name: a declaration becomes a statement with an end
  pattern: |-
    `function $n($p) { $b }` => `const $n = ($p) => { $b }`
  file: a.ts
  input: |
    async function g() {} h();
  output: |
    const g = async () => {}; h();
- name: a method's modifiers part ways
  pattern: |-
    `$n($p) { $b }` => `$n = ($p) => { $b }`
  file: a.ts
  input: |
    class A {
      private async g() {}
    }
  output: |
    class A {
      private g = async () => {}
    }
- name: comments go with the arguments that change places
  pattern: |-
    `f($a, $b)` => `g($b, $a)`
  file: a.ts
  input: |
    f(
      1, // one
      // two
      2,
    );
    f(/* a */ 1, /* b */ 2);
  output: |
    g(
      // two
      2,
      1, // one
    );
    g(/* b */ 2, /* a */ 1);
- name: the comment on a dropped argument is lost
  pattern: |-
    `f($a, $b)` => `f($a)`
  file: a.ts
  input: |
    f(
      1, // one
      2, // two
    );
  output: |
    f(
      1, // one
    );
  unsafe: true
- name: further items take the layout of their list
  pattern: |-
    `f($a)` => `f(x, $a, y)`
  file: a.ts
  input: |
    f(
      1,
      2,
    );
    f();
  output: |
    f(
      x,
      1,
      2,
      y,
    );
    f(x, y);
- name: parentheses that the snippet lacks stay
  pattern: |-
    `$x => $b` => `async $x => $b`
  file: a.ts
  input: |
    f(a => 1, (a, b) => 2, async a => 4, () => 3);
  output: |
    f(async a => 1, async (a, b) => 2, async a => 4, async () => 3);
- name: parentheses that the code lacks come
  pattern: |-
    `($x) => $b` => `($x, y) => $b`
  file: a.ts
  input: |
    f(0, a => 1, () => 3, async a => 4);
  output: |
    f(0, (a, y) => 1, (y) => 3, async (a, y) => 4);
- name: a value that the code lacks
  pattern: |-
    `let $a = $b` => `let $a = wrap($b)`
  file: a.ts
  input: |
    let a;
  withheld: true
- name: an else keeps its if
  pattern: |-
    `log($x)` => `if (debug) log($x)`
  file: a.ts
  input: |
    if (a) log(1); else b();
  output: |
    if (a) { if (debug) log(1); } else b();
- name: a statement in an expression
  pattern: |-
    `log($x)` => `if (debug) log($x)`
  file: a.ts
  input: |
    xs.map((x) => log(x));
  withheld: true
- name: tabs, and the lines of a template literal
  pattern: |-
    `log($x);` => `if (debug) {
      log($x);
    }`
  file: a.ts
  input: |
    function f() {
    	log(`a
    b`);
    }
  output: |
    function f() {
    	if (debug) {
    		log(`a
    b`);
    	}
    }
- name: a type with no place to go
  pattern: |-
    `Array.from($x)` => `[...$x]`
  file: a.ts
  input: |
    a = Array.from<T>(x);
  output: |
    a = [...x];
  unsafe: true
- name: a quote inside other quotes
  pattern: |-
    `t("$k")` => `t('$k')`
  file: a.ts
  input: |
    t("it's");
  output: |
    t('it\'s');
- name: a tag's name, found by itself
  pattern: |-
    `Card` => `Tile`
  file: a.tsx
  input: |
    a = <Card>hi</Card>;
  output: |
    a = <Tile>hi</Tile>;
- name: code among the children of an element
  pattern: |-
    `<Foo />` => `render(foo)`
  file: a.tsx
  input: |
    a = <div><Foo /></div>;
  output: |
    a = <div>{render(foo)}</div>;
- name: a union inside other types
  pattern: |-
    `T` => `A | B`
  file: a.ts
  input: |
    let a: T[]; let b: keyof T; let d: T;
  output: |
    let a: (A | B)[]; let b: keyof (A | B); let d: A | B;
- name: two deletions between open statements
  pattern: |-
    `trace($_)` => .
  file: a.ts
  input: |
    let n = a
    trace(1);
    trace(2);
    [a].map(f);
  output: |
    let n = a
    ;[a].map(f);
- name: a deleted callee or left operand
  pattern: |-
    `trace($_)` => .
  file: a.ts
  input: |
    x = trace(1) - 1;
    trace(1)(2);
  withheld: true
- name: the last declarator leaves the semicolon
  pattern: |-
    variable_declarator(name=`b`) => .
  file: a.ts
  input: |
    const a = 1, b = 2;
    x;
  output: |
    const a = 1;
    x;
- name: an await where none may be
  pattern: |-
    `$a.then($f)` => `$f(await $a)`
  file: a.ts
  input: |
    function h() { a.then(f); }
  withheld: true
- name: an export stays with its declaration
  pattern: |-
    `function $f() { $b }` => `function $f() { $b }
    $f.x = 1;`
  file: a.ts
  input: |
    export function a() {}
  output: |
    export function a() {}
    a.x = 1;
- name: a declaration that would lose its export
  pattern: |-
    `const $a = $x, $b = $y` => `const $a = $x;
    const $b = $y`
  file: a.ts
  input: |
    export const a = 1, b = 2;
  withheld: true
- name: a snippet that is matched apart from its rewrite
  pattern: |-
    `foo($x)` as $c where { $c => `bar($x)` }
  file: a.ts
  input: |
    foo<T>( 1 );
  output: |
    bar<T>( 1 );
- name: a replacement that is built in steps
  pattern: |-
    `f($a)` where { $sum = `$a + 1` } => `$sum * 2`
  file: a.ts
  input: |
    f(b ? c : d);
  output: |
    ((b ? c : d) + 1) * 2;
- name: text on purpose gets no brackets, and keeps law 3
  pattern: |-
    `f()` => "a + b"
  file: a.ts
  input: |
    x = f() * 2;
  withheld: true
- name: a joined text is indented as a whole
  pattern: |-
    `f()` where { $j = join([`x();`, `y();`], `\n`) } => `g(() => {
      $j
    })`
  file: a.ts
  input: |
    function z() {
        f();
    }
  output: |
    function z() {
        g(() => {
            x();
            y();
        });
    }
- name: a step that is withheld withholds all
  pattern: |-
    sequential { contains bubble `a()` => `b()`, contains bubble `$l.at(0)` => `first($l)` }
  file: a.ts
  input: |
    a(); rows?.at(0);
  withheld: true
- name: an expression as a JSX child
  pattern: |-
    `React.createElement($t, null, $c)` => `<$t>$c</$t>`
  file: a.jsx
  input: |
    x = React.createElement(Card, null, name);
  output: |
    x = <Card>{name}</Card>;
- name: a JSX container as a value
  pattern: |-
    `<>$c</>` => $c
  file: a.jsx
  input: |
    const A = ({ children }) => <>{children}</>;
  output: |
    const A = ({ children }) => children;
- name: an attribute value as an argument
  pattern: |-
    `<T id=$k />` => `t($k)`
  file: a.jsx
  input: |
    x = <T id={a} />;
  output: |
    x = t(a);
- name: "JSX text as a value"
  pattern: |-
    `<If c={$c}>$k</If>` => `$c && $k`
  file: a.jsx
  input: |
    x = <If c={a}>text</If>;
  output: |
    x = a && "text";
- name: "JSX text with spaces among children"
  pattern: |-
    `<F>$c</F>` => `$c`
  file: a.jsx
  input: |
    x = <p>a<F> b </F>c</p>;
  output: |
    x = <p>a b c</p>;
- name: "JSX text as an attribute"
  pattern: |-
    `<B>$t</B>` => `<B title=$t />`
  file: a.jsx
  input: |
    x = <B>Save</B>;
  output: |
    x = <B title="Save" />;
- name: an attribute string as a child
  pattern: |-
    `<B title=$t />` => `<B>$t</B>`
  file: a.jsx
  input: |
    x = <B title="Save" />;
  output: |
    x = <B>Save</B>;
- name: an escape in an attribute
  pattern: |-
    `t($k)` => `<T id=$k />`
  file: a.jsx
  input: |
    x = t("a\nb");
  output: |
    x = <T id={"a\nb"} />;
- name: an appended statement that starts with a bracket
  pattern: |-
    `function f() { $b }` where { $b += `[z].map(g)` }
  file: a.js
  input: |
    function f() {
      a()
    }
  output: |
    function f() {
      a()
      ;[z].map(g)
    }
- name: a string becomes a template
  pattern: |-
    `t("$m")` => `t(\`$m\`)`
  file: a.js
  input: |
    t("cost ${x}");
  output: |
    t(`cost \${x}`);
- name: a directive above a deleted statement
  pattern: |-
    `console.log($_)` => .
  file: a.ts
  input: |
    // @ts-expect-error
    console.log(q);
    go();
  output: |
    go();
- name: an import in a function
  pattern: |-
    `const $x = require($m)` => `import $x from $m`
  file: a.ts
  input: |
    function f() { const a = require("m"); }
  withheld: true
- name: a type in a for-of head
  pattern: |-
    `$xs.forEach(($x) => { $b })` => `for (const $x of $xs) { $b }`
  file: a.ts
  input: |
    xs.forEach((x: T) => { go(x); });
  withheld: true
- name: a default in a for-of head
  pattern: |-
    `$xs.forEach(($x) => { $b })` => `for (const $x of $xs) { $b }`
  file: a.js
  input: |
    xs.forEach((x = 1) => { go(x); });
  withheld: true
- name: an unwrapped block declares a name again
  pattern: |-
    `if (true) { $b }` => $b
  file: a.js
  input: |
    let a = 1;
    if (true) { let a = 2; }
  withheld: true
- name: a deleted element between texts
  pattern: |-
    `<Debug />` => .
  file: a.jsx
  input: |
    x = <p>a <Debug /> b</p>;
  output: |
    x = <p>a b</p>;
- name: a renamed key becomes an import alias
  pattern: |-
    `const $x = require($m)` => `import $x from $m`
  file: a.js
  input: |
    const { a: b } = require("m");
  output: |
    import { a as b } from "m";
- name: what an inner snippet leaves free is carried too
  pattern: "`$f($a)` where { $f <: `$o.trimLeft` } => `$o.trimStart($a)`"
  file: a.ts
  input: |
    name?.trimLeft(/* all */);
  output: |
    name?.trimStart(/* all */);
- name: and withholds the fix where it has no place
  pattern: "`run($task)` where { $task <: `() => { $body }` } => `now(); $body`"
  file: a.ts
  input: |
    run(async () => { go(); });
  withheld: true
- name: a block inside a template literal is code
  pattern: "`{ $body }` => `{ $body }`"
  file: a.ts
  input: |
    t = `${xs.map(() => {
        a();
        b();
      })}`;
- name: parts that trade places leave the line breaks where they were
  pattern: "`$test ? $first : $second` => `!$test ? $second : $first`"
  file: a.js
  input: |
    const label = isOpen
      ? close(menu)
      : open(menu);
    const size = isWide ?
      10 :
      5;
  output: |
    const label = !isOpen
      ? open(menu)
      : close(menu);
    const size = !isWide ?
      5 :
      10;
- name: operands that trade places stay on two lines
  pattern: "`$left === $right` => `$right === $left`"
  file: a.js
  input: |
    const isSame =
      expected.total ===
      actual.total;
  output: |
    const isSame =
      actual.total ===
      expected.total;
- name: a block lines up with its statement, whatever lines the condition takes
  pattern: "`if ($outer) { if ($inner) $body }` => `if ($outer && $inner) $body`"
  file: a.js
  input: |
    if (isOpen &&
        isReady) {
      if (count > 0) {
        run();
      }
    }
    if (isOpen) {
      if (isReady &&
          count > 0) {
        run();
      }
    }
  output: |
    if (isOpen &&
        isReady && count > 0) {
      run();
    }
    if (isOpen && (isReady &&
        count > 0)) {
      run();
    }
