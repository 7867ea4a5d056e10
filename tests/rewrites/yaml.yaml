# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: only the key changes
  pattern: |-
    language yaml
    `old: $v` => `new: $v`
  file: a.yaml
  input: |
    old:   'a' # why
    b:
      old:
        - 1 # one
        - 2
  output: |
    new:   'a' # why
    b:
      new:
        - 1 # one
        - 2
- name: a plain string that would change its type
  pattern: |-
    language yaml
    `version: "v$n"` => `version: "$n"`
  file: a.yaml
  input: |
    - version: v1.10
    - version: vnext
    - version: vtrue
  output: |
    - version: "1.10"
    - version: next
    - version: "true"
- name: text that leaves its quotes
  pattern: |-
    language yaml
    `name: "$n"` => `title: $n`
  file: a.yaml
  input: |
    - name: "a # b"
    - name: "a: b"
    - name: "1.10"
    - name: "plain"
    - name: "a\tb"
  output: |
    - title: "a # b"
    - title: "a: b"
    - title: "1.10"
    - title: plain
    - title: "a\tb"
- name: a plain string that comes between quotes
  pattern: |-
    language yaml
    `path: $p` => `path: "./$p"`
  file: a.yaml
  input: |
    - path: a\b
    - path: say "hi"
  output: |
    - path: "./a\\b"
    - path: "./say \"hi\""
- name: a quoted string inside a plain one
  pattern: |-
    language yaml
    `run: $c` => `run: sudo $c`
  file: a.yaml
  input: |
    - run: make all
    - run: "make # all"
  output: |
    - run: sudo make all
    - run: "sudo make # all"
- name: a comma in brackets
  pattern: |-
    language yaml
    `tag: $t` => `tags: [$t]`
  file: a.yaml
  input: |
    - tag: a, b
    - tag: a
    - tag: x[0]
  output: |
    - tags: ["a, b"]
    - tags: [a]
    - tags: ["x[0]"]
- name: a block in brackets
  pattern: |-
    language yaml
    `tag: $t` => `tags: [$t]`
  file: a.yaml
  input: |
    tag:
      a: 1
      b: 2
  withheld: true
- name: a block scalar in brackets
  pattern: |-
    language yaml
    `tag: $t` => `tags: [$t]`
  file: a.yaml
  input: |
    tag: |
      a
  withheld: true
- name: a mapping as a value starts a line
  pattern: |-
    language yaml
    `port: $p` => `ports:
      http: $p`
  file: a.yaml
  input: |
    a:
      port: 80 # why
  output: |
    a:
      ports:
        http: 80 # why
- name: a scalar becomes a mapping
  pattern: |-
    language yaml
    `image: $i` where { $i => `name: $i` }
  file: a.yaml
  input: |
    image: node
  output: |
    image:
      name: node
- name: anchors and tags are carried
  pattern: |-
    language yaml
    `old: $v` => `new: $v`
  file: a.yaml
  input: |
    - old: &a !!str 1
    - old: &b
        c: 1
    - old: *a
  output: |
    - new: &a !!str 1
    - new: &b
        c: 1
    - new: *a
- name: an anchor that is still used cannot go
  pattern: |-
    language yaml
    `old: $_` => .
  file: a.yaml
  input: |
    old: &a 1
    keep: *a
  withheld: true
- name: an anchor that is not used may go
  pattern: |-
    language yaml
    `old: $_` => .
  file: a.yaml
  input: |
    old: &a 1
    keep: 2
  output: |
    keep: 2
- name: a block scalar moves deeper
  pattern: |-
    language yaml
    `run: $c` => `step:
      run: $c`
  file: a.yaml
  input: |
    job:
      run: |-
        one
          two # text

        three
      next: 1
  output: |
    job:
      step:
        run: |-
          one
            two # text

          three
      next: 1
- name: a block scalar with an indicator moves deeper
  pattern: |-
    language yaml
    `run: $c` => `step:
      run: $c`
  file: a.yaml
  input: |
    run: |2
        one
      two
  output: |
    step:
      run: |2
          one
        two
- name: nothing can follow a block scalar on its line
  pattern: |-
    language yaml
    `run: $c` => `run: $c # checked`
  file: a.yaml
  input: |
    run: |
      one
  withheld: true
- name: the first pair after a dash
  pattern: |-
    language yaml
    `old: $_` => .
  file: a.yaml
  input: |
    - old: 1
      keep: 2
    - old: 1 # about old
      # about keep
      keep: 2
  output: |
    - keep: 2
    - # about keep
      keep: 2
- name: the only pair leaves an empty mapping
  pattern: |-
    language yaml
    `old: $_` => .
  file: a.yaml
  input: |
    env:
      old: 1
    list:
      - old: 1
    keep: 2
  output: |
    env: {}
    list:
      - {}
    keep: 2
- name: the only item leaves an empty sequence
  pattern: |-
    language yaml
    `- old` => .
  file: a.yaml
  input: |
    a:
      - old
    b:
      - old
      - keep
  output: |
    a: []
    b:
      - keep
- name: a deleted scalar takes its dash along
  pattern: |-
    language yaml
    `old` => .
  file: a.yaml
  input: |
    a:
      - old
      - keep
    b: [old, keep]
    c: [keep, old]
  output: |
    a:
      - keep
    b: [keep]
    c: [keep]
- name: a pair in braces
  pattern: |-
    language yaml
    flow_pair(key=contains "old") => .
  file: a.yaml
  input: |
    a: { old: 1, keep: 2 }
  output: |
    a: { keep: 2 }
- name: a pair with lines below it
  pattern: |-
    language yaml
    `old: $_` => .
  file: a.yaml
  input: |
    a: 1
    old:
      # inner
      - 1
    # about b
    b: 2
  output: |
    a: 1
    # about b
    b: 2
- name: one pair becomes two after a dash
  pattern: |-
    language yaml
    `size: $v` => `width: $v
    height: $v`
  file: a.yaml
  input: |
    - size: 1
      a: 2
  output: |
    - width: 1
      height: 1
      a: 2
- name: a key that the mapping has already
  pattern: |-
    language yaml
    `old: $v` => `new: $v`
  file: a.yaml
  input: |
    old: 1
    new: 2
  withheld: true
- name: a value that leaves its key
  pattern: |-
    language yaml
    `wrap: $v` => $v
  file: a.yaml
  input: |
    a:
      wrap:
        b: 1
        c: 2
      d: 3
  output: |
    a:
      b: 1
      c: 2
      d: 3
- name: items at their key's depth
  pattern: |-
    language yaml
    `old: $v` => `outer:
      new: $v`
  file: a.yaml
  input: |
    old:
    - 1
    - 2
  output: |
    outer:
      new:
        - 1
        - 2
- name: a key that is rewritten by itself into one that the mapping has
  pattern: |-
    language yaml
    `old` => `new`
  file: a.yaml
  input: |
    old: 1
    new: 2
  withheld: true
- name: a sequence in a flow sequence's place
  pattern: |-
    language yaml
    `on: [$e]` => `on:
      - $e`
  file: a.yaml
  input: |
    - on: [push]
    - on: [push, fork]
  output: |
    - on:
        - push
    - on: [push, fork]
  withheld: true
- name: an anchor on a value that moves into a sequence
  pattern: |-
    language yaml
    `tag: $t` => `tags:
      - $t`
  file: a.yaml
  input: |
    tag: &a x
  output: |
    tags:
      - &a x
- name: a mapping after a new dash
  pattern: |-
    language yaml
    `step: $s` => `steps:
      - $s`
  file: a.yaml
  input: |
    step:
      a: 1
      b: |
        text
  output: |
    steps:
      - a: 1
        b: |
          text
- name: an empty value
  pattern: |-
    language yaml
    `old: $v` => `new: $v`
  file: a.yaml
  input: |
    old:
    b: 1
  output: |
    new:
    b: 1
- name: single quotes
  pattern: |-
    language yaml
    `name: "$n"` => `title: "It is $n"`
  file: a.yaml
  input: |
    - name: 'it''s'
    - name: plain
  output: |
    - title: 'It is it''s'
    - title: It is plain
- name: a quoted string as a part of another
  pattern: |-
    language yaml
    `name: $n` => `title: "The $n"`
  file: a.yaml
  input: |
    - name: 'say "hi"'
    - name: 1
  output: |
    - title: "The say \"hi\""
    - title: "The 1"
- name: a collection is no part of a string
  pattern: |-
    language yaml
    `name: $n` => `title: "The $n"`
  file: a.yaml
  input: |
    name: [a]
  withheld: true
- name: all the pairs after a dash go
  pattern: |-
    language yaml
    or { `a: $_`, `b: $_` } => .
  file: a.yaml
  input: |
    - a: 1
      b: 2
    - a: 1
      b: 2
      c: 3
  output: |
    - {}
    - c: 3
- name: an indicator counts from the dash
  pattern: |-
    language yaml
    `run: $c` => `runs:
      - $c`
  file: a.yaml
  input: |
    a:
      run: |2
          one
        two
    b:
      run: |
        one
  output: |
    a:
      run: |2
          one
        two
    b:
      runs:
        - |
            one
  withheld: true
- name: a scalar that keeps its last empty lines
  pattern: |-
    language yaml
    `old: $_` => .
  file: a.yaml
  input: |
    text: |+
      one

    old: 1

    keep: 2
  output: |
    text: |+
      one

    keep: 2
