# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: a return type, generics and decorators stay
  match: loose
  pattern: |-
    language python
    `def old($p): $b` => `def new($p): $b`
  file: a.py
  input: |
    @cache
    async def old[T](a: T) -> T:
        return a
  output: |
    @cache
    async def new[T](a: T) -> T:
        return a
- name: further decorators stay in their order
  match: loose
  pattern: |-
    language python
    `@old
    def $f($p): $b` => `@new
    def $f($p): $b`
  file: a.py
  input: |
    class A:
        @a
        @old
        @b(1)
        def f(self) -> int:
            return 1
  output: |
    class A:
        @a
        @new
        @b(1)
        def f(self) -> int:
            return 1
- name: one decorator goes, and the others stay
  match: loose
  pattern: |-
    language python
    `@old
    def $f($p): $b` => `def $f($p): $b`
  file: a.py
  input: |
    @a
    @old
    @b
    def f():
        return 1
  output: |
    @a
    @b
    def f():
        return 1
- name: an annotation stays beside a new default
  match: loose
  pattern: |-
    language python
    `$p=[]` => `$p=None`
  file: a.py
  input: |
    def f(a, x: list = [], y=[]):
        z: list[int] = []
  output: |
    def f(a, x: list = None, y=None):
        z: list[int] = None
- name: base classes stay
  match: loose
  pattern: |-
    language python
    `class Old: $b` => `class New: $b`
  file: a.py
  input: |
    class Old(Base, meta=M):
        x = 1
  output: |
    class New(Base, meta=M):
        x = 1
- name: a function keeps its types and its star
  match: loose
  pattern: |-
    `function old($p) { $b }` => `function next($p) { $b }`
  file: a.ts
  input: |
    export async function* old<T>(a: T): Gen<T> {
      yield a;
    }
  output: |
    export async function* next<T>(a: T): Gen<T> {
      yield a;
    }
- name: a declaration keeps its type
  match: loose
  pattern: |-
    `var $x = $v` => `let $x = $v`
  file: a.ts
  input: |
    var a: number = 1;
  output: |
    let a: number = 1;
- name: a function that becomes an arrow keeps its types
  match: loose
  pattern: |-
    `function $f($p) { $b }` => `const $f = ($p) => { $b }`
  file: a.ts
  input: |
    function f<T>(a: T): T {
      return a;
    }
  output: |
    const f = <T>(a: T): T => {
      return a;
    }
- name: a type without a place makes the fix unsafe
  match: loose
  pattern: |-
    `const $x = $v` => `use($v)`
  file: a.ts
  input: |
    const a: Thing = 1;
  output: |
    use(1);
  unsafe: true
- name: a parameter keeps its type
  match: loose
  pattern: |-
    `function $f(req) { $b }` => `function $f(request) { $b }`
  file: a.ts
  input: |
    function f(req?: Request) { go(); }
  output: |
    function f(request?: Request) { go(); }
- name: a class keeps its decorators, its base and its other members
  match: loose
  pattern: |-
    `class $c { componentWillMount() { $b } }` => `class $c { componentDidMount() { $b } }`
  file: a.ts
  input: |
    @tag
    class A extends B {
      x = 1;
      componentWillMount(): void {
        go();
      }
      render() {}
    }
  output: |
    @tag
    class A extends B {
      x = 1;
      componentDidMount(): void {
        go();
      }
      render() {}
    }
- name: casts and parentheses stay
  match: loose
  pattern: |-
    `app.use(listing($x))` => `app.mount(index($x))`
  file: a.ts
  input: |
    app!.use(listing("x") as Handler);
    (app).use((listing("y")));
    (<App>app).use(listing(1) satisfies H);
  output: |
    app!.mount(index("x") as Handler);
    (app).mount((index("y")));
    (<App>app).mount(index(1) satisfies H);
- name: a cast gets the parentheses that its new place needs
  match: loose
  pattern: |-
    `run(make($x))` => `make($x).run()`
  file: a.ts
  input: |
    run(make(1) as Job);
  output: |
    (make(1) as Job).run();
- name: a cast stays on all that takes the place of its code
  match: loose
  pattern: |-
    `run(add($a, $b))` => `run($a + $b)`
  file: a.ts
  input: |
    run(add(1, 2)!);
  output: |
    run((1 + 2)!);
- name: a cast without a place makes the fix unsafe
  match: loose
  pattern: |-
    `run(make($x), 1)` => `stop()`
  file: a.ts
  input: |
    run(make(1) as Job, 1);
  output: |
    stop();
  unsafe: true
- name: a comment in parentheses stays
  match: loose
  pattern: |-
    `run(make($x))` => `run(build($x))`
  file: a.ts
  input: |
    run((
      // why
      make(1)
    ));
  output: |
    run((
      // why
      build(1)
    ));
- name: a condition looks through a cast, which stays
  match: loose
  pattern: |-
    `run($job)` where { $job <: `make($x)` => `build($x)` }
  file: a.ts
  input: |
    run(make(1) as Job);
  output: |
    run(build(1) as Job);
- name: a cast in a part that a condition takes apart stays
  match: loose
  pattern: |-
    `run($job)` as $call where { $job <: `make($x)`, $call => `start(make($x))` }
  file: a.ts
  input: |
    run(make(1) as Job);
  output: |
    start(make(1) as Job);
- name: parentheses stay in Python
  match: loose
  pattern: |-
    language python
    `run(make($x))` => `run(build($x))`
  file: a.py
  input: |
    run((make(1)))
  output: |
    run((build(1)))
- name: a key keeps its quotes, and a shorthand its value
  match: loose
  pattern: |-
    `timeout: $v` => `deadline: $v`
  file: a.js
  input: |
    f({ "timeout": 1 }, { timeout }, { timeout: 2 });
  output: |
    f({ "deadline": 1 }, { deadline: timeout }, { deadline: 2 });
- name: a bare key stays bare
  match: loose
  pattern: |-
    `"timeout": $v` => `"timeout": ms($v)`
  file: a.js
  input: |
    f({ timeout: 1 }, { timeout });
  output: |
    f({ timeout: ms(1) }, { timeout: ms(timeout) });
- name: a shorthand that does not change stays one
  match: loose
  pattern: |-
    `get({ timeout: $v })` => `load({ timeout: $v })`
  file: a.js
  input: |
    get({ a, timeout });
  output: |
    load({ a, timeout });
- name: a new value writes a shorthand out
  match: loose
  pattern: |-
    `timeout: $v` where { $v => `5` }
  file: a.js
  input: |
    f({ timeout });
  output: |
    f({ timeout: 5 });
- name: a new key writes a shorthand out
  match: loose
  pattern: |-
    `$k: $_` where { $k <: "timeout", $k => `deadline` }
  file: a.js
  input: |
    f({ timeout });
  output: |
    f({ deadline: timeout });
- name: further properties keep their places and comments
  match: loose
  pattern: |-
    `get({ old: $a, retry: $b })` => `get({ next: $a, retry: $b })`
  file: a.js
  input: |
    get({
      ...base,
      retry: 2, // twice
      url,
      old: 1,
      last() {},
    });
  output: |
    get({
      ...base,
      retry: 2, // twice
      url,
      next: 1,
      last() {},
    });
- name: a property is added and another removed
  match: loose
  pattern: |-
    `get({ old: $_, url: $u })` => `get({ url: $u, signal })`
  file: a.js
  input: |
    get({ url: 1, a: 2, old: 3, b: 4 });
  output: |
    get({ url: 1, signal, a: 2, b: 4 });
- name: the last named property is removed
  match: loose
  pattern: |-
    `get({ old: $_ })` => `get({})`
  file: a.js
  input: |
    get({ a: 2, old: 3 });
  output: |
    get({ a: 2 });
- name: a key is not written twice
  match: loose
  pattern: |-
    `get({ old: $v })` => `get({ next: $v })`
  file: a.js
  input: |
    get({ next: 1, old: 2 });
  withheld: true
- name: properties without a place withhold the fix
  match: loose
  pattern: |-
    `get({ url: $u })` => `get($u)`
  file: a.js
  input: |
    get({ url: 1, method: 2 });
    get({ url: 3 });
  output: |
    get({ url: 1, method: 2 });
    get(3);
  withheld: true
- name: text has no place for further properties
  match: loose
  pattern: |-
    `get({ url: $u })` => raw`get($u)`
  file: a.js
  input: |
    get({ url: 1, method: 2 });
  withheld: true
- name: a replacement that holds the whole match loses nothing
  match: loose
  pattern: |-
    `get({ url: $_ })` as $call => `retry($call)`
  file: a.js
  input: |
    get({ url: 1, method: 2 });
  output: |
    retry(get({ url: 1, method: 2 }));
- name: dots name the further properties, which may then go
  match: loose
  pattern: |-
    `get({ url: $u, $... })` => `get($u)`
  file: a.js
  input: |
    get({ method: 2, url: 1 });
  output: |
    get(1);
- name: a rest that others divide stays in its places
  match: loose
  pattern: |-
    `get({ old: $v, $...rest })` => `get({ next: $v, $...rest })`
  file: a.js
  input: |
    get({ a, old: 1, b });
  output: |
    get({ a, next: 1, b });
- name: a rest that others divide can be moved
  match: loose
  pattern: |-
    `get({ url: $u, $...rest })` => `get($u, { $...rest })`
  file: a.js
  input: |
    get({ a, url: 1, b, c });
  output: |
    get(1, { a, b, c });
- name: a rest that others divide can be deleted
  match: loose
  pattern: |-
    `get({ url: $_, $...rest })` where { $rest => . }
  file: a.js
  input: |
    get({ a, url: 1, b, c });
  output: |
    get({ url: 1 });
- name: further attributes and children stay
  match: loose
  pattern: |-
    `<$tag style=$s />` => `<$tag css=$s />`
  file: a.jsx
  input: |
    <div
      id="a"
      style={s}
      {...props}
    >
      Hello <b>you</b>
    </div>;
  output: |
    <div
      id="a"
      css={s}
      {...props}
    >
      Hello <b>you</b>
    </div>;
- name: an element is renamed in both tags
  match: loose
  pattern: |-
    `<Old />` => `<New />`
  file: a.jsx
  input: |
    <><Old a="1">x</Old><Old b /><Old></Old></>;
  output: |
    <><New a="1">x</New><New b /><New></New></>;
- name: an attribute is removed
  match: loose
  pattern: |-
    `<$tag style=$_ />` => `<$tag />`
  file: a.jsx
  input: |
    <><a style={s} id="a">x</a><b style={s} /></>;
  output: |
    <><a id="a">x</a><b /></>;
- name: an attribute is added
  match: loose
  pattern: |-
    `<img />` => `<img alt="" />`
  file: a.jsx
  input: |
    <img src={s} />;
  output: |
    <img src={s} alt="" />;
- name: children without a place withhold the fix
  match: loose
  pattern: |-
    `<Icon name=$n />` => `icon($n)`
  file: a.jsx
  input: |
    x = <Icon name="a">text</Icon>;
  withheld: true
- name: further imports and an alias stay
  match: loose
  pattern: |-
    `import { a } from "m"` => `import { z } from "m"`
  file: a.ts
  input: |
    import d, { type b, a as c, e } from "m";
  output: |
    import d, { type b, z as c, e } from "m";
- name: further imports are not deleted
  match: loose
  pattern: |-
    `import { a } from "m"` => .
  file: a.js
  input: |
    import { a, b } from "m";
    import d, { a as c } from "m";
  withheld: true
- name: further imports keep their source
  match: loose
  pattern: |-
    `import { a } from "m"` => `import { a } from "n"`
  file: a.js
  input: |
    import { a, b } from "m";
    import d, { a as c } from "m";
  withheld: true
- name: further names of a require keep their source
  match: loose
  pattern: |-
    `const { a } = require("m")` => `const { a } = require("n")`
  file: a.js
  input: |
    const { a, b } = require("m");
  withheld: true
- name: further imports stay in Python
  match: loose
  pattern: |-
    language python
    `from m import a` => `from m import z`
  file: a.py
  input: |
    from m import (
        b,
        a as c,
    )
  output: |
    from m import (
        b,
        z as c,
    )
- name: further arguments stay
  match: loose
  pattern: |-
    language python
    `get(verify=False)` => `get(verify=True)`
  file: a.py
  input: |
    get(url, timeout=1, verify=False, **more)
  output: |
    get(url, timeout=1, verify=True, **more)
- name: positional arguments keep their order
  match: loose
  pattern: |-
    language python
    `get($u, old=$v)` => `fetch($u, new=$v)`
  file: a.py
  input: |
    get(url, a=1, old=2)
  output: |
    fetch(url, a=1, new=2)
- name: further entries of a dictionary stay
  match: loose
  pattern: |-
    language python
    `{"old": $v}` => `{"new": $v}`
  file: a.py
  input: |
    x = {"a": 1, "old": 2, **b}
  output: |
    x = {"a": 1, "new": 2, **b}
- name: a body stays without braces
  match: loose
  pattern: |-
    `if (!$c) { $b }` => `if (isOff($c)) { $b }`
  file: a.js
  input: |
    if (!a) stop();
    if (!b)
      return;
  output: |
    if (isOff(a)) stop();
    if (isOff(b))
      return;
- name: a body that grows gets braces
  match: loose
  pattern: |-
    `if ($c) { $b }` => `if ($c) { log(); $b }`
  file: a.js
  input: |
    if (a) stop();
  output: |
    if (a) { log(); stop(); }
- name: a captured body that grows gets braces
  match: loose
  pattern: |-
    `while ($_) { $b }` where { $b => `log(); $b` }
  file: a.js
  input: |
    while (a) stop();
  output: |
    while (a) { log(); stop(); }
- name: a body without braces keeps its optional call
  match: loose
  pattern: |-
    `if ($c) { old($x) }` => `if ($c) { next($x) }`
  file: a.js
  input: |
    if (a) old?.(1);
  output: |
    if (a) next?.(1);
- name: branches without braces change places
  match: loose
  pattern: |-
    `if (!$c) { $a } else { $b }` => `if ($c) { $b } else { $a }`
  file: a.js
  input: |
    if (!a) one(); else two();
  output: |
    if (a) two(); else one();
- name: braces stay around a body
  match: loose
  pattern: |-
    `if ($c) return null` => `if ($c) return undefined`
  file: a.js
  input: |
    if (a) {
      return null;
    }
  output: |
    if (a) {
      return undefined;
    }
- name: an alias stays
  match: loose
  pattern: |-
    language python
    `shell.run($x)` => `shell.run($x, check=True)`
  file: a.py
  input: |
    from shell import run as go
    go(2)
  output: |
    from shell import run as go
    go(2, check=True)
- name: a module's alias serves its other members
  match: loose
  pattern: |-
    language python
    `shell.run($x)` => `shell.call($x)`
  file: a.py
  input: |
    import shell as sh
    sh.run(2)
  output: |
    import shell as sh
    sh.call(2)
- name: a path that is written out from its module stays so
  match: loose
  pattern: |-
    language python
    `datetime.utcnow()` => `datetime.now(UTC)`
  file: a.py
  input: |
    import datetime as dt
    dt.datetime.utcnow()
  output: |
    import datetime as dt
    dt.datetime.now(UTC)
- name: a module that is not imported withholds the fix
  match: loose
  pattern: |-
    language python
    `shell.run($x)` => `shell.call($x)`
  file: a.py
  input: |
    from shell import run as go
    go(2)
  withheld: true
- name: a module that the fix imports can be used
  match: loose
  pattern: |-
    language python
    `shell.run($x)` => `shell.call($x)` where { add_import(name="shell") }
  file: a.py
  input: |
    from shell import run as go
    go(2)
  output: |
    from shell import run as go
    import shell
    shell.call(2)
- name: aliases stay in JavaScript
  match: loose
  pattern: |-
    `fs.readFile($p)` => `fs.readFile($p, "utf8")`
  file: a.js
  input: |
    import { readFile as read } from "node:fs";
    const disk = require("fs");
    read(a);
    disk.readFile(b);
  output: |
    import { readFile as read } from "node:fs";
    const disk = require("fs");
    read(a, "utf8");
    disk.readFile(b, "utf8");
- name: a component's alias stays in both tags
  match: loose
  pattern: |-
    `<Button flat />` => `<Button plain />`
  file: a.jsx
  input: |
    import { Button as B } from "ui";
    <B flat>x</B>;
  output: |
    import { Button as B } from "ui";
    <B plain>x</B>;
- name: Go keeps an alias and further fields
  match: loose
  pattern: |-
    language go
    `http.Client{Timeout: 0}` => `http.Client{Timeout: limit}`
  file: a.go
  input: |
    package a

    import h "net/http"

    var c = h.Client{
    	Jar:     j,
    	Timeout: 0,
    }
  output: |
    package a

    import h "net/http"

    var c = h.Client{
    	Jar:     j,
    	Timeout: limit,
    }
- name: Go keeps a result and type parameters
  match: loose
  pattern: |-
    language go
    `func old($p) { $b }` => `func next($p) { $b }`
  file: a.go
  input: |
    package a

    func old[T any](a T) error {
    	return nil
    }
  output: |
    package a

    func next[T any](a T) error {
    	return nil
    }
- name: Rust keeps modifiers and types
  match: loose
  pattern: |-
    language rust
    `fn old($p) { $b }` => `fn next($p) { $b }`
  file: a.rs
  input: |
    pub async fn old<T>(a: T) -> T {
        a
    }
  output: |
    pub async fn next<T>(a: T) -> T {
        a
    }
- name: Rust keeps further fields and a shorthand
  match: loose
  pattern: |-
    language rust
    `Config { old: $v }` => `Config { next: $v }`
  file: a.rs
  input: |
    fn f() {
        g(Config { a: 1, old, ..base });
    }
  output: |
    fn f() {
        g(Config { a: 1, next: old, ..base });
    }
- name: Rust keeps an alias and a turbofish
  match: loose
  pattern: |-
    language rust
    `mem::take($x)` => `mem::take(&mut $x)`
  file: a.rs
  input: |
    use std::mem::{swap, take as grab};
    fn f() {
        grab::<u8>(a);
    }
  output: |
    use std::mem::{swap, take as grab};
    fn f() {
        grab::<u8>(&mut a);
    }
- name: Java keeps modifiers, annotations and throws
  match: loose
  pattern: |-
    language java
    `void old($p) { $b }` => `void next($p) { $b }`
  file: a.java
  input: |
    class A {
      @Override
      public <T> void old(T a) throws E {
        go();
      }
    }
  output: |
    class A {
      @Override
      public <T> void next(T a) throws E {
        go();
      }
    }
- name: Java keeps further modifiers
  match: loose
  pattern: |-
    language java
    `public $t $x = $v;` => `private $t $x = $v;`
  file: a.java
  input: |
    class A {
      @Inject public static int a = 1;
    }
  output: |
    class A {
      @Inject private static int a = 1;
    }
- name: Java keeps a cast and a body without braces
  match: loose
  pattern: |-
    language java
    `if ($c) { use(get($k)); }` => `if ($c) { use(find($k)); }`
  file: a.java
  input: |
    class A {
      void f() {
        if (a) use((Item) get(1));
      }
    }
  output: |
    class A {
      void f() {
        if (a) use((Item) find(1));
      }
    }
- name: CSS keeps further declarations and important
  match: loose
  pattern: |-
    language css
    `$s { float: left; color: $c }` => `$s { display: flex; color: $c }`
  file: a.css
  input: |
    a {
      color: red !important;
      top: 0;
      float: left;
    }
  output: |
    a {
      color: red !important;
      top: 0;
      display: flex;
    }
- name: JSON keeps further properties
  match: loose
  pattern: |-
    language json
    `{ "old": $v }` => `{ "next": $v }`
  file: a.json
  input: |
    {
      "a": 1,
      "old": 2,
      "b": 3
    }
  output: |
    {
      "a": 1,
      "next": 2,
      "b": 3
    }
- name: YAML keeps further keys and their quotes
  match: loose
  pattern: |-
    language yaml
    `with:
      old: $v` => `with:
      next: $v`
  file: a.yaml
  input: |
    step:
      with:
        a: 1
        "old": 2
        b:
          - 3
  output: |
    step:
      with:
        a: 1
        "next": 2
        b:
          - 3
- name: Vue's markup is rewritten, with the quotes that its place allows
  match: loose
  pattern: |-
    `peek($x)` => `read("key", $x)`
  file: a.vue
  input: |
    <template>
      <a :b="peek(a)" @c="go(); peek(b)">{{ peek(c) }}</a>
    </template>
    <script setup>
    peek(d);
    </script>
  output: |
    <template>
      <a :b="read('key', a)" @c="go(); read('key', b)">{{ read("key", c) }}</a>
    </template>
    <script setup>
    read("key", d);
    </script>
- name: each statement of a handler keeps clear of the attribute's quote
  match: loose
  pattern: |-
    `peek($x)` => `read("key", $x)`
  file: a.vue
  input: |
    <template><a @c="peek(a); go(); peek(b)" /></template>
  output: |
    <template><a @c="read('key', a); go(); read('key', b)" /></template>
- name: what would end an attribute withholds the fix
  match: loose
  pattern: |-
    `peek($x)` => `read("it's", $x)`
  file: a.vue
  input: |
    <template><a :b="peek(a)" /></template>
  withheld: true
- name: text that would end an attribute withholds the fix
  match: loose
  pattern: |-
    `peek($x)` => raw`"a"`
  file: a.vue
  input: |
    <template><a :b="peek(a)" /></template>
  withheld: true
- name: an expression that the markup needs is not deleted
  match: loose
  pattern: |-
    `peek($_)` => .
  file: a.svelte
  input: |
    {#if peek(a)}b{/if}
  withheld: true
- name: Svelte's markup gets parentheses and an import
  match: loose
  pattern: |-
    `peek($x)` => `$x ?? none` where { add_import(name="none", source="m") }
  file: a.svelte
  input: |
    <script>
    import a from "a";
    </script>
    {#if !peek(a)}{peek(b)}{/if}
  output: |
    <script>
    import a from "a";
    import { none } from "m";
    </script>
    {#if !(a ?? none)}{b ?? none}{/if}
- name: an import goes into a script that follows the markup
  match: loose
  pattern: |-
    `peek($x)` => `read($x)` where { add_import(name="read", source="m") }
  file: a.vue
  input: |
    <template>{{ peek(a) }}</template>
    <script setup>
    import a from "a";
    </script>
  output: |
    <template>{{ read(a) }}</template>
    <script setup>
    import a from "a";
    import { read } from "m";
    </script>
- name: an import without a script withholds the fix
  match: loose
  pattern: |-
    `peek($x)` => `read($x)` where { add_import(name="read", source="m") }
  file: a.vue
  input: |
    <template>{{ peek(a) }}</template>
  withheld: true
- name: Astro's markup is rewritten
  match: loose
  pattern: |-
    `peek($x)` => `$x.value`
  file: a.astro
  input: |
    ---
    const a = 1;
    ---
    <a b={peek(a + 1)}>{list.map((c) => <b>{peek(c)}</b>)}</a>
  output: |
    ---
    const a = 1;
    ---
    <a b={(a + 1).value}>{list.map((c) => <b>{c.value}</b>)}</a>
- name: a cast does not move to another value
  match: loose
  pattern: |-
    `$a.filter($f).length > 0` => `$a.some($f)`
  file: a.ts
  input: |
    x = (a.filter(f) as B[]).length > 0;
  output: |
    x = a.some(f);
  unsafe: true
- name: parentheses go with the operator that they served
  match: loose
  pattern: |-
    language python
    `not $a == $b` => `$a != $b`
  file: a.py
  input: |
    x = not (a == b)
  output: |
    x = a != b
- name: a default import keeps the names beside it
  match: loose
  pattern: |-
    `import a from "m"` => `import z from "m"`
  file: a.js
  input: |
    import a, { b } from "m";
  output: |
    import z, { b } from "m";
- name: a renamed import keeps its alias
  match: loose
  pattern: |-
    `run` => `walk`
  file: a.js
  input: |
    import { run as go } from "m";
    go();
  output: |
    import { walk as go } from "m";
    go();
  withheld: true
- name: a new else does not go to an if in the body
  match: loose
  pattern: |-
    `if (ready) { $b }` => `if (ready) { $b } else { wait(); }`
  file: a.js
  input: |
    if (ready) if (a) b();
  output: |
    if (ready) { if (a) b(); } else { wait(); }
- name: a Go struct keeps its further fields and a tag
  match: loose
  pattern: |-
    language go
    `type $n struct { ID int }` => `type $n struct { ID int64 }`
  file: a.go
  input: |
    package a

    type A struct {
    	B string
    	ID int `json:"id"`
    	C bool
    }
  output: |
    package a

    type A struct {
    	B string
    	ID int64 `json:"id"`
    	C bool
    }
- name: Go keeps further imports and an alias
  match: loose
  pattern: |-
    language go
    `import ("a")` => `import ("z")`
  file: a.go
  input: |
    package a

    import (
    	"b"
    	q "a"
    )
  output: |
    package a

    import (
    	"b"
    	q "z"
    )
