# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: only the key changes
  pattern: |-
    language json
    `"old": $v` => `"new": $v`
  file: a.json
  input: |
    { "old" /* why */ :[1,
      2] }
  output: |
    { "new" /* why */ :[1,
      2] }
- name: the first, a middle and the last pair go
  pattern: |-
    language json
    `"old": $_` => .
  file: a.json
  input: |
    [{ "old": 1, "a": 2 }, { "a": 1, "old": 2, "b": 3 }, { "a": 1, "old": 2 }, { "old": 1 }]
  output: |
    [{ "a": 2 }, { "a": 1, "b": 3 }, { "a": 1 }, { }]
- name: the last pair goes with its comment, and the comma before it
  pattern: |-
    language json
    `"old": $_` => .
  file: a.json
  input: |
    {
      "a": 1, // about a
      "old": 2 // about old
    }
  output: |
    {
      "a": 1 // about a
    }
- name: a trailing comma stays
  pattern: |-
    language json
    `"old": $_` => .
  file: a.json
  input: |
    {
      "a": 1,
      "old": 2,
    }
  output: |
    {
      "a": 1,
    }
- name: a deleted value takes its pair along
  pattern: |-
    language json
    `null` => .
  file: a.json
  input: |
    { "a": null, "b": [null, 1, null] }
  output: |
    { "b": [1] }
- name: one pair becomes two
  pattern: |-
    language json
    `"size": $v` => `"width": $v, "height": $v`
  file: a.json
  input: |
    {
    	"size": 1,
    	"a": 2
    }
  output: |
    {
    	"width": 1, "height": 1,
    	"a": 2
    }
- name: a pair after the last, which has a comment
  pattern: |-
    language json
    `{ $p }` => `{ $p, "z": 0 }`
  file: a.json
  input: |
    {
      "a": 1 // about a
    }
  output: |
    {
      "a": 1, // about a
      "z": 0
    }
- name: a pair added to nothing
  pattern: |-
    language json
    `{ $p }` => `{ $p, "z": 0 }`
  file: a.json
  input: |
    {}
  output: |
    { "z": 0 }
- name: two items for one value
  pattern: |-
    language json
    `"files": [$f]` => `"file": $f`
  file: a.json
  input: |
    [{ "files": ["a",] }, { "files": ["a", "b"] }, { "files": [] }]
  output: |
    [{ "file": "a" }, { "files": ["a", "b"] }, { "files": [] }]
  withheld: true
- name: a number is no key
  pattern: |-
    language json
    `"id": $v` => `$v: true`
  file: a.json
  input: |
    [{ "id": "a" }, { "id": 1 }]
  output: |
    [{ "a": true }, { "id": 1 }]
  withheld: true
- name: the text of a string keeps its escapes
  pattern: |-
    language json
    `"name": "$v"` => `"title": "The $v"`
  file: a.json
  input: |
    { "name": "a \"b\"\n" }
  output: |
    { "title": "The a \"b\"\n" }
- name: new lines take the file's tabs
  pattern: |-
    language json
    `"main": $v` => `"exports": {
      ".": $v
    }`
  file: a.json
  input: |
    {
    	"main": [
    		"a"
    	]
    }
  output: |
    {
    	"exports": {
    		".": [
    			"a"
    		]
    	}
    }
- name: a comment with no place to go
  pattern: |-
    language json
    `"a": [$_]` => `"a": true`
  file: a.json
  input: |
    { "a": [1 /* why */] }
  output: |
    { "a": true }
  unsafe: true
- name: a file keeps its one value
  pattern: |-
    language json
    `[]` => .
  file: a.json
  input: |
    []
  withheld: true
