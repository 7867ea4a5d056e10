# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: the remaining arguments are carried over
  pattern: |-
    `log($first, $...rest)` => `write($...rest, $first)`
  file: a.js
  input: |
    log(1);
    log(1, 2);
    log(1, 2, 3);
  output: |
    write(1);
    write(2, 1);
    write(2, 3, 1);
- name: an empty rest leaves no comma
  pattern: |-
    `log($first, $...rest)` => `info(tag, $first, $rest)`
  file: a.js
  input: |
    log(1);
    log(1, 2, 3);
  output: |
    info(tag, 1);
    info(tag, 1, 2, 3);
- name: a rest keeps its lines, comments and last comma
  pattern: |-
    `log($first, $...rest)` => `info($first, $...rest)`
  file: a.js
  input: |
    log(1);
    log(
      1, // one
      2, // two
      3,
    );
  output: |
    info(1);
    info(
      1, // one
      2, // two
      3,
    );
- name: a rest goes into a list of its own
  pattern: |-
    `$f.call($self, $...rest)` => `$f.apply($self, [$...rest])`
  file: a.js
  input: |
    f.call(a);
    f.call(a, 1, ...b);
  output: |
    f.apply(a, []);
    f.apply(a, [1, ...b]);
- name: two rests surround an item
  pattern: |-
    `[$...before, null, $...after]` => `[$...before, $...after]`
  file: a.js
  input: |
    x = [[null], [1, null], [null, 2], [1, 2, null, 3]];
  output: |
    x = [[], [1], [2], [1, 2, 3]];
- name: a rest is deleted with its comma
  pattern: |-
    `log($_, $...rest)` where { $rest => . }
  file: a.js
  input: |
    log(1);
    log(1, 2, 3);
  output: |
    log(1);
    log(1);
- name: a rest is replaced, also where it is empty
  pattern: |-
    `log($_, $...rest)` where { $rest => `more` }
  file: a.js
  input: |
    log(1);
    log(1, 2, 3);
  output: |
    log(1, more);
    log(1, more);
- name: a rest is added to, also where it is empty
  pattern: |-
    `log($_, $...rest)` where { $rest += `more` }
  file: a.js
  input: |
    log(1);
    log(1, 2);
  output: |
    log(1, more);
    log(1, 2, more);
- name: an empty rest before other items takes no addition
  pattern: |-
    `log($...rest, end)` where { $rest += `more` }
  file: a.js
  input: |
    log(end);
  withheld: true
- name: several items do not fill one place
  pattern: |-
    `log($_, $...rest)` => `x = $rest`
  file: a.js
  input: |
    log(1, 2, 3);
    log(1);
  withheld: true
- name: parameters
  pattern: |-
    `function $f(ctx, $...rest) { $b }` => `function $f($...rest) { $b }`
  file: a.ts
  input: |
    function a(ctx) { go(); }
    function b(ctx, x: number, y = 1) { go(); }
  output: |
    function a() { go(); }
    function b(x: number, y = 1) { go(); }
- name: properties
  pattern: |-
    `get({ url: $u, $...rest })` => `get($u, { $...rest })`
  file: a.js
  input: |
    get({ url: 1 });
    get({ url: 1, a, b: 2 });
  output: |
    get(1, {});
    get(1, { a, b: 2 });
- name: attributes
  pattern: |-
    `<Old a $...rest />` => `<New $...rest />`
  file: a.jsx
  input: |
    <><Old a /><Old a b="1" {...c} /></>;
  output: |
    <><New /><New b="1" {...c} /></>;
- name: statements
  pattern: |-
    `function $f() { setUp(); $...rest }` => `function $f() { $...rest }`
  file: a.js
  input: |
    function a() {
      setUp();
      one();
      two();
    }
    function b() {
      setUp();
    }
  output: |
    function a() {
      one();
      two();
    }
    function b() {}
- name: arguments in Python
  pattern: |-
    language python
    `log($first, $...rest)` => `info(tag, $first, $...rest)`
  file: a.py
  input: |
    log(1)
    log(1, 2, key=3)
  output: |
    info(tag, 1)
    info(tag, 1, 2, key=3)
- name: statements in Python
  pattern: |-
    language python
    `def $f():
        set_up()
        $...rest` => `def $f():
        $...rest`
  file: a.py
  input: |
    def a():
        set_up()
        one()
        two()
    def b():
        set_up()
  output: |
    def a():
        one()
        two()
    def b():
        pass
- name: arguments in Go
  pattern: |-
    language go
    `log($first, $...rest)` => `info(ctx, $first, $...rest)`
  file: a.go
  input: |
    package a

    func f() {
    	log(1)
    	log(1, 2, 3)
    }
  output: |
    package a

    func f() {
    	info(ctx, 1)
    	info(ctx, 1, 2, 3)
    }
- name: the tokens of a macro in Rust
  pattern: |-
    language rust
    `println!($format, $...rest)` => `info!($format, $...rest)`
  file: a.rs
  input: |
    fn f() {
        println!("a");
        println!("{} {}", a.b, c + 1);
    }
  output: |
    fn f() {
        info!("a");
        info!("{} {}", a.b, c + 1);
    }
- name: arguments in Java
  pattern: |-
    language java
    `log($first, $...rest)` => `info($...rest)`
  file: a.java
  input: |
    class A {
      void f() {
        log(1);
        log(1, 2, 3);
      }
    }
  output: |
    class A {
      void f() {
        info();
        info(2, 3);
      }
    }
- name: declarations in CSS
  pattern: |-
    language css
    `a { color: red; $...rest }` => `b { $...rest }`
  file: a.css
  input: |
    a { color: red; top: 0; left: 0; }
  output: |
    b { top: 0; left: 0; }
- name: properties in JSON
  pattern: |-
    language json
    `{ "old": $_, $...rest }` => `{ $...rest }`
  file: a.json
  input: |
    [{ "old": 1 }, { "old": 1, "a": 2, "b": 3 }]
  output: |
    [{}, { "a": 2, "b": 3 }]
- name: items in YAML
  pattern: |-
    language yaml
    `steps:
      - old
      - $...rest` => `steps:
      - next
      - $...rest`
  file: a.yaml
  input: |
    a:
      steps:
        - old
        - b
        - c
    b:
      steps:
        - old
  output: |
    a:
      steps:
        - next
        - b
        - c
    b:
      steps:
        - next
- name: an empty rest leaves the trailing comma when the items change places
  pattern: |-
    language python
    `same($a, $b, $...rest)` => `identical($b, $a, $...rest)`
  file: a.py
  input: |
    same(
        None,  # expected
        found,
    )
    same(1, 2,)
    same(1, 2)
  output: |
    identical(
        found,
        None,  # expected
    )
    identical(2, 1,)
    identical(2, 1)
