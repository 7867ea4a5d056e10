# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: important stays beside a new name or value
  pattern: |-
    language css
    `color: $v !important` => `background: $v !important`
  file: a.css
  input: |
    a { color: red  !important; top: 0 }
  output: |
    a { background: red  !important; top: 0 }
- name: important is not matched unless it is named
  pattern: |-
    language css
    `size: $v` => `width: $v; height: $v`
  file: a.css
  input: |
    a { size: 1px !important; size: 2px; }
  output: |
    a { size: 1px !important; width: 2px; height: 2px; }
- name: important stays after a new value
  pattern: |-
    language css
    `red` => `var(--warn)`
  file: a.css
  input: |
    a { color: red!important }
  output: |
    a { color: var(--warn)!important }
- name: what the snippet names may go
  pattern: |-
    language css
    `color: $v !important` => `color: $v`
  file: a.css
  input: |
    a { color: red !important; }
  output: |
    a { color: red; }
- name: a last declaration without a semicolon
  pattern: |-
    language css
    `size: $v` => `width: $v; height: $v`
  file: a.css
  input: |
    a { size: 1px }
    b { size: 1px; top: 0 }
  output: |
    a { width: 1px; height: 1px }
    b { width: 1px; height: 1px; top: 0 }
- name: a declaration after the last
  pattern: |-
    language css
    `a { $d }` => `a { $d; top: 0 }`
  file: a.css
  input: |
    a { left: 0 }
    a { left: 0; }
  output: |
    a { left: 0; top: 0 }
    a { left: 0; top: 0 }
- name: a sum inside a product
  pattern: |-
    language css
    `twice($n)` => `calc($n * 2)`
  file: a.css
  input: |
    a { top: twice(1px + 2em); left: twice(1px); right: twice(1px * 3) }
  output: |
    a { top: calc((1px + 2em) * 2); left: calc(1px * 2); right: calc(1px * 3 * 2) }
- name: a sum that comes into a product
  pattern: |-
    language css
    `var(--gap)` => `1px + 2em`
  file: a.css
  input: |
    a { top: calc(var(--gap) * 2); left: calc(3px - var(--gap)); right: calc(var(--gap) - 3px); bottom: calc(3px + var(--gap)) }
  output: |
    a { top: calc((1px + 2em) * 2); left: calc(3px - (1px + 2em)); right: calc(1px + 2em - 3px); bottom: calc(3px + (1px + 2em)) }
- name: a product that comes into a sum
  pattern: |-
    language css
    `var(--gap)` => `2 * 1em`
  file: a.css
  input: |
    a { top: calc(3px + var(--gap)); left: calc(3px / var(--gap)) }
  output: |
    a { top: calc(3px + (2 * 1em)); left: calc(3px / (2 * 1em)) }
- name: a sum cannot stand outside calc
  pattern: |-
    language css
    `calc($a)` => `$a`
  file: a.css
  input: |
    a { top: calc(1px + 2em); left: calc(1px); right: min(calc(1px + 2em), 3px) }
  output: |
    a { top: calc(1px + 2em); left: 1px; right: min(1px + 2em, 3px) }
  withheld: true
- name: values that would fuse
  pattern: |-
    language css
    `rgb(0, 0, 0)` => `black`
  file: a.css
  input: |
    a{border:rgb(0,0,0)solid}
  output: |
    a{border:black solid}
- name: several values stay together
  pattern: |-
    language css
    `margin: $v` => `inset: $v`
  file: a.css
  input: |
    a { margin: 0 /* sides */ auto; }
  output: |
    a { inset: 0 /* sides */ auto; }
- name: values with commas stay together
  pattern: |-
    language css
    `font-family: $v` => `font-family: Inter, $v`
  file: a.css
  input: |
    a {
      font-family:
        "A B",
        serif;
    }
  output: |
    a {
      font-family: Inter, "A B",
        serif;
    }
- name: a list of selectors under a parent
  pattern: |-
    language css
    `$s { color: red; }` => `.dark $s { color: red; }`
  file: a.css
  input: |
    a, b { color: red; }
  withheld: true
- name: one selector under a parent
  pattern: |-
    language css
    `$s { color: red; }` => `.dark $s { color: red; }`
  file: a.css
  input: |
    a > b { color: red; }
  output: |
    .dark a > b { color: red; }
- name: a list of selectors before a state
  pattern: |-
    language css
    `$s { color: red; }` => `$s:hover { color: red; }`
  file: a.css
  input: |
    a, b { color: red; }
  withheld: true
- name: a list in the place of a part of a selector
  pattern: |-
    language css
    `.old` => `.a, .b`
  file: a.css
  input: |
    .old { top: 0 }
    nav .old { top: 0 }
  output: |
    .a, .b { top: 0 }
    nav .old { top: 0 }
  withheld: true
- name: a class becomes a tag
  pattern: |-
    language css
    `.old` => `main`
  file: a.css
  input: |
    .old > a { top: 0 }
    div.old { top: 0 }
  output: |
    main > a { top: 0 }
    div.old { top: 0 }
- name: a selector of a list goes with its comma
  pattern: |-
    language css
    `.old` => .
  file: a.css
  input: |
    .old, a { top: 0 }
    b,
    .old { top: 0 }
  output: |
    a { top: 0 }
    b { top: 0 }
- name: the only selector takes its rule along
  pattern: |-
    language css
    `.old` => .
  file: a.css
  input: |
    .old { top: 0 }
    a { top: 0 }
  output: |
    a { top: 0 }
- name: a part of a selector cannot go
  pattern: |-
    language css
    `.old` => .
  file: a.css
  input: |
    .old > a { top: 0 }
    nav .old { top: 0 }
  withheld: true
- name: a deleted declaration and its comment
  pattern: |-
    language css
    `zoom: $_` => .
  file: a.css
  input: |
    a {
      zoom: 1; /* old */
      top: 0;
      zoom: 2
    }
  output: |
    a {
      top: 0;
    }
- name: the only value takes its declaration along
  pattern: |-
    language css
    `red` => .
  file: a.css
  input: |
    a { color: red; border: 1px red; top: 0 }
  output: |
    a { border: 1px; top: 0 }
- name: a value goes with its comma
  pattern: |-
    language css
    `Arial` => .
  file: a.css
  input: |
    a { font-family: Arial, serif; font: 1em Inter, Arial; }
  output: |
    a { font-family: serif; font: 1em Inter; }
- name: a comment with no place to go
  pattern: |-
    language css
    `rgb(0, 0, 0)` => `black`
  file: a.css
  input: |
    a { color: rgb(0, /* none */ 0, 0); }
  output: |
    a { color: black; }
  unsafe: true
- name: quotes stay
  pattern: |-
    language css
    `content: "$s"` => `quotes: "$s"`
  file: a.css
  input: |
    a { content: 'say "hi"'; }
  output: |
    a { quotes: 'say "hi"'; }
- name: a rule wrapped in the file's tabs
  pattern: |-
    language css
    `.wide { $d }` => `@media (min-width: 40em) {
      .wide {
        $d
      }
    }`
  file: a.css
  input: |
    .wide {
    	top: 0; /* why */
    	left: 0;
    }
  output: |
    @media (min-width: 40em) {
    	.wide {
    		top: 0; /* why */
    		left: 0;
    	}
    }
- name: a declaration cannot stand outside a rule
  pattern: |-
    language css
    `a { $d }` => `$d`
  file: a.css
  input: |
    a { top: 0; }
  withheld: true
- name: a query of two conditions under not
  pattern: |-
    language css
    `@supports $q { $b }` => `@supports not $q { $b }`
  file: a.css
  input: |
    @supports (top: 0) and (left: 0) { a { top: 0 } }
  output: |
    @supports not ((top: 0) and (left: 0)) { a { top: 0 } }
