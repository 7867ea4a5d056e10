# Model-written cases on which Grit's engine is wrong. The results are the sensible ones, not recorded.

- name: "!= is the negation of =="
  pattern: "`f($a, $b)` where $a != $b"
  file: a.tsx
  input: |
    f(1, 1);
    f(1, 2);
  matches: ["f(1, 2)"]

- name: orderings compare numbers
  pattern: "`f($n)` where { $n > 2, $n <= 10 }"
  file: a.tsx
  input: |
    f(2);
    f(9);
    f(10);
    f(11);
    f(x);
  matches: ["f(9)", "f(10)"]

- name: a call can be compared directly
  pattern: "`f($args)` where length($args) >= 2"
  file: a.tsx
  input: |
    f(1);
    f(1, 2);
  matches: ["f(1, 2)"]

- name: parentheses group a pattern
  pattern: "`f($x)` where $x <: (contains `1`) => `one`"
  file: a.tsx
  input: |
    f([1, 2]);
  output: |
    f(one);

- name: orelse is or
  pattern: "orelse { `a()`, `b()` }"
  file: a.tsx
  input: |
    b();
    c();
  matches: ["b()"]

- name: a literal may stand left of a match
  pattern: '`f($x)` where "ab" <: includes $x'
  file: a.tsx
  input: |
    f(a);
    f(c);
  matches: ["f(a)"]

- name: a negative integer is a literal
  pattern: "`f($n)` where $n <: -3"
  file: a.tsx
  input: |
    f(3);
    f(-3);
  matches: ["f(-3)"]

- name: a string is a replacement
  pattern: '`f($_)` => "g()"'
  file: a.tsx
  input: |
    f(1);
  output: |
    g();

- name: a regex can be passed to a definition and to file
  pattern: |-
    pattern named($n) { `$n()` }
    file(name=r".*\.tsx", body=contains named(r"get.*") => `hit()`)
  file: a.tsx
  input: |
    getA();
    setA();
  output: |
    hit();
    setA();

- name: a bracketed variable works in a backtick regex
  pattern: "`f($a, $b)` where $b <: r`$[a]Id`"
  file: a.tsx
  input: |
    f(user, userId);
    f(user, postId);
  matches: ["f(user, userId)"]

- name: headers may have a semicolon and several flavors
  pattern: |-
    language js(typescript,jsx);
    pattern a() { `a()` } pattern b() { a() }
    b()
  file: a.tsx
  input: |
    a();
  matches: ["a()"]

- name: an unknown escape in a snippet stays as written
  pattern: "`f(/\\d/)` => `g(/\\s/)`"
  file: a.tsx
  input: |
    f(/\d/);
  output: |
    g(/\s/);

- name: escapes are read in one pass
  pattern: "`f($x)` => `g('\\\\n', \\$x)`"
  file: a.tsx
  input: |
    f(1);
  output: |
    g('\n', $x);

- name: escapes work in a matching snippet
  pattern: "`tag(\\`a\\`, \\$el)`"
  file: a.tsx
  input: |
    tag(`a`, $el);
    tag(`a`, el);
  matches: ["tag(`a`, $el)"]

- name: a newline escape inside a string of a matching snippet is the code's own
  pattern: "`$s.split(\"\\n\")`"
  file: a.tsx
  input: |
    a.split('\n');
    a.split(',');
  matches: ["a.split('\\n')"]

- name: alternatives of a regex are all anchored
  pattern: '`f($x)` where $x <: r"a|b"'
  file: a.tsx
  input: |
    f(a);
    f(ax);
    f(xb);
  matches: ["f(a)"]

- name: a group that took no part is empty, and $_ skips a group
  pattern: '`f($x)` where $x <: r"(un)?(do)(.*)"($no, $_, $rest) => `"$no|$rest"`'
  file: a.tsx
  input: |
    f(doIt);
  output: |
    f("|It");

- name: a regex with groups needs no variables
  pattern: '`const $v = $_` where $v <: not r"[a-z]+([A-Z][a-z]*)*"'
  file: a.tsx
  input: |
    const goodName = 1;
    const bad_name = 2;
  matches: ["const bad_name = 2;"]

- name: a number does not match other text
  pattern: "`f($n)` where $n <: 3"
  file: a.tsx
  input: |
    f(x);
    f(3.0);
    f(3);
  matches: ["f(3)"]

- name: a regex group matches a snippet with its text
  pattern: '`f($x)` where { $x <: r"get(.*)"($rest), $rest <: `Name` }'
  file: a.tsx
  input: |
    f(getName);
    f(getAge);
  matches: ["f(getName)"]

- name: undefined can be assigned
  pattern: "`f($x)` where { $x = undefined, $x <: undefined }"
  file: a.tsx
  input: |
    f(1);
  matches: ["f(1)"]

- name: integers and doubles add up
  pattern: "`f($_)` where { $n = 1, $n += 0.5 } => $n"
  file: a.tsx
  input: |
    f(1);
  output: |
    1.5;

- name: the result of a js function can be appended to
  pattern: |-
    function twice($s) js { return $s.text + $s.text; }
    `f($x)` where { $t = twice($x), $t += "_" } => $t
  file: a.tsx
  input: |
    f(a);
  output: |
    aa_;

- name: assigning to an item replaces it
  pattern: "`f($_)` where { $l = [1, 2], $l[0] = 9 } => `f($l)`"
  file: a.tsx
  input: |
    f(a);
  output: |
    f(9 2);

- name: dots forget the bindings of a position that did not fit
  pattern: "`f($args)` where $args <: [..., $x, `end`, ...] => $x"
  file: a.tsx
  input: |
    f(a, b, end);
  output: |
    f(b);

- name: includes forgets the bindings of a failed alternative
  pattern: "`f($s)` where { $s <: includes or { and { r\"(\\d)\"($n), \"zz\" }, \"a\" }, $n <: undefined }"
  file: a.tsx
  input: |
    f(a1);
  matches: ["f(a1)"]

- name: after on a list looks from its first item
  pattern: "`f($args)` where $args <: after `f`"
  file: a.tsx
  input: |
    f(1, 2);
  matches: ["f(1, 2)"]

- name: after fails on a value that is not code
  pattern: '`f($_)` where { $s = "x", $s <: after $_ }'
  file: a.tsx
  input: |
    g();
    f(1);
  matches: []

- name: contains searches the code inside built text
  pattern: "`f($x)` where { $t = `[$x]`, $t <: contains `1` }"
  file: a.tsx
  input: |
    f(g(1));
    f(g(2));
  matches: ["f(g(1))"]

- name: each call of a recursion has its own variables
  pattern: |-
    function depth($n) {
      if ($n <: `box($inner)`) { $d = depth($inner), return $d + 1 } else { return 0 }
    }
    `f($x)` => depth($x)
  file: a.tsx
  input: |
    f(box(box(box(1))));
  output: |
    3;

- name: two rewrites can swap their code
  pattern: "`f($a, $b)` where { $a => $b, $b => $a }"
  file: a.tsx
  input: |
    f(1, 2);
  output: |
    f(2, 1);

- name: three rewrites can rotate their code
  pattern: "`f($a, $b, $c)` where { $a => $b, $b => $c, $c => $a }"
  file: a.tsx
  input: |
    f(1, 2, 3);
  output: |
    f(2, 3, 1);

- name: comments do not make two nodes unequal
  pattern: "`f($x, $x)`"
  file: a.tsx
  input: |
    f(g(1), g(/* one */ 1));
    f([], [ ]);
  matches: ["f(g(1), g(/* one */ 1))", "f([], [ ])"]

- name: includes tests a built value
  pattern: '`f($x)` where { $u = uppercase($x), $u <: includes "AB" }'
  file: a.tsx
  input: |
    f(cab);
  matches: ["f(cab)"]

- name: a first step that is a bare snippet fails
  pattern: "sequential { `a` => `b` }"
  file: a.tsx
  input: |
    a;
  matches: []

- name: a first step that may miss succeeds
  pattern: "sequential { maybe contains `x` => `y`, contains `a` => `b` }"
  file: a.tsx
  input: |
    a;
  output: |
    b;

- name: an unknown argument of a built-in is rejected
  pattern: "`f($x)` => uppercase(text=$x)"
  file: a.tsx
  input: |
    f(a);
  rejected: true

- name: length counts characters
  pattern: "`f($x)` => length(text($x))"
  file: a.tsx
  input: |
    f('größe😀');
  output: |
    8;

- name: A range at the top reports each outermost node once
  pattern: |-
    range(start_line=2, end_line=4)
  file: a.ts
  input: |
    function f() {
      a(1);
      b(2);
    }
    c(3);
  matches:
    - "a(1);"
    - "b(2);"

- name: A named range does so too
  pattern: |-
    range(start_line=1, end_line=1) as $code where $code <: not comment()
  file: a.ts
  input: |
    a(1); // why
    b(2);
  matches:
    - "a(1);"

- name: grit-ignore passes over further comments
  pattern: |-
    `f($_)`
  file: a.ts
  input: |
    // grit-ignore
    // eslint-disable-next-line
    /* why */
    f(1);
    f(2);
  matches:
    - "f(2)"
