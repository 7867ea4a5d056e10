# Model-written, in the form that laws.yaml describes.
- name: an alias, directives, selections and comments are kept
  pattern: |-
    language graphql
    `users(first: $n)` => `people(limit: $n)`
  file: a.graphql
  input: |
    {
      all: users(first: 10) @include(if: $x) { # why
        id
      }
    }
  output: |
    {
      all: people(limit: 10) @include(if: $x) { # why
        id
      }
    }
- name: an argument is no alias
  pattern: |-
    language graphql
    `first: $n` => `limit: $n`
  file: a.graphql
  input: |
    { first: a b(first: $n, c: {first: 1}) }
  output: |
    { first: a b(limit: $n, c: {limit: 1}) }
- name: a description, arguments and directives are kept
  pattern: |-
    language graphql
    `$name: Old` => `$name: New!`
  file: a.graphql
  input: |
    type A {
      """
      Why
      """
      a(b: Int): Old @x @y(z: 1)
    }
    input B { "c" c: Old = 1 @x }
  output: |
    type A {
      """
      Why
      """
      a(b: Int): New! @x @y(z: 1)
    }
    input B { "c" c: New! = 1 @x }
- name: a header keeps its body
  pattern: |-
    language graphql
    `type Old` => `type New`
  file: a.graphql
  input: |
    "Why"
    type Old implements A & B @key {
      a: Int
    }
  output: |
    "Why"
    type New implements A & B @key {
      a: Int
    }
- name: a directive joins the others
  pattern: |-
    language graphql
    `a: $type` => `a: $type @new`
  accept: ["type A { a: Int @new @old }\n"]
  file: a.graphql
  input: |
    type A { a: Int @old }
  output: |
    type A { a: Int @old @new }
- name: an escaped dollar is a variable
  pattern: |-
    language graphql
    `\$id` => `\$key`
  file: a.graphql
  input: |
    query A($id: ID) { a(id: $id, b: $c) }
  output: |
    query A($key: ID) { a(id: $key, b: $c) }
- name: the name of a variable is captured
  pattern: |-
    language graphql
    `\$$name: Int` => `\$$name: Int!`
  file: a.graphql
  input: |
    query A($a: Int, $b: ID) { a }
  output: |
    query A($a: Int!, $b: ID) { a }
- name: commas in the snippet are layout
  pattern: |-
    language graphql
    `a(b: $b, c: $c)` => `z(b: $b, c: $c)`
  file: a.graphql
  input: |
    {
      a(
        b: 1
        c: 2
      )
    }
  output: |
    {
      z(
        b: 1
        c: 2
      )
    }
- name: commas in the code are layout
  pattern: |-
    language graphql
    `a { b c }` => `z { b c }`
  file: a.graphql
  input: |
    { a { b, c, } }
  output: |
    { z { b, c, } }
- name: a type
  pattern: |-
    language graphql
    `[$t]` where { $t <: named_type() } => `[$t!]`
  file: a.graphql
  input: |
    type A { a: [Int] b: [ID!] }
  output: |
    type A { a: [Int!] b: [ID!] }
- name: a name becomes a type
  pattern: |-
    language graphql
    `Old` => `[New!]`
  file: a.graphql
  input: |
    type A { a: Old! }
  output: |
    type A { a: [New!]! }
- name: a value
  pattern: |-
    language graphql
    `{ eq: $v }` => `{ in: [$v] }`
  file: a.graphql
  input: |
    { a(b: { eq: "x" }) }
  output: |
    { a(b: { in: ["x"] }) }
- name: an empty object asks for emptiness
  pattern: |-
    language graphql
    `b: {}` => `b: null`
  file: a.graphql
  input: |
    { a(b: {}) c(b: {d: 1}) }
  output: |
    { a(b: null) c(b: {d: 1}) }
- name: a directive
  pattern: |-
    language graphql
    `@skip(if: true)` => `@include(if: false)`
  file: a.graphql
  input: |
    { a @skip(if: true) }
  output: |
    { a @include(if: false) }
- name: an operation
  pattern: |-
    language graphql
    `query $name($variables) { $body }` => `subscription $name($variables) { $body }`
  file: a.graphql
  input: |
    query A($a: Int, $b: ID) @live {
      a
      b
    }
  output: |
    subscription A($a: Int, $b: ID) @live {
      a
      b
    }
- name: fragments
  pattern: |-
    language graphql
    `... on Old { $body }` => `... on New { $body }`
  file: a.graphql
  input: |
    { ... on Old @x { a b } }
  output: |
    { ... on New @x { a b } }
- name: the rest of the arguments
  pattern: |-
    language graphql
    `a($...before, old: $_, $...after)` => `a($...before, $...after)`
  file: a.graphql
  input: |
    { a(b: 1, old: 2, c: 3) a(old: 1 c: 2) }
  output: |
    { a(b: 1, c: 3) a(c: 2) }
- name: parentheses go with the last argument of a rest
  pattern: |-
    language graphql
    `a(old: $_, $...rest)` => `a($...rest)`
  file: a.graphql
  input: |
    { a(old: 1) { b } }
  output: |
    { a { b } }
- name: dots among definitions
  pattern: |-
    language graphql
    `type $n { $... id: String $... }` where { $n => `B` }
  file: a.graphql
  input: |
    type A { a: Int id: String b: Int } type C { a: Int }
  output: |
    type B { a: Int id: String b: Int } type C { a: Int }
- name: dots among the values of an enum
  pattern: |-
    language graphql
    `enum $n { $... OLD $... }` where { $n => `B` }
  file: a.graphql
  input: |
    enum A { X OLD } enum C { X }
  output: |
    enum B { X OLD } enum C { X }
- name: dots among directives
  pattern: |-
    language graphql
    `$f $... @old $...` where { $f => `z` }
  file: a.graphql
  input: |
    { a @x @old b @x }
  output: |
    { z @x @old b @x }
- name: loose arguments are in any order
  pattern: |-
    language graphql
    `a(b: $b, c: $c)` => `a(b: $b, d: $c)`
  match: loose
  file: a.graphql
  input: |
    { a(c: 1, x: 3, b: 2) }
  output: |
    { a(d: 1, x: 3, b: 2) }
- name: loose selections are among others
  pattern: |-
    language graphql
    `user { name }` => `user { fullName }`
  match: loose
  file: a.graphql
  input: |
    {
      user {
        id
        n: name
      }
    }
  output: |
    {
      user {
        id
        n: fullName
      }
    }
- name: a deleted argument takes its comma, and the last the parentheses
  pattern: |-
    language graphql
    `old: $_` => .
  file: a.graphql
  input: |
    { a(old: 1, b: 2) c(b: 2, old: 1) d(old: 1) { e } f(b: 1 old: 2 c: 3) }
  output: |
    { a(b: 2) c(b: 2) d { e } f(b: 1 c: 3) }
- name: a deleted name takes its field and description
  pattern: |-
    language graphql
    `old` => .
  file: a.graphql
  input: |
    type A {
      "Why"
      old: Int @x
      b: Int
    }
    {
      old {
        a
      }
      b
    }
  output: |
    type A {
      b: Int
    }
    {
      b
    }
- name: a deleted directive
  pattern: |-
    language graphql
    `@old` => .
  file: a.graphql
  input: |
    { a @old(b: 1) { c @old } }
  output: |
    { a { c } }
- name: a deleted member takes its joint
  pattern: |-
    language graphql
    `B` => .
  file: a.graphql
  input: |
    union U = A | B | C
    type T implements A & B { a: Int }
    type V implements B { a: Int }
  output: |
    union U = A | C
    type T implements A { a: Int }
    type V { a: Int }
- name: the last selection stays
  pattern: |-
    language graphql
    `old` => .
  withheld: true
  file: a.graphql
  input: |
    { a { old } }
- name: a field keeps its type
  pattern: |-
    language graphql
    `Old` => .
  withheld: true
  file: a.graphql
  input: |
    type A { a: Old }
- name: a selection is appended
  pattern: |-
    language graphql
    `user { $fields }` where { $fields += `id` }
  file: a.graphql
  input: |
    {
      user {
        name
      }
    }
  output: |
    {
      user {
        name
        id
      }
    }
- name: a first directive is appended
  pattern: |-
    language graphql
    field(name="a", $directives) where { $directives += `@x` }
  file: a.graphql
  input: |
    { a(b: 1) { c } }
  output: |
    { a(b: 1) @x { c } }
- name: one field becomes two
  pattern: |-
    language graphql
    `name` => `first last`
  file: a.graphql
  input: |
    { id name }
  output: |
    { id first last }
- name: selections do not move to another field
  pattern: |-
    language graphql
    `name` => `first last`
  withheld: true
  file: a.graphql
  input: |
    { name { a } }
- name: an alias does not move to another field
  pattern: |-
    language graphql
    `name` => `first last`
  withheld: true
  file: a.graphql
  input: |
    { n: name }
- name: a variable is no default
  pattern: |-
    language graphql
    `1` => `\$a`
  withheld: true
  file: a.graphql
  input: |
    query A($b: Int = 1) { c }
- name: a part of a string
  pattern: |-
    language graphql
    `@deprecated(reason: "Use $x")` => `@deprecated(reason: "See $x")`
  file: a.graphql
  input: |
    type A { a: Int @deprecated(reason: "Use \"b\"") }
  output: |
    type A { a: Int @deprecated(reason: "See \"b\"") }
- name: a block string keeps its lines
  pattern: |-
    language graphql
    `a(b: $v)` => `z { a(b: $v) }`
  file: a.graphql
  input: |
    {
      a(b: """
      x
       y
      """)
    }
  output: |
    {
      z { a(b: """
      x
       y
      """) }
    }
- name: an escape does not move into a block string
  pattern: |-
    language graphql
    `"$text"` => `"""$text"""`
  file: a.graphql
  input: |
    "a\nb" type A
    "c" type B
  output: |
    "a\nb" type A
    """c""" type B
  withheld: true
