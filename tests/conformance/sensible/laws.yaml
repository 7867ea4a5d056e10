# Model-written. Grit's result for each of these breaks the law of rewriting that is named above it.

# Law 2, a capture stays whole. Grit gives `a + b * 2`.
- name: parentheses are added for precedence
  pattern: "`double($x)` => `$x * 2`"
  file: a.js
  input: |
    y = double(a + b);
    z = triple(a);
  output: |
    y = (a + b) * 2;
    z = triple(a);

# Law 1, only the difference changes. Grit drops the semicolon.
- name: a declaration keeps its semicolon
  pattern: "`var $name = $value` => `let $name = $value`"
  file: a.js
  input: |
    var a = 1;
    const b = 2;
  output: |
    let a = 1;
    const b = 2;

# Law 1, only the difference changes. Grit writes the quotes of the replacement.
- name: parts of a string are taken greedily, and the string keeps its quotes
  pattern: "`'lib/$dir/$name'` => `'$dir:$name'`"
  file: a.js
  input: |
    import a from "lib/x/y/z";
    import b from 'lib/x';
  output: |
    import a from "x/y:z";
    import b from 'lib/x';

# Law 3, the neighbours stay. Grit leaves `// how` above the next statement.
- name: a deleted statement takes its own trailing comment along
  pattern: "`log($_);` => ."
  file: a.js
  input: |
    one();
    // why
    log(1); // how
    two();
  output: |
    one();
    // why
    two();

# Law 1, only the difference changes. Grit leaves the list without its trailing comma.
- name: appending keeps the trailing comma
  pattern: "`f({ $props })` where $props += `z: 3`"
  file: a.js
  input: |
    f({
      a: 1,
      b: 2,
    });
    g({ a: 1 });
  output: |
    f({
      a: 1,
      b: 2,
      z: 3,
    });
    g({ a: 1 });

# Law 5, new lines take the file's layout. Grit does not indent them.
- name: new lines are indented for their place
  pattern: |-
    `guard($x);` => `if (!$x) {
      return;
    }`
  file: a.js
  input: |
    function f() {
        guard(a);
        other(a);
    }
  output: |
    function f() {
        if (!a) {
            return;
        }
        other(a);
    }
