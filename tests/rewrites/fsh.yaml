# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: only the strength changes
  pattern: |-
    language fsh
    `* $p from $v (example)` => `* $p from $v (preferred)`
  file: a.fsh
  input: |
    Profile: A
    Parent: Patient
    * gender   from  Genders (example) // why
  output: |
    Profile: A
    Parent: Patient
    * gender   from  Genders (preferred) // why
- name: a header keeps its metadata and rules
  pattern: |-
    language fsh
    `Profile: Old` => `Profile: New`
  file: a.fsh
  input: |
    Profile: Old
    Parent: Patient // why
    * name MS
  output: |
    Profile: New
    Parent: Patient // why
    * name MS
- name: flags are carried
  pattern: |-
    language fsh
    `* $p 0..1` => `* $p 1..1`
  file: a.fsh
  input: |
    Profile: A
    * name 0..1 MS
    * gender 0..1
  output: |
    Profile: A
    * name 0..1 MS
    * gender 1..1
- name: one rule becomes two at its depth
  pattern: |-
    language fsh
    `* $p 1..1 MS` => `* $p 1..1
    * $p MS`
  file: a.fsh
  input: |
    Profile: A
    * name
      * given 1..1 MS
    * gender MS
  output: |
    Profile: A
    * name
      * given 1..1
      * given MS
    * gender MS
- name: a deleted rule and its comment
  pattern: |-
    language fsh
    `* $_ MS` => .
  file: a.fsh
  input: |
    Profile: A
    * name MS // why
    * gender 1..1
  output: |
    Profile: A
    * gender 1..1
- name: a deleted rule stays as the context of those below it
  pattern: |-
    language fsh
    `* $_ MS` => .
  file: a.fsh
  input: |
    Profile: A
    * gender 1..1
    * name MS
      * given 1..1
  output: |
    Profile: A
    * gender 1..1
    * name
      * given 1..1
- name: a new rule would become the context of those below
  pattern: |-
    language fsh
    `* name MS` => `* name MS
    * gender MS`
  file: a.fsh
  input: |
    Profile: A
    * name MS
      * given 1..1
  withheld: true
- name: one of several types goes
  pattern: |-
    language fsh
    `string` => .
  file: a.fsh
  input: |
    Profile: A
    * value[x] only string or Quantity
    * effective[x] only Period or string
  output: |
    Profile: A
    * value[x] only Quantity
    * effective[x] only Period
- name: a text of several lines keeps its value
  pattern: |-
    language fsh
    `* ^purpose = $t` => `* ^comment = $t`
  file: a.fsh
  input: |
    Profile: A
    * ^purpose = """
        one
          two
        """
  output: |
    Profile: A
    * ^comment = """
        one
          two
        """
- name: the text of a string keeps its quotes
  pattern: |-
    language fsh
    `Title: "$t"` => `Description: "$t"`
  file: a.fsh
  input: |
    Profile: A
    Title: """say "hi" now"""
  output: |
    Profile: A
    Description: """say "hi" now"""
- name: a value cannot go
  pattern: |-
    language fsh
    `true` => .
  file: a.fsh
  input: |
    Instance: A
    * active = true
  withheld: true
- name: a comment inside a rule
  pattern: |-
    language fsh
    `* $p from $_ (example)` => `* $p MS`
  file: a.fsh
  input: |
    Profile: A
    * gender from Genders /* old */ (example)
  output: |
    Profile: A
    * gender /* old */ MS
