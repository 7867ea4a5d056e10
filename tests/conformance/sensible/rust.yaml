- name: A snippet with mut requires it
  pattern: |-
    language rust
    `let mut $name = $_;`
  file: a.rs
  input: |
    fn f() { let mut a = 1; let b = 2; }
  matches:
    - let mut a = 1;

- name: A binary expression is compared with its operator
  pattern: |-
    language rust
    `$v.len() == 0` => `$v.is_empty()`
  file: a.rs
  input: |
    fn f() { g(a.len() == 0, a.len() > 0); }
  output: |
    fn f() { g(a.is_empty(), a.len() > 0); }

- name: A unary operator counts
  pattern: |-
    language rust
    `!$_`
  file: a.rs
  input: |
    fn f() { g(!a, -a, *a); }
  matches:
    - "!a"

- name: An unsafe block is a snippet
  pattern: |-
    language rust
    `unsafe { $_ }`
  file: a.rs
  input: |
    fn f() { let a = unsafe { one(); two() }; let b = { one() }; }
  matches:
    - unsafe { one(); two() }

- name: Punctuation is among a macro's tokens
  pattern: |-
    language rust
    `dbg!($value)` => `$value`
  file: a.rs
  input: |
    fn f() { g(dbg!(&a), dbg!(b?)); }
  output: |
    fn f() { g(&a, b?); }

- name: An operator in a macro counts
  pattern: |-
    language rust
    `assert!($a == $b)` => `assert_eq!($a, $b)`
  file: a.rs
  input: |
    fn f() { assert!(a == b); assert!(a != b); }
  output: |
    fn f() { assert_eq!(a, b); assert!(a != b); }

- name: An array is matched item by item
  pattern: |-
    language rust
    `[$_, $_]`
  file: a.rs
  input: |
    fn f() { g([1, 2], [1, 2, 3], [0; 2]); }
  matches:
    - "[1, 2]"

- name: Dots skip statements, arms and members
  pattern: |-
    language rust
    or { `fn $_() { $... stop(); $... }`, `match $_ { $..., _ => $_ }`, `impl $_ { $... fn new() {} $... }` }
  file: a.rs
  input: |
    fn a() { go(); stop(); 1 }
    fn b() { match x { 1 => a, 2 => b, _ => c } }
    impl A { const B: u8 = 1; fn new() {} }
  matches:
    - fn a() { go(); stop(); 1 }
    - match x { 1 => a, 2 => b, _ => c }
    - "impl A { const B: u8 = 1; fn new() {} }"

- name: A metavariable is a visibility
  pattern: |-
    language rust
    `$visibility struct A;` where $visibility <: "pub(crate)" => `pub`
  file: a.rs
  input: |
    pub(crate) struct A;
  output: |
    pub struct A;

- name: An emptied use goes
  pattern: |-
    language rust
    `Old` as $name where { $name <: within use_list(), $name => . }
  file: a.rs
  input: |
    use a::{Old};
    use b::{Old, New};
  output: |
    use b::{New};

- name: A call is no function type
  pattern: |-
    language rust
    `$f($a)`
  file: a.rs
  input: |
    fn f(a: fn(u8), b: impl Fn(u8)) { g(1); }
  matches:
    - "g(1)"

- name: A function type matches by its keyword or trait
  pattern: |-
    language rust
    or { `fn($a)`, `Fn($a)` }
  file: a.rs
  input: |
    fn f(a: fn(u8), b: impl Fn(i8)) {}
  matches:
    - "fn(u8)"
    - "Fn(i8)"

- name: A sum is no list of bounds
  pattern: |-
    language rust
    `$a + $b`
  file: a.rs
  input: |
    fn f(a: Box<dyn Read + Send>) { 1 + 2; }
  matches:
    - "1 + 2"

- name: A macro's tokens include a last semicolon
  pattern: |-
    language rust
    `old! { $a }` => `new! { $a }`
  file: a.rs
  input: |
    old! { struct A; }
  output: |
    new! { struct A; }

- name: A macro's separators are compared
  pattern: |-
    language rust
    `vec![$a, $b]`
  file: a.rs
  input: |
    fn f() { g(vec![0; 4], vec![-1], vec![h(1)], vec![1, /* b */ 2,]); }
  matches:
    - "vec![1, /* b */ 2,]"

- name: A macro's separators are compared beside dots
  pattern: |-
    language rust
    `m!($a, $...)`
  file: a.rs
  input: |
    fn f() { m!(a); m!(a, b c); m!(&a, b); m!(a; b); }
  matches:
    - "m!(a)"
    - "m!(a, b c)"

- name: Brackets among a macro's tokens are compared
  pattern: |-
    language rust
    `m!(f($a))`
  file: a.rs
  input: |
    fn f() { m!(f[0]); m![f(1)]; }
  matches:
    - "m![f(1)]"

- name: Equal macros have equal separators
  pattern: |-
    language rust
    `$a == $a`
  file: a.rs
  input: |
    fn f() { m![0; 4] == m![0, 4]; m![0,4] == m![0, 4]; }
  matches:
    - "m![0,4] == m![0, 4]"
