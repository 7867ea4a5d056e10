- name: Only the matched range changes
  pattern: "`old($a)` => `fresh($a)`"
  file: a.js
  input: |
    const  x = old( 1 ) ;  // keep
    older(2);
  output: |
    const  x = fresh(1) ;  // keep
    older(2);

- name: A list keeps its own separators, layout and comments
  pattern: "`old($args)` => `fresh($args)`"
  file: a.js
  input: |
    old(/* a */ 1,2, /* b */ 3 /* c */);
    old();
    older(1);
  output: |
    fresh(/* a */ 1,2, /* b */ 3 /* c */);
    fresh();
    older(1);

- name: A list can be spliced among other items
  pattern: "`old($args)` => `fresh(first, $args, last)`"
  file: a.js
  input: |
    old(1, 2);
    older(1);
  output: |
    fresh(first, 1, 2, last);
    older(1);

- name: The range of a list includes its trailing comma
  pattern: "`old($args)` where $args => `none`"
  file: a.js
  input: |
    old(1, 2,);
    older(1,);
  output: |
    old(none);
    older(1,);

- name: Bound text keeps its quotes and can be used twice or dropped
  pattern: "`pick($a, $b, $c)` => `pick($b, $a, $a)`"
  file: a.js
  input: |
    pick("x", 'y', z);
    pick(1, 2);
  output: |
    pick('y', "x", "x");
    pick(1, 2);

- name: Rewriting a variable changes only what it is bound to
  pattern: "`$obj.substr($_)` where $obj => `String($obj)`"
  file: a.js
  input: |
    a . substr( 1,2 );
    a.slice(1);
  output: |
    String(a) . substr( 1,2 );
    a.slice(1);

- name: A bracketed metavariable joins a longer name
  pattern: "`getter($name)` => `$[name]Getter()`"
  file: a.js
  input: |
    getter(size);
    setter(size);
  output: |
    sizeGetter();
    setter(size);

- name: Metavariables are filled inside strings and comments of the replacement
  pattern: "`trace($x)` => `log('$x is', $x) /* was $x */`"
  file: a.js
  input: |
    trace(count);
    track(count);
  output: |
    log('count is', count) /* was count */;
    track(count);

- name: Escaped backticks produce a template
  pattern: "`greet($who)` => `\\`Hi ${$who}\\``"
  file: a.js
  input: |
    greet(name);
    meet(name);
  output: |
    `Hi ${name}`;
    meet(name);

- name: A backslash and n in a replacement is a line break
  pattern: "`both($a, $b)` => `$a();\\n$b()`"
  file: a.js
  input: |
    both(f, g);
    both(f);
  output: |
    f();
    g();
    both(f);

- name: Rewriting the content of a string keeps its quotes
  pattern: '`load(''$path'')` where { $path <: "old", $path => `new` }'
  file: a.js
  input: |
    load("old");
    load('older');
  output: |
    load("new");
    load('older');

- name: A statement list keeps its line breaks and comments
  pattern: "`function $name() { $body }` => `const $name = () => { $body };`"
  file: a.js
  input: |
    function f() {
      // first
      one();

      two(); // last
      three();
    }
    function g(a) {}
  output: |
    const f = () => { // first
      one();

      two(); // last
      three(); };
    function g(a) {}

- name: A nested match is rewritten inside the variable that carries it
  pattern: "`old($a)` => `fresh($a)`"
  file: a.js
  input: |
    old(old(old(1)), older(2));
  output: |
    fresh(fresh(fresh(1)), older(2));

- name: A nested rewrite is lost when the outer replacement drops it
  pattern: "`wrap($a, $b)` => `$a`"
  file: a.js
  input: |
    wrap(wrap(1, 2), wrap(3, 4));
    wrap(5);
  output: |
    1;
    wrap(5);

- name: A rewrite of a variable shows in the outer replacement
  pattern: "`call($f, $x)` => `$f($x)` where $x => `[$x]`"
  file: a.js
  input: |
    call(g, 1);
    call(g);
  output: |
    g([1]);
    call(g);

- name: A replacement sees the rewrite of a variable it uses
  pattern: "`f($a, $b)` where { $b => `q`, $a => `[$b]` }"
  file: a.js
  input: |
    f(1, 2);
    f(1);
  output: |
    f([q], q);
    f(1);

- name: A rewritten item shows in the rewrite of its list
  pattern: "`f($args)` where { $args <: [$a, $_], $a => `p`, $args => `[$args]` }"
  file: a.js
  input: |
    f(1, 2);
    f(1);
  output: |
    f([p, 2]);
    f(1);

- name: The last of two rewrites of one node wins
  pattern: "`f($a, $_)` where { $a => `first`, $a => `second` }"
  file: a.js
  input: |
    f(1, 2);
    g(1, 2);
  output: |
    f(second, 2);
    g(1, 2);

- name: Rewriting a repeated metavariable changes every occurrence
  pattern: "`$x && $x.$_` where $x => `y`"
  file: a.js
  input: |
    a && a.b;
    a && c.b;
  output: |
    y && y.b;
    a && c.b;

- name: Replacement text is not matched again
  pattern: "`f($a)` => `f(f($a))`"
  file: a.js
  input: |
    f(1);
    g(1);
  output: |
    f(f(1));
    g(1);

- name: Deleting a statement removes its line
  pattern: debugger_statement() => .
  file: a.js
  input: |
    function f() {
      one();
      debugger;
      two();
    }
  output: |
    function f() {
      one();
      two();
    }

- name: Deleting a call removes the semicolon left behind
  pattern: "`log($_)` => ."
  file: a.js
  input: |
    one();
    log(1);
    two(); log(2); three();
  output: |
    one();
    two();  three();

- name: Blank lines around a deleted statement stay
  pattern: "`log($_)` => ."
  file: a.js
  input: |
    one();

    log(
      1
    );

    two();
  output: |
    one();


    two();

- name: Deleting an item removes the comma after it
  pattern: "`drop` => ."
  file: a.js
  input: |
    f(drop, a);
    f(a, drop, b);
    x = [drop, drop, keep];
  output: |
    f( a);
    f(a,  b);
    x = [  keep];

- name: Deleting the last item removes the comma before it
  pattern: "`drop` => ."
  file: a.js
  input: |
    f(a, drop);
    x = [a, b, drop];
    g(drop);
  output: |
    f(a );
    x = [a, b ];
    g();

- name: Deleting a property removes one comma
  pattern: "`legacy: $_` => ."
  file: a.js
  input: |
    a = {
      legacy: true,
      modern: 1,
    };
    b = {
      modern: 1,
      legacy: { x: 1, y: 2 },
    };
  output: |
    a = {
      
      modern: 1,
    };
    b = {
      modern: 1,
      
    };

- name: Deleting one declarator keeps the others
  pattern: variable_declarator(name=`unused`) => .
  file: a.js
  input: |
    let unused = 1, kept = 2;
  output: |
    let  kept = 2;

- name: Deleting the only declarator removes the declaration
  pattern: variable_declarator(name=`unused`) => .
  file: a.js
  input: |
    one();
    const unused = 1;
    const kept = 2;
  output: |
    one();
     
    const kept = 2;

- name: Deleting an import specifier keeps the others
  pattern: import_specifier(name=`old`) => .
  file: a.js
  input: |
    import { old, a } from 'x';
    import { b, old as o } from 'y';
  output: |
    import {  a } from 'x';
    import { b  } from 'y';

- name: Deleting the only import specifier removes the import
  pattern: import_specifier(name=`old`) => .
  file: a.js
  input: |
    import { old } from 'x';
    import { kept } from 'y';
  output: |

    import { kept } from 'y';

- name: Deleting the body of an arrow leaves an empty block
  pattern: "`log($_)` => ."
  file: a.js
  input: |
    items.forEach((x) => log(x));
    items.forEach((x) => use(x));
  output: |
    items.forEach((x) =>{} );
    items.forEach((x) => use(x));

- name: Deleting the body of an if keeps the semicolon
  pattern: "`log($_)` => ."
  file: a.js
  input: |
    if (a) log(1);
    next();
  output: |
    if (a) ;
    next();

- name: Deleting a class member removes its line
  pattern: method_definition(name="legacy") => .
  file: a.js
  input: |
    class A {
      legacy() {
        return 1;
      }
      modern() {}
    }
  output: |
    class A {
      modern() {}
    }

- name: Deleting a JSX attribute leaves the others
  pattern: jsx_attribute(name="testId") => .
  file: a.jsx
  input: |
    a = <p testId="x" id="y">hi</p>;
  output: |
    a = <p  id="y">hi</p>;

- name: Deleting a type annotation removes its colon and keeps the comma
  pattern: type_annotation(type=`any`) => .
  file: a.ts
  input: |
    function f(a: any, b: string, c: any) {}
  output: |
    function f(a, b: string, c) {}

- name: Deleting a whole list empties it
  pattern: "`reset($args)` where $args => ."
  file: a.js
  input: |
    reset(1, 2);
    preset(1, 2);
  output: |
    reset();
    preset(1, 2);

- name: A JSX element is rebuilt from its attributes and children
  pattern: "`<Old $attrs>$children</Old>` => `<New $attrs>$children</New>`"
  file: a.jsx
  input: |
    a = <Old id="x" {...rest}>one <Old>{two}</Old></Old>;
    b = <Old />;
  output: |
    a = <New id="x" {...rest}>one <New >{two}</New></New>;
    b = <Old />;

- name: Appending to a list reuses its separator
  pattern: "`f($args)` where $args += `z`"
  file: a.js
  input: |
    f(a, b);
    f(
      a,
      b
    );
    g(a, b);
  output: |
    f(a, b, z);
    f(
      a,
      b,
      z
    );
    g(a, b);

- name: Appending text that starts with a comma does not double it
  pattern: "`f($args)` where $args += `, z`"
  file: a.js
  input: |
    f(a);
    f(a, b);
    g(a);
  output: |
    f(a, z);
    f(a, b, z);
    g(a);

- name: Appending to a statement starts a new line
  pattern: "`open();` as $s where $s += `check();`"
  file: a.js
  input: |
    open();
    close();
  output: |
    open();
    check();
    close();

- name: Appending to a statement list reuses its line break and indentation
  pattern: "`function f() { $body }` where $body += `three();`"
  file: a.js
  input: |
    function f() {
      one();
      two();
    }
    function g() {}
  output: |
    function f() {
      one();
      two();
      three();
    }
    function g() {}

- name: Appending to an expression adds no separator, keeps order and drops repeats
  pattern: "`use($a, $_)` where { $a += `.x`, $a += `.y`, $a += `.y` }"
  file: a.js
  input: |
    use(o, 1);
    use(o);
  output: |
    use(o.x.y, 1);
    use(o);

- name: An append follows the replacement of the same node
  pattern: "`use($a, $_)` where { $a += `.x`, $a => `p` }"
  file: a.js
  input: |
    use(o, 1);
    use(o);
  output: |
    use(p.x, 1);
    use(o);

- name: Rewriting an absent field matches but changes nothing
  pattern: function_declaration(name=`f`, $async) where $async => `async`
  file: a.js
  input: |
    function f() {}
    function g() {}
  matches:
    - function f() {}

- name: A comment can be rewritten
  pattern: "`// TODO: $what` => `// FIXME: $what`"
  file: a.js
  input: |
    // TODO: tidy up
    // NOTE: keep
    run();
  output: |
    // FIXME: tidy up
    // NOTE: keep
    run();

- name: A raw snippet is filled like any other
  pattern: "`old($a)` => raw`fresh($a)`"
  file: a.js
  input: |
    old(1);
    older(1);
  output: |
    fresh(1);
    older(1);

- name: A wildcard is refused in a replacement
  pattern: "`old($_)` => `fresh($_)`"
  file: a.js
  input: |
    old(1);
  rejected: true

- name: An append inside a replaced node survives only where it is carried over
  pattern: "`f($a, $b)` => `g($a)` where { $a += `.x`, $b += `.y` }"
  file: a.js
  input: |
    f(o, p);
    f(o);
  output: |
    g(o.x);
    f(o);
