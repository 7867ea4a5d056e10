# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: a sum inside a product
  pattern: |-
    language java
    `twice($n)` => `$n * 2`
  file: A.java
  input: |
    class A { int n = twice(a + b) + twice(c ? 1 : 2) + twice((int) d) + 8 / twice(e); }
  output: |
    class A { int n = (a + b) * 2 + (c ? 1 : 2) * 2 + (int) d * 2 + 8 / (e * 2); }
- name: receivers
  pattern: |-
    language java
    `str($x)` => `$x.toString()`
  file: A.java
  input: |
    class A { Object o = f(str((T) a), str(a + b), str(new T()), str(a[0]), str(i++), str(new int[1])); }
  output: |
    class A { Object o = f(((T) a).toString(), (a + b).toString(), new T().toString(), a[0].toString(), (i++).toString(), new int[1].toString()); }
- name: an array that is made and indexed
  pattern: |-
    language java
    `first($x)` => `$x[0]`
  file: A.java
  input: |
    class A { int n = first(new int[3]); }
  output: |
    class A { int n = (new int[3])[0]; }
- name: a cast before a sign
  pattern: |-
    language java
    `box($x)` => `(Integer) $x`
  file: A.java
  input: |
    class A { Object o = f(box(-n), box(!b), box(a + b), box(++n)); }
  output: |
    class A { Object o = f((Integer) (-n), (Integer) !b, (Integer) (a + b), (Integer) (++n)); }
- name: a primitive cast before a sign
  pattern: |-
    language java
    `trunc($x)` => `(int) $x`
  file: A.java
  input: |
    class A { int n = trunc(-d); }
  output: |
    class A { int n = (int) -d; }
- name: a cast of a lambda
  pattern: |-
    language java
    `task($x)` => `(Runnable) $x`
  file: A.java
  input: |
    class A { Object o = task(() -> go()); void f() { task(() -> go()).run(); } }
  output: |
    class A { Object o = (Runnable) () -> go(); void f() { ((Runnable) () -> go()).run(); } }
- name: two minus signs
  pattern: |-
    language java
    `negate($n)` => `-$n`
  file: A.java
  input: |
    class A { int n = negate(-step); }
  output: |
    class A { int n = -(-step); }
- name: a switch as a receiver
  pattern: |-
    language java
    `str($x)` => `$x.name()`
  file: A.java
  input: |
    class A { Object o = str(switch (k) { default -> a; }); }
  output: |
    class A { Object o = (switch (k) { default -> a; }).name(); }
- name: ternaries
  pattern: |-
    language java
    `pick($c, $a, $b)` => `$c ? $a : $b`
  file: A.java
  input: |
    class A { Object o = f(pick(a ? b : c, d, e ? g : h), "" + pick(a, b, c), pick(a, b, n = 1)); }
  output: |
    class A { Object o = f((a ? b : c) ? d : e ? g : h, "" + (a ? b : c), a ? b : (n = 1)); }
- name: an assignment as an operand
  pattern: |-
    language java
    `isNull($a)` => `$a == null`
  file: A.java
  input: |
    class A { boolean b = isNull(line = read()) || !isNull(c); }
  output: |
    class A { boolean b = (line = read()) == null || !(c == null); }
- name: a new assignment after an operator
  pattern: |-
    language java
    `set($a, $b)` => `$a = $b`
  file: A.java
  input: |
    class A { boolean b = ok && set(c, true); }
  output: |
    class A { boolean b = ok && (c = true); }
- name: instanceof
  pattern: |-
    language java
    `isText($a)` => `$a instanceof String`
  file: A.java
  input: |
    class A { boolean b = !isText(a) && isText(c ? d : e); }
  output: |
    class A { boolean b = !(a instanceof String) && (c ? d : e) instanceof String; }
- name: a value is no statement
  pattern: |-
    language java
    `$m.get($k)` => `$m[$k]`
  file: A.java
  input: |
    class A { void f() { m.get(1); use(m.get(2)); for (;; m.get(3)) {} } }
  output: |
    class A { void f() { m.get(1); use(m[2]); for (;; m.get(3)) {} } }
  withheld: true
- name: a value in a switch's rule
  pattern: |-
    language java
    `$m.get($k)` => `$m[$k]`
  file: A.java
  input: |
    class A { int f() { switch (k) { default -> m.get(1); } return switch (k) { default -> m.get(2); }; } }
  output: |
    class A { int f() { switch (k) { default -> m.get(1); } return switch (k) { default -> m[2]; }; } }
  withheld: true
- name: two statements under a bare if
  pattern: |-
    language java
    `reset($x);` => `stop($x); start($x);`
  file: A.java
  input: |
    class A { void f() { if (stale) reset(t); else go(); } }
  output: |
    class A { void f() { if (stale) { stop(t); start(t); } else go(); } }
- name: a dangling else
  pattern: |-
    language java
    `close($x);` => `if ($x != null) $x.close();`
  file: A.java
  input: |
    class A { void f() { if (done) close(t); else go(); } }
  output: |
    class A { void f() { if (done) { if (t != null) t.close(); } else go(); } }
- name: a declaration under a bare if
  pattern: |-
    language java
    `load($x);` => `var r = load($x);`
  file: A.java
  input: |
    class A { void f() { if (a) load(t); load(u); } }
  output: |
    class A { void f() { if (a) { var r = load(t); } var r = load(u); } }
- name: a statement in a switch's rule
  pattern: |-
    language java
    `fail($x);` => `return $x;`
  file: A.java
  input: |
    class A { int f() { switch (k) { case 1 -> fail(1); default -> {} } return 0; } }
  output: |
    class A { int f() { switch (k) { case 1 -> { return 1; } default -> {} } return 0; } }
- name: a statement as a lambda's body
  pattern: |-
    language java
    `fail($m)` => `throw new E($m)`
  file: A.java
  input: |
    class A { Runnable r = () -> fail("no"); }
  output: |
    class A { Runnable r = () -> { throw new E("no"); }; }
- name: a deleted call
  pattern: |-
    language java
    `trace($_)` => .
  file: A.java
  input: |
    class A {
        void f() {
            trace(1); // why
            if (a) trace(2);
            on(() -> trace(3));
        }
    }
  output: |
    class A {
        void f() {
            if (a) {}
            on(() -> {});
        }
    }
- name: a deleted operand
  pattern: |-
    language java
    `trace($_)` => .
  file: A.java
  input: |
    class A { int n = a - trace(1); }
  withheld: true
- name: a deleted receiver
  pattern: |-
    language java
    `db()` => .
  file: A.java
  input: |
    class A { void f() { db().close(); } }
  withheld: true
- name: a deleted method's annotations and documentation
  pattern: |-
    language java
    method_declaration(name=`legacy`) => .
  file: A.java
  input: |
    class A {
        int n;

        /** Old. */
        @Deprecated
        void legacy() {}

        void wipe() {}
    }
  output: |
    class A {
        int n;

        void wipe() {}
    }
- name: a deleted constant's documentation
  pattern: |-
    language java
    enum_constant(name=`OLD`) => .
  file: A.java
  input: |
    enum E {
        /** Old. */
        OLD,
        KEEP
    }
  output: |
    enum E {
        KEEP
    }
- name: the last constant before members
  pattern: |-
    language java
    enum_constant(name=`OLD`) => .
  file: A.java
  input: |
    enum E { KEEP, OLD; int n; }
  output: |
    enum E { KEEP; int n; }
- name: the only exception and the only interface
  pattern: |-
    language java
    `Old` => .
  file: A.java
  input: |
    class A implements Old { void f() throws Old {} void g() throws Old, E {} }
  output: |
    class A { void f() {} void g() throws E {} }
- name: one of several caught types
  pattern: |-
    language java
    `Old` => .
  file: A.java
  input: |
    class A { void f() { try {} catch (Old | E e) {} try {} catch (E | Old e) {} } }
  output: |
    class A { void f() { try {} catch (E e) {} try {} catch (E e) {} } }
- name: a try needs a catch
  pattern: |-
    language java
    catch_clause() => .
  file: A.java
  input: |
    class A { void f() { try { go(); } catch (E e) {} } }
  withheld: true
- name: a deleted annotation
  pattern: |-
    language java
    `@Old` => .
  file: A.java
  input: |
    class A {
        @Old
        void f(@Old int n) {}
        @Old public int m;
    }
  output: |
    class A {
        void f(int n) {}
        public int m;
    }
- name: modifiers and annotations
  pattern: |-
    language java
    `$m void old($p) { $b }` => `$m void fresh(Cx cx, $p) { $b }`
  file: A.java
  input: |
    class A {
        @Override
        public static void old(final int n) throws E { go(); }
    }
  output: |
    class A {
        @Override
        public static void fresh(Cx cx, final int n) throws E { go(); }
    }
- name: throws with no place to go
  pattern: |-
    language java
    `void old() { $b }` => `Runnable old = () -> { $b };`
  file: A.java
  input: |
    class A { void old() throws E { go(); } }
  withheld: true
- name: type arguments
  pattern: |-
    language java
    `$o.<$t>old($a)` => `$o.<$t>fresh($a)`
  file: A.java
  input: |
    class A { Object o = Lists.<String>old(a); }
  output: |
    class A { Object o = Lists.<String>fresh(a); }
- name: a variadic parameter stays last
  pattern: |-
    language java
    `void log($p) { $b }` => `void log($p, int level) { $b }`
  file: A.java
  input: |
    class A { void log(String... parts) { go(); } }
  withheld: true
- name: two arguments for one place
  pattern: |-
    language java
    `size($x)` => `$x.length`
  file: A.java
  input: |
    class A { int n = size(a, b); }
  withheld: true
- name: elements with a trailing comma become arguments
  pattern: |-
    language java
    `new int[] { $a }` => `ints($a)`
  file: A.java
  input: |
    class A { int[] n = new int[] { 1, 2, }; }
  output: |
    class A { int[] n = ints(1, 2); }
- name: a text block keeps its value
  pattern: |-
    language java
    `run($q);` => `if (ok) {
      run($q);
    }`
  file: A.java
  input: |
    class A {
        void f() {
            run("""
                a
                  b
                """);
        }
    }
  output: |
    class A {
        void f() {
            if (ok) {
                run("""
                a
                  b
                """);
            }
        }
    }
- name: the text of a text block in a plain string
  pattern: |-
    language java
    `say("$s")` => `tell("$s", 1)`
  file: A.java
  input: |
    class A { void f() { say("""
        a"""); } }
  output: |
    class A { void f() { tell("""
        a""", 1); } }
- name: a comment in a chain
  pattern: |-
    language java
    `$o.old()` => `$o.fresh()`
  file: A.java
  input: |
    class A {
        Object s = text
            // why
            .old();
    }
  output: |
    class A {
        Object s = text
            // why
            .fresh();
    }
- name: a comment with no place to go
  pattern: |-
    language java
    `new Integer($_)` => `ZERO`
  file: A.java
  input: |
    class A { Object n = new Integer(0 /* none */); }
  output: |
    class A { Object n = ZERO; }
  unsafe: true
- name: a lambda's parameter gets its brackets
  pattern: |-
    language java
    lambda_expression(parameters=`e` as $p) where { $p => `e, cx` }
  file: A.java
  input: |
    class A { Object o = e -> 1; }
  output: |
    class A { Object o = (e, cx) -> 1; }
- name: a surplus semicolon in a lambda
  pattern: |-
    language java
    `halt($a)` => `stop($a);`
  file: A.java
  input: |
    class A { Object o = () -> halt(1); void f() { on(() -> halt(2)); halt(3); } }
  output: |
    class A { Object o = () -> stop(1); void f() { on(() -> stop(2)); stop(3); } }
- name: a lambda as a receiver or an operand
  pattern: |-
    language java
    `run($t)` => `$t.run()`
  file: A.java
  input: |
    class A { void f() { run(a ? b : c); run((T) d); } }
  output: |
    class A { void f() { (a ? b : c).run(); ((T) d).run(); } }
- name: a comment that ends the last argument
  pattern: |-
    language java
    `f($a)` => `g($a, 1)`
  file: A.java
  input: |
    class A {
        int n = f(
            a // why
        );
    }
  output: |
    class A {
        int n = g(
            a, // why
            1
        );
    }
- name: a final variable
  pattern: |-
    language java
    `$t $n = old();` => `var $n = fresh();`
  file: A.java
  input: |
    class A { void f() { final int a = old(); int b = old(); } }
  output: |
    class A { void f() { final int a = old(); var b = fresh(); } }
