# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: a sum inside a product
  pattern: |-
    language rust
    `twice($n)` => `$n * 2`
  file: a.rs
  input: |
    fn f() { g(twice(a + b), 1 + twice(a.b), twice(a as u8), -twice(a)); }
  output: |
    fn f() { g((a + b) * 2, 1 + a.b * 2, a as u8 * 2, -(a * 2)); }
- name: receivers
  pattern: |-
    language rust
    `size($x)` => `$x.len()`
  file: a.rs
  input: |
    fn f() { g(size(&a), size(*a), size(a?), size(0..n), size(a as T), size(-1), size(a.await)); }
  output: |
    fn f() { g((&a).len(), (*a).len(), a?.len(), (0..n).len(), (a as T).len(), (-1).len(), a.await.len()); }
- name: a float that ends in its dot
  pattern: |-
    language rust
    `abs($x)` => `$x.abs()`
  file: a.rs
  input: |
    fn f() { g(abs(1.)); }
  output: |
    fn f() { g((1.).abs()); }
- name: comparisons do not chain
  pattern: |-
    language rust
    `same($a, $b)` => `$a == $b`
  file: a.rs
  input: |
    fn f() { g(same(a < b, c), same(a, b) != c, same(a, b) && c); }
  output: |
    fn f() { g((a < b) == c, (a == b) != c, a == b && c); }
- name: a cast before a less-than sign
  pattern: |-
    language rust
    `less($a, $b)` => `$a < $b`
  file: a.rs
  input: |
    fn f() { g(less(a as usize, n)); g(less(1 + a as usize, n)); g(less(n, a as usize)); }
  output: |
    fn f() { g((a as usize) < n); g((1 + a as usize) < n); g(n < a as usize); }
- name: a new cast before a shift
  pattern: |-
    language rust
    `u64::from($a)` => `$a as u64`
  file: a.rs
  input: |
    fn f() { g(u64::from(a) << 8); g(u64::from(a + b) >> 8); g(u64::from(a).pow(2)); }
  output: |
    fn f() { g((a as u64) << 8); g((a + b) as u64 >> 8); g((a as u64).pow(2)); }
- name: a struct literal in a condition
  pattern: |-
    language rust
    `origin()` => `Point { x: 0 }`
  file: a.rs
  input: |
    fn f() {
        if p == origin() {}
        while near(origin()) {}
        match origin() { _ => origin() }
        for q in origin().around() {}
        if let Some(q) = origin().next() {}
    }
  output: |
    fn f() {
        if p == (Point { x: 0 }) {}
        while near(Point { x: 0 }) {}
        match (Point { x: 0 }) { _ => Point { x: 0 } }
        for q in (Point { x: 0 }).around() {}
        if let Some(q) = (Point { x: 0 }).next() {}
    }
- name: a block at the start of a statement
  pattern: |-
    language rust
    `pick($c, $a, $b)` => `if $c { $a } else { $b }`
  file: a.rs
  input: |
    fn f() -> u8 {
        let n = pick(c, 1, 2) + 1;
        pick(c, 1, 2) - 1
    }
  output: |
    fn f() -> u8 {
        let n = if c { 1 } else { 2 } + 1;
        (if c { 1 } else { 2 }) - 1
    }
- name: a block at the start of an arm
  pattern: |-
    language rust
    `raw($a)` => `unsafe { $a }`
  file: a.rs
  input: |
    fn f() -> u8 { match k { A => raw(p) * 2, B => raw(q), } }
  output: |
    fn f() -> u8 { match k { A => (unsafe { p }) * 2, B => unsafe { q }, } }
- name: a brace before the else of a let
  pattern: |-
    language rust
    `load($a)` => `unsafe { $a }`
  file: a.rs
  input: |
    fn f() { let Some(n) = load(p) else { return }; }
  output: |
    fn f() { let Some(n) = (unsafe { p }) else { return }; }
- name: a lazy operator after a let in a condition
  pattern: |-
    language rust
    `both($a, $b)` => `$a && $b`
  file: a.rs
  input: |
    fn f() { if let true = both(a, b) {} let true = both(a, b) else { return }; }
  output: |
    fn f() { if let true = (a && b) {} let true = (a && b) else { return }; }
- name: ranges do not chain
  pattern: |-
    language rust
    `span($a, $b)` => `$a..$b`
  file: a.rs
  input: |
    fn f() { g(span(a + 1, b), span(a..b, c), span(a, b).rev(), span(a, b) == r, &span(a, b)); }
  output: |
    fn f() { g(a + 1..b, (a..b)..c, (a..b).rev(), (a..b) == r, &(a..b)); }
- name: a closure or a jump as an operand
  pattern: |-
    language rust
    `either($a, $b)` => `$a || $b`
  file: a.rs
  input: |
    fn f() { g(either(return 1, b), either(a, return 1), either(x = 1, b)); }
  output: |
    fn f() { g((return 1) || b, a || return 1, (x = 1) || b); }
- name: a closure that is called
  pattern: |-
    language rust
    `call($f)` => `$f()`
  file: a.rs
  input: |
    fn f() { call(|| 1); call(self.hook); call(a::b); }
  output: |
    fn f() { (|| 1)(); (self.hook)(); a::b(); }
- name: a question mark
  pattern: |-
    language rust
    `try_it($a)` => `$a?`
  file: a.rs
  input: |
    fn f() { g(try_it(&a), try_it(a.b()), try_it(*a), *try_it(a)); }
  output: |
    fn f() { g((&a)?, a.b()?, (*a)?, *a?); }
- name: a reference
  pattern: |-
    language rust
    `$a.as_ref()` => `&$a`
  file: a.rs
  input: |
    fn f() { g(a.as_ref().b, a.b.as_ref(), (a + b).as_ref()); }
  output: |
    fn f() { g((&a).b, &a.b, &(a + b)); }
- name: a sum of traits behind a reference
  pattern: |-
    language rust
    `Box<$t>` => `&$t`
  file: a.rs
  input: |
    fn f(a: Box<dyn Read + Send>, b: Box<dyn Read>) {}
  output: |
    fn f(a: &(dyn Read + Send), b: &dyn Read) {}
- name: a generic type at the head of a path
  pattern: |-
    language rust
    call_expression(function=generic_function(type_arguments=type_arguments(arguments=[$t]))) => `$t::default()`
  file: a.rs
  input: |
    fn f() { g(make::<Vec<u8>>(), make::<u8>(), make::<[u8; 2]>()); }
  output: |
    fn f() { g(<Vec<u8>>::default(), u8::default(), <[u8; 2]>::default()); }
- name: alternatives in a binding
  pattern: |-
    language rust
    or_pattern() as $p where { $p => `all @ $p` }
  file: a.rs
  input: |
    fn f() { match k { Wrap(1 | 2) => {} } }
  output: |
    fn f() { match k { Wrap(all @ (1 | 2)) => {} } }
- name: a macro's tokens become an operand
  pattern: |-
    language rust
    `dbg!($a)` => `$a`
  file: a.rs
  input: |
    fn f() { g(dbg!(a + b) * 2, dbg!(a.b()) * 2, dbg!(&a).c, dbg!(a + b)); }
  output: |
    fn f() { g((a + b) * 2, a.b() * 2, (&a).c, a + b); }
- name: a macro's tokens become a receiver
  pattern: |-
    language rust
    `try!($a)` => `$a?`
  file: a.rs
  input: |
    fn f() { g(try!(a.b(1, 2)), try!(*a)); }
  output: |
    fn f() { g(a.b(1, 2)?, (*a)?); }
- name: two of a macro's arguments for one place
  pattern: |-
    language rust
    `dbg!($a)` => `$a.show()`
  file: a.rs
  input: |
    fn f() { g(dbg!(a, b)); }
  withheld: true
- name: an operand among a macro's tokens
  pattern: |-
    language rust
    `assert_true($a)` => `assert!($a == true)`
  file: a.rs
  input: |
    fn f() { assert_true(a || b); assert_true(a.b()); }
  output: |
    fn f() { assert!((a || b) == true); assert!(a.b() == true); }
- name: a receiver among a macro's tokens
  pattern: |-
    language rust
    `show($a)` => `println!("{}", $a.name())`
  file: a.rs
  input: |
    fn f() { show(*p); show(p); }
  output: |
    fn f() { println!("{}", (*p).name()); println!("{}", p.name()); }
- name: a whole argument of a macro
  pattern: |-
    language rust
    `show($a)` => `println!("{}", $a)`
  file: a.rs
  input: |
    fn f() { show(a + b); }
  output: |
    fn f() { println!("{}", a + b); }
- name: a match among a macro's tokens
  pattern: |-
    language rust
    `LIMIT` => `BASE + 1`
  file: a.rs
  input: |
    fn f() { assert!(n < LIMIT * 2, "{}", LIMIT); }
  output: |
    fn f() { assert!(n < (BASE + 1) * 2, "{}", BASE + 1); }
- name: a tail expression gets no semicolon
  pattern: |-
    language rust
    `old($a)` => `fresh($a)`
  file: a.rs
  input: |
    fn f() -> u8 { old(1); old(2) }
  output: |
    fn f() -> u8 { fresh(1); fresh(2) }
- name: a statement that becomes a block
  pattern: |-
    language rust
    `reset($x);` => `if $x.on { stop($x); }`
  file: a.rs
  input: |
    fn f() { reset(t); go(); }
  output: |
    fn f() { if t.on { stop(t); } go(); }
- name: a block statement that becomes a call
  pattern: |-
    language rust
    `if !$c { panic!($m); }` => `assert!($c, $m)`
  file: a.rs
  input: |
    fn f() {
        if !ok { panic!("no"); }
        go();
    }
  output: |
    fn f() {
        assert!(ok, "no");
        go();
    }
- name: two statements in an arm or a closure
  pattern: |-
    language rust
    `reset($x)` => `stop($x); start($x)`
  file: a.rs
  input: |
    fn f() { match k { A => reset(t), B => {} } on(|| reset(t)); }
  output: |
    fn f() { match k { A => { stop(t); start(t) }, B => {} } on(|| { stop(t); start(t) }); }
- name: two statements as a value
  pattern: |-
    language rust
    `reset($x)` => `stop($x); start($x)`
  file: a.rs
  input: |
    fn f() { let n = reset(t); }
  withheld: true
- name: an arm that loses its braces gets a comma
  pattern: |-
    language rust
    `{ go($a) }` => `go($a)`
  file: a.rs
  input: |
    fn f() {
        match k {
            A => { go(1) }
            B => 2,
        }
    }
  output: |
    fn f() {
        match k {
            A => go(1),
            B => 2,
        }
    }
- name: an arm keeps its comma
  pattern: |-
    language rust
    `Old => $v` => `New => $v`
  file: a.rs
  input: |
    fn f() { match k { Old => 1, B => 2 } }
  output: |
    fn f() { match k { New => 1, B => 2 } }
- name: an else that becomes a call
  pattern: |-
    language rust
    `if $c { go(); }` => `go_if($c)`
  file: a.rs
  input: |
    fn f() { if a {} else if b { go(); } }
  output: |
    fn f() { if a {} else { go_if(b) } }
- name: a deleted else
  pattern: |-
    language rust
    `if debug { $_ }` => .
  file: a.rs
  input: |
    fn f() { if a {} else if debug { show(); } }
  output: |
    fn f() { if a {} }
- name: a deleted call takes its semicolon
  pattern: |-
    language rust
    `trace($_)` => .
  file: a.rs
  input: |
    fn f() {
        #[cfg(test)]
        trace(1); // why
        go();
    }
  output: |
    fn f() {
        go();
    }
- name: a deleted call in an arm or a closure
  pattern: |-
    language rust
    `trace($_)` => .
  file: a.rs
  input: |
    fn f() { match k { A => trace(1), B => go() } on(|| trace(2)); }
  output: |
    fn f() { match k { A => {}, B => go() } on(|| {}); }
- name: a deleted operand
  pattern: |-
    language rust
    `trace($_)` => .
  file: a.rs
  input: |
    fn f() { let n = a - trace(1); }
  withheld: true
- name: a deleted item's attributes and documentation
  pattern: |-
    language rust
    `fn legacy() { $_ }` => .
  file: a.rs
  input: |
    /// Old.
    #[inline]
    pub fn legacy() { a(); }

    /// New.
    fn wipe() { b(); }
  output: |
    /// New.
    fn wipe() { b(); }
- name: a deleted field's attributes
  pattern: |-
    language rust
    field_declaration(name="old") => .
  file: a.rs
  input: |
    struct A {
        #[serde(skip)]
        old: u8,
        keep: u8,
    }
  output: |
    struct A {
        keep: u8,
    }
- name: an attribute would cover only the first of two statements
  pattern: |-
    language rust
    `reset($x);` => `stop($x); start($x);`
  file: a.rs
  input: |
    fn f() {
        #[cfg(test)]
        reset(t);
    }
  withheld: true
- name: a tuple of one
  pattern: |-
    language rust
    `beta` => .
  file: a.rs
  input: |
    fn f() { let t = (alpha, beta); let u = (beta, alpha); }
  output: |
    fn f() { let t = (alpha,); let u = (alpha,); }
- name: a list of one becomes a tuple
  pattern: |-
    language rust
    `tuple($a)` => `($a,)`
  file: a.rs
  input: |
    fn f() { g(tuple(a), tuple(a,)); }
  output: |
    fn f() { g((a,), (a,)); }
- name: a trailing comma makes no tuple
  pattern: |-
    language rust
    `keep($a)` => `($a)`
  file: a.rs
  input: |
    fn f() { g(keep(a,)); }
  output: |
    fn f() { g((a)); }
- name: async, unsafe, lifetimes and where
  pattern: |-
    language rust
    `fn old($p) { $b }` => `fn fresh(cx: Cx, $p) { $b }`
  file: a.rs
  input: |
    pub(crate) async unsafe fn old<'a, T>(t: &'a T) where T: Copy { go(t); }
  output: |
    pub(crate) async unsafe fn fresh<'a, T>(cx: Cx, t: &'a T) where T: Copy { go(t); }
- name: mut with no place to go
  pattern: |-
    language rust
    `let $x = $v;` => `const $x: u8 = $v;`
  file: a.rs
  input: |
    fn f() { let mut n = 1; }
  withheld: true
- name: a mutable reference
  pattern: |-
    language rust
    `take(&$a)` => `give(&$a)`
  file: a.rs
  input: |
    fn f() { take(&mut a); }
  output: |
    fn f() { give(&mut a); }
- name: a mutable reference with no place to go
  pattern: |-
    language rust
    `take(&$a)` => `$a.take()`
  file: a.rs
  input: |
    fn f() { take(&mut a); }
  withheld: true
- name: move
  pattern: |-
    language rust
    `spawn(|| $b)` => `run(|_| $b)`
  file: a.rs
  input: |
    fn f() { spawn(move || go()); }
  output: |
    fn f() { run(move |_| go()); }
- name: a label
  pattern: |-
    language rust
    `while true { $b }` => `loop { $b }`
  file: a.rs
  input: |
    fn f() { 'all: while true { break 'all; } }
  output: |
    fn f() { 'all: loop { break 'all; } }
- name: pub from a struct to an enum
  pattern: |-
    language rust
    `struct Old;` => `enum Old {}`
  file: a.rs
  input: |
    pub struct Old;
  output: |
    pub enum Old {}
- name: a turbofish stays with its method
  pattern: |-
    language rust
    `$a.parse` => `$a.trim().parse`
  file: a.rs
  input: |
    fn f() { s.parse::<u8>(); }
  output: |
    fn f() { s.trim().parse::<u8>(); }
- name: a lifetime with no place to go
  pattern: |-
    language rust
    `&Vec<$t>` => `Slice<$t>`
  file: a.rs
  input: |
    fn f<'a>(v: &'a Vec<u8>) {}
  output: |
    fn f<'a>(v: Slice<u8>) {}
  unsafe: true
- name: a byte string
  pattern: |-
    language rust
    `put("$s")` => `write("$s")`
  file: a.rs
  input: |
    fn f() { put(b"a\n"); }
  output: |
    fn f() { write(b"a\n"); }
- name: a raw string keeps its lines
  pattern: |-
    language rust
    `run($q);` => `if ok {
      run($q);
    }`
  file: a.rs
  input: |
    fn f() {
        run(r#"a
      "b""#);
    }
  output: |
    fn f() {
        if ok {
            run(r#"a
      "b""#);
        }
    }
- name: a shorthand field
  pattern: |-
    language rust
    or { `old`, shorthand_field_identifier() } => `fresh`
  file: a.rs
  input: |
    fn f() { let P { old, .. } = p; g(P { old }); }
  output: |
    fn f() { let P { old: fresh, .. } = p; g(P { old: fresh }); }
- name: a comment in a chain
  pattern: |-
    language rust
    `$a.old()` => `$a.fresh()`
  file: a.rs
  input: |
    fn f() {
        text
            // why
            .old();
    }
  output: |
    fn f() {
        text
            // why
            .fresh();
    }
- name: a comment with no place to go
  pattern: |-
    language rust
    `Vec::with_capacity($_)` => `Vec::new()`
  file: a.rs
  input: |
    fn f() { g(Vec::with_capacity(0 /* none */)); }
  output: |
    fn f() { g(Vec::new()); }
  unsafe: true
- name: await outside an async function
  pattern: |-
    language rust
    `block_on($a)` => `$a.await`
  file: a.rs
  input: |
    async fn f() { block_on(a); on(|| block_on(b)); }
    fn g() { block_on(c); spawn(async { block_on(d) }); }
  output: |
    async fn f() { a.await; on(|| block_on(b)); }
    fn g() { block_on(c); spawn(async { d.await }); }
  withheld: true
- name: two statements in a closure that ends a statement
  pattern: |-
    language rust
    `reset($x)` => `stop($x); start($x)`
  file: a.rs
  input: |
    fn f() { let g = || reset(t); }
  output: |
    fn f() { let g = || { stop(t); start(t) }; }
- name: a surplus semicolon in a closure
  pattern: |-
    language rust
    `halt($a)` => `stop($a);`
  file: a.rs
  input: |
    fn f() { on(|| halt(1)); let g = || halt(2); halt(3); }
  output: |
    fn f() { on(|| stop(1)); let g = || stop(2); stop(3); }
- name: a macro's arguments keep their commas
  pattern: |-
    language rust
    `old!($a)` => `fresh!(cx, $a)`
  file: a.rs
  input: |
    fn f() { old!("{} {}", a < b, c => d, e = 1); old!(); }
  output: |
    fn f() { fresh!(cx, "{} {}", a < b, c => d, e = 1); fresh!(cx); }
- name: a negation among a macro's tokens
  pattern: |-
    language rust
    `assert!($a)` => `assert!(!$a)`
  file: a.rs
  input: |
    fn f() { assert!(a == b); assert!(a.b()); }
  output: |
    fn f() { assert!(!(a == b)); assert!(!a.b()); }
- name: one of several bounds goes
  pattern: |-
    language rust
    `Old` => .
  file: a.rs
  input: |
    fn f<T: Old + Copy, U: Copy + Old, V: Old>() {}
  output: |
    fn f<T: Copy, U: Copy, V>() {}
- name: a comment that ends an operand
  pattern: |-
    language rust
    `same($v)` => `$v`
  file: a.rs
  input: |
    fn f() {
        g(same(
            a, // why
        ) + 1);
    }
  output: |
    fn f() {
        g(a // why
         + 1);
    }
- name: an attribute's arguments
  pattern: |-
    language rust
    `#[derive($t)]` => `#[derive(Debug, $t)]`
  file: a.rs
  input: |
    #[derive(Clone, serde::Serialize)]
    struct A;
  output: |
    #[derive(Debug, Clone, serde::Serialize)]
    struct A;
- name: a comma that is all of a macro's tokens
  pattern: |-
    language rust
    `Token!()` => `Sign!()`
  file: a.rs
  input: |
    type T = Token![,];
  output: |
    type T = Sign![,];
