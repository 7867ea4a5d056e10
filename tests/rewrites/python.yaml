# Model-written, in the form of laws.yaml.
- name: receivers
  pattern: |-
    language python
    `f($x)` => `$x.y`
  file: a.py
  input: |
    f(1); f(a if b else c); f(-a); f(lambda: 1)
  output: |
    (1).y; (a if b else c).y; (-a).y; (lambda: 1).y
- name: a named or starred argument is no value
  pattern: |-
    language python
    `f($x)` => `$x.y`
  file: a.py
  input: |
    f(k=1); f(*a)
  withheld: true
- name: comparisons do not chain
  pattern: |-
    language python
    `lt($a, $b)` => `$a < $b`
  file: a.py
  input: |
    x = lt(a < b, not c) == d
  output: |
    x = ((a < b) < (not c)) == d
- name: a bare tuple becomes one argument
  pattern: |-
    language python
    `return $x` => `return f($x)`
  file: a.py
  input: |
    def g():
        return a, b
  output: |
    def g():
        return f((a, b))
- name: two arguments for one index
  pattern: |-
    language python
    `$d.get($k)` => `$d[$k]`
  file: a.py
  input: |
    d.get(k, 0)
  withheld: true
- name: a line break that leaves its brackets
  pattern: |-
    language python
    `f($a + $b)` => `$a - $b`
  file: a.py
  input: |
    x = f(a +
          b)
  output: |
    x = (a -
          b)
- name: the file's own step, and a string's lines
  pattern: |-
    language python
    `def f($p): $b` => `def f($p):
        with t:
            $b`
  file: a.py
  input: |
    def f(a):  # c
      s = """x
     y"""
      go()
  output: |
    def f(a):  # c
      with t:
        s = """x
     y"""
        go()
- name: braces added to a formatted string
  pattern: |-
    language python
    `log("$m")` => `log("{}: $m")`
  file: a.py
  input: |
    log(f"hi {w}")
  withheld: true
- name: tuples that are left with one item
  pattern: |-
    language python
    `b` => .
  file: a.py
  input: |
    x = a, b
    y = (b, a)
    z = (
        a,
        b,  # bee
    )
  output: |
    x = a,
    y = (a,)
    z = (
        a,
    )
- name: a set that would become a dictionary
  pattern: |-
    language python
    `b` => .
  file: a.py
  input: |
    w = {b}
  withheld: true
- name: decorators stay with the first of two functions
  pattern: |-
    language python
    `def old(): $b` => `def a(): $b
    def b(): pass`
  file: a.py
  input: |
    @d
    def old():
        x
  output: |
    @d
    def a():
        x
    def b(): pass
- name: an empty set
  pattern: |-
    language python
    `set([$a])` => `{$a}`
  file: a.py
  input: |
    x = set([])
  withheld: true
- name: a string becomes a formatted string
  pattern: |-
    language python
    `log("$m")` => `log(f"$m")`
  file: a.py
  input: |
    log("a {b}")
  output: |
    log(f"a {{b}}")
- name: a positional argument after a keyword
  pattern: |-
    language python
    `f($a)` => `g($a, z)`
  file: a.py
  input: |
    f(k=1)
  withheld: true
- name: a parameter after the last one
  pattern: |-
    language python
    `def f($p): $_` where { $p += `z=1` }
  file: a.py
  input: |
    def f(a, **kw): pass
  withheld: true
- name: two with statements that are both async become one
  pattern: &merge |-
    language python
    `with $a:
        with $b: $c` => `with $a, $b: $c`
  file: a.py
  input: |
    async with a:
        async with b:
            go()
  output: |
    async with a, b: go()
- name: an async that would spread to the inner with
  pattern: *merge
  file: a.py
  input: |
    async with a:
        with b:
            go()
  withheld: true
