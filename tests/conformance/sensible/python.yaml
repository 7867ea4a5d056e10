- name: A snippet with async requires it
  pattern: |-
    language python
    `async def $name(): $_`
  file: a.py
  input: |
    async def a(): pass
    def b(): pass
  matches:
    - "async def a(): pass"

- name: A string prefix in the snippet is required
  pattern: |-
    language python
    `f"$_"`
  file: a.py
  input: |
    a = f"x{y}"
    b = "x"
  matches:
    - f"x{y}"

- name: Metavariables and dots work inside a dictionary
  pattern: |-
    language python
    `{$..., "id": $id, $...}` => `$id`
  file: a.py
  input: |
    a = { "name": n,
          "id": 7 }
    b = {"name": n}
  output: |
    a = 7
    b = {"name": n}

- name: A lone metavariable in braces is a set or a dictionary
  pattern: |-
    language python
    `f({$_})`
  file: a.py
  input: |
    f({1, 2})
    f({"a": 1})
    f([1])
  matches:
    - f({1, 2})
    - 'f({"a": 1})'

- name: A metavariable can start a string
  pattern: |-
    language python
    `"$name.py"` => `"$name.pyi"`
  file: a.py
  input: |
    open("main.py")
  output: |
    open("main.pyi")

- name: A clause is a snippet of its own
  pattern: |-
    language python
    `except $_: pass`
  file: a.py
  input: |
    try:
        go()
    except A:
        pass
    except B:
        raise
  matches:
    - |-
      except A:
          pass

- name: A bare clause is not taken for an annotation
  pattern: |-
    language python
    or { `except: $_`, `finally: $_` }
  file: a.py
  input: |
    try: go()
    except: one()
    finally: two()
  matches:
    - "except: one()"
    - "finally: two()"

- name: A snippet may be indented like the pattern around it
  pattern: |-
    language python
    or {
      `if $test:
          return 1
      else:
          return 2`
    }
  file: a.py
  input: |
    if a:
        return 1
    else:
        return 2
  matches:
    - |-
      if a:
          return 1
      else:
          return 2

- name: An emptied block gets pass
  pattern: |-
    language python
    `print($_)` => .
  file: a.py
  input: |
    def a():
        print(1)
        print(2)
    def b():
        print(1)
        go()
    if c: print(1)
  output: |
    def a():
        pass
    def b():
        go()
    if c: pass

- name: An emptied import in parentheses goes
  pattern: |-
    language python
    `from a import $names` where $names <: contains bubble (or { `b`, `c` } => .)
  file: a.py
  input: |
    from a import (b, c)
    from a import b, d
  output: |
    from a import d

- name: Appending to a block starts a line
  pattern: |-
    language python
    `def f(): $body` where $body += `done()`
  file: a.py
  input: |
    def f():
        go()
  output: |
    def f():
        go()
        done()

- name: Appending to no parameters goes between the brackets
  pattern: |-
    language python
    `def $_($params): $_` where $params += `self`
  file: a.py
  input: |
    def f(): pass
  output: |
    def f(self): pass

- name: Appending to one argument adds a comma
  pattern: |-
    language python
    `get($args)` where $args += `timeout=5`
  file: a.py
  input: |
    get(url)
    get()
  output: |
    get(url, timeout=5)
    get(timeout=5)

- name: Type parameters are free when the snippet has none
  pattern: |-
    language python
    `def $name($_): $_`
  file: a.py
  input: |
    def first[T](items: list[T]): pass
  matches:
    - "def first[T](items: list[T]): pass"

- name: A match statement binds its cases
  pattern: |-
    language python
    `match $_:
        $cases` where $cases <: contains `case 1: $_`
  file: a.py
  input: |
    match a:
        case 1: go()
        case _: pass
  matches:
    - |-
      match a:
          case 1: go()
          case _: pass

- name: Dots skip clauses, conditions and decorators
  pattern: |-
    language python
    or {
      `try: $_
    $...
    finally: close()`,
      `[$_ for $_ in rows $...]`,
      `$...
    @cache
    def $_(): $_`
    }
  file: a.py
  input: |
    try: go()
    except A: pass
    finally: close()
    a = [r for r in rows if r]
    @one
    @cache
    def f(): pass
  matches:
    - |-
      try: go()
      except A: pass
      finally: close()
    - "[r for r in rows if r]"
    - |-
      @one
      @cache
      def f(): pass

- name: a block of several lines goes below the colon of its template
  pattern: |-
    language python
    `if $test: $body` => `if not $test: $body`
  file: a.py
  input: |
    def f():
        if a:
            x()
            for q in r:
                z()
  output: |
    def f():
        if not a:
            x()
            for q in r:
                z()

- name: A star is bound like other imported names
  pattern: |-
    language python
    `from old import $n` => `from new import $n`
  file: a.py
  input: |
    from old import *
  output: |
    from new import *
