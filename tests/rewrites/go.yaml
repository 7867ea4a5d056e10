# Model-written, in the form that laws.yaml describes. With both `withheld` and `output`, only some places are withheld.
- name: a sum inside a product
  pattern: |-
    language go
    `twice($n)` => `$n * 2`
  file: a.go
  input: |
    var w = twice(left+gap) + twice(a<<1) + 8/twice(b)
  output: |
    var w = (left+gap) * 2 + a<<1 * 2 + 8/(b * 2)
- name: a pointer and a receive as receivers
  pattern: |-
    language go
    `size($x)` => `$x.Len()`
  file: a.go
  input: |
    var a, b, c = size(*p), size(<-ch), size(&T{})
  output: |
    var a, b, c = (*p).Len(), (<-ch).Len(), (&T{}).Len()
- name: a number as a receiver
  pattern: |-
    language go
    `str($x)` => `$x.String()`
  file: a.go
  input: |
    var s = str(5 * time.Second)
  output: |
    var s = (5 * time.Second).String()
- name: signs that would fuse
  pattern: |-
    language go
    `neg($n)` => `-$n`
  file: a.go
  input: |
    var a, b = neg(-step), x<neg(1)
  output: |
    var a, b = -(-step), x<(-1)
- name: a division by what a pointer holds
  pattern: |-
    language go
    `div($a, $b)` => `$a/$b`
  file: a.go
  input: |
    var q = div(n, *p)
  output: |
    var q = n/(*p)
- name: operators that would fuse into another
  pattern: |-
    language go
    `both($a, $b)` => `$a&$b`
  file: a.go
  input: |
    var q, r = both(n, ^m), both(n, &m)
  output: |
    var q, r = n&(^m), n&(&m)
- name: a composite literal in a header
  pattern: |-
    language go
    `origin()` => `Point{}`
  file: a.go
  input: |
    func f() {
    	if p == origin() {
    	}
    	for q := origin(); ok; {
    	}
    	switch origin() {
    	}
    	if near(origin()) {
    		p = origin()
    	}
    }
  output: |
    func f() {
    	if p == (Point{}) {
    	}
    	for q := (Point{}); ok; {
    	}
    	switch (Point{}) {
    	}
    	if near(Point{}) {
    		p = Point{}
    	}
    }
- name: a captured literal that comes into a header
  pattern: |-
    language go
    `equal($a, $b)` => `$a == $b`
  file: a.go
  input: |
    func f() {
    	if equal(p, geo.Point{1, 2}) {
    	}
    }
  output: |
    func f() {
    	if p == (geo.Point{1, 2}) {
    	}
    }
- name: a slice literal needs no brackets in a header
  pattern: |-
    language go
    `list($a)` => `[]int{$a}`
  file: a.go
  input: |
    func f() {
    	for range list(1, 2) {
    	}
    }
  output: |
    func f() {
    	for range []int{1, 2} {
    	}
    }
- name: a conversion to a pointer, a channel or a function
  pattern: |-
    language go
    `cast[$t]($x)` => `$t($x)`
  file: a.go
  input: |
    var a, b, c, d = cast[*T](p), cast[<-chan int](q), cast[func()](r), cast[[]byte](s)
  output: |
    var a, b, c, d = (*T)(p), (<-chan int)(q), (func())(r), []byte(s)
- name: an assertion becomes a conversion
  pattern: |-
    language go
    `$x.($t)` => `$t($x)`
  file: a.go
  input: |
    var a, b, c, d = p.(*T), q.(<-chan int), r.(func()), s.([]byte)
  output: |
    var a, b, c, d = (*T)(p), (<-chan int)(q), (func())(r), []byte(s)
- name: a channel of channels
  pattern: |-
    language go
    `[]$t` => `chan $t`
  file: a.go
  input: |
    var a []<-chan int
  output: |
    var a chan (<-chan int)
- name: a comment that would end the statement
  pattern: |-
    language go
    `add($a, $b)` => `$a + $b`
  file: a.go
  input: |
    var n = add(
    	one, // first
    	two,
    )
  output: |
    var n = one + // first
    	two
- name: a comment above a returned value
  pattern: |-
    language go
    `same($v)` => `$v`
  file: a.go
  input: |
    func f() int {
    	return same(
    		// why
    		total,
    	)
    }
  output: |
    func f() int {
    	return (
    		// why
    		total)
    }
- name: a chain keeps its dots at the ends of lines
  pattern: |-
    language go
    `$q.Old($a)` => `$q.New($a)`
  file: a.go
  input: |
    var r = db.
    	// why
    	Old(1).
    	Run()
  output: |
    var r = db.
    	// why
    	New(1).
    	Run()
- name: an argument added to a list of several lines
  pattern: |-
    language go
    `dial($a)` => `dial($a, opts)`
  file: a.go
  input: |
    var c = dial(
    	host,
    	port,
    )
  output: |
    var c = dial(
    	host,
    	port,
    	opts,
    )
- name: an argument wrapped in a list of several lines
  pattern: |-
    language go
    `dial($a)` => `dial(wrap($a))`
  file: a.go
  input: |
    var c = dial(
    	host,
    	port,
    )
  output: |
    var c = dial(
    	wrap(
    		host,
    		port,
    	),
    )
- name: arguments of several lines become elements
  pattern: |-
    language go
    `list($a)` => `[]int{$a}`
  file: a.go
  input: |
    var c = list(
    	1, // one
    	2, // two
    )
  output: |
    var c = []int{
    	1, // one
    	2, // two
    }
- name: a trailing comma in an index
  pattern: |-
    language go
    `$m.Get($k)` => `$m[$k]`
  file: a.go
  input: |
    var v = m.Get(
    	key,
    )
  output: |
    var v = m[key]
- name: the last argument of several lines goes
  pattern: |-
    language go
    `debug` => .
  file: a.go
  input: |
    var c = dial(
    	host,
    	debug)
    var d = dial(host,
    	debug,
    )
  output: |
    var c = dial(
    	host)
    var d = dial(host,
    )
- name: the last argument goes after a comment
  pattern: |-
    language go
    `debug` => .
  file: a.go
  input: |
    var c = dial(host, // where
    	debug)
  output: |
    var c = dial(host, // where
    	)
- name: defer takes only a call
  pattern: |-
    language go
    `closed($c)` => `$c == nil`
  file: a.go
  input: |
    func f() {
    	defer closed(c)
    }
  withheld: true
- name: go takes no brackets
  pattern: |-
    language go
    `wait($c)` => `<-$c`
  file: a.go
  input: |
    func f() {
    	go wait(c)
    }
  withheld: true
- name: a value is no statement
  pattern: |-
    language go
    `check($a)` => `$a != nil`
  file: a.go
  input: |
    func f() {
    	check(err)
    }
  withheld: true
- name: a receive is a statement
  pattern: |-
    language go
    `wait($c)` => `<-$c`
  file: a.go
  input: |
    func f() {
    	wait(done)
    }
  output: |
    func f() {
    	<-done
    }
- name: a statement is no value
  pattern: |-
    language go
    `bump($n)` => `$n++`
  file: a.go
  input: |
    func f() {
    	bump(a)
    	use(bump(b))
    }
  output: |
    func f() {
    	a++
    	use(bump(b))
    }
  withheld: true
- name: a deferred call that goes
  pattern: |-
    language go
    `trace($_)` => .
  file: a.go
  input: |
    func f() {
    	defer trace(1)
    	go trace(2)
    	trace(3) // why
    	work()
    }
  output: |
    func f() {
    	work()
    }
- name: a header's statement goes with its semicolon
  pattern: |-
    language go
    `trace($_)` => .
  file: a.go
  input: |
    func f() {
    	if trace(1); ok {
    	}
    }
  output: |
    func f() {
    	if ok {
    	}
    }
- name: a variadic argument stays last
  pattern: |-
    language go
    `log($a)` => `log($a, now)`
  file: a.go
  input: |
    func f() { log(parts...) }
  withheld: true
- name: a variadic argument is carried
  pattern: |-
    language go
    `log($a)` => `note(ctx, $a)`
  file: a.go
  input: |
    func f() { log(format, parts...) }
  output: |
    func f() { note(ctx, format, parts...) }
- name: a variadic argument is no element
  pattern: |-
    language go
    `list($a)` => `[]int{$a}`
  file: a.go
  input: |
    var c = list(parts...)
  withheld: true
- name: two arguments for one place
  pattern: |-
    language go
    `size($x)` => `$x.Len()`
  file: a.go
  input: |
    var n = size(a, b)
  withheld: true
- name: type parameters and results
  pattern: |-
    language go
    `func old($p) { $b }` => `func fresh($p) { $b }`
  file: a.go
  input: |
    func old(a int) { use(a) }
  output: |
    func fresh(a int) { use(a) }
- name: a method's comments and layout
  pattern: |-
    language go
    `func ($r) Old($p) $t { $b }` => `func ($r) New($p) $t { $b }`
  file: a.go
  input: |
    // Old counts.
    func (s *Set[T]) Old(
    	a int, // why
    ) (n int, err error) { // how
    	return
    }
  output: |
    // Old counts.
    func (s *Set[T]) New(
    	a int, // why
    ) (n int, err error) { // how
    	return
    }
- name: a deleted function's documentation
  pattern: |-
    language go
    `func legacy() { $_ }` => .
  file: a.go
  input: |
    // Section

    // legacy is old.
    //
    //go:noinline
    func legacy() { a() }

    // wipe wipes.
    func wipe() { b() }
  output: |
    // Section

    // wipe wipes.
    func wipe() { b() }
- name: a deleted field's documentation
  pattern: |-
    language go
    field_declaration(name=[`Old`]) => .
  file: a.go
  input: |
    type T struct {
    	Keep int // kept
    	// Old is old.
    	Old int // gone
    	Last int
    }
  output: |
    type T struct {
    	Keep int // kept
    	Last int
    }
- name: a comment above a statement stays
  pattern: |-
    language go
    `var old = $_` => .
  file: a.go
  input: |
    func f() {
    	// Set things up.
    	var old = 1
    	work()
    }
  output: |
    func f() {
    	// Set things up.
    	work()
    }
- name: a constant that others count from
  pattern: |-
    language go
    const_spec(name=[`A`]) => .
  file: a.go
  input: |
    const (
    	A = iota
    	B
    )
  withheld: true
- name: a label stays with a deleted statement
  pattern: |-
    language go
    `trace($_)` => .
  file: a.go
  input: |
    func f() {
    again:
    	trace(1)
    	goto again
    }
  output: |
    func f() {
    again:
    	;
    	goto again
    }
- name: two statements in a header
  pattern: |-
    language go
    `reset($x)` => `stop($x); start($x)`
  file: a.go
  input: |
    func f() {
    	if reset(t); ok {
    	}
    }
  withheld: true
- name: two statements take the file's tabs
  pattern: |-
    language go
    `reset($x)` => `if $x != nil {
      stop($x)
    }
    start($x)`
  file: a.go
  input: |
    func f() {
    	reset(t)
    }
  output: |
    func f() {
    	if t != nil {
    		stop(t)
    	}
    	start(t)
    }
- name: an else that becomes a statement
  pattern: |-
    language go
    `if $c { panic($m) }` => `must(!$c, $m)`
  file: a.go
  input: |
    func f() {
    	if a {
    	} else if n > 1 {
    		panic("no")
    	}
    }
  output: |
    func f() {
    	if a {
    	} else { must(!(n > 1), "no") }
    }
- name: a deleted else
  pattern: |-
    language go
    `if debug { $_ }` => .
  file: a.go
  input: |
    func f() {
    	if a {
    	} else if debug {
    		show()
    	}
    }
  output: |
    func f() {
    	if a {
    	}
    }
- name: a raw string keeps its lines
  pattern: |-
    language go
    `run($q)` => `if ok {
    	run($q)
    }`
  file: a.go
  input: |
    func f() {
    	run(`a
      b`)
    }
  output: |
    func f() {
    	if ok {
    		run(`a
      b`)
    	}
    }
- name: a declaration is no header
  pattern: |-
    language go
    `$a := $b` => `var $a = $b`
  file: a.go
  input: |
    func f() {
    	n := 1
    	if m := 2; ok {
    	}
    }
  output: |
    func f() {
    	var n = 1
    	if m := 2; ok {
    	}
    }
  withheld: true
- name: a short declaration stands only in a function
  pattern: |-
    language go
    `var $a = $b` => `$a := $b`
  file: a.go
  input: |
    var n = 1
  withheld: true
- name: the last import takes its declaration along
  pattern: |-
    language go
    `"os"` as $p where { $p <: within import_spec(), $p => . }
  file: a.go
  input: |
    import (
    	"os"
    )
    import sys "os"
    var n = 1
  output: |
    var n = 1
- name: a struct's tag
  pattern: |-
    language go
    `type $n struct { $f }` => `type $n struct {
    	Base
    	$f
    }`
  file: a.go
  input: |
    type T struct {
    	A int `json:"a"` // why
    }
  output: |
    type T struct {
    	Base
    	A int `json:"a"` // why
    }
- name: a keyed element goes whole
  pattern: |-
    language go
    `Old: $_` => .
  file: a.go
  input: |
    var t = T{
    	Keep: 1,
    	Old:  2, // why
    }
  output: |
    var t = T{
    	Keep: 1,
    }
- name: a comment with no place to go
  pattern: |-
    language go
    `time.Now().Sub($t)` => `elapsed()`
  file: a.go
  input: |
    var d = time.Now().Sub(start /* local */)
  output: |
    var d = elapsed()
  unsafe: true
- name: a function's results are not lost
  pattern: |-
    language go
    `func old($p) { $b }` => `func fresh(ctx Context, $p) { $b }`
  file: a.go
  input: |
    func old(a, b int) { use(a) }
  output: |
    func fresh(ctx Context, a, b int) { use(a) }
- name: two values for one place
  pattern: |-
    language go
    `return $v` => `return wrap($v), nil`
  file: a.go
  input: |
    func f() { return a, b }
  output: |
    func f() { return wrap(a, b), nil }
- name: two values as an operand
  pattern: |-
    language go
    `return $v` => `return !$v`
  file: a.go
  input: |
    func f() { return a, b }
    func g() { return a && b }
  output: |
    func f() { return a, b }
    func g() { return !(a && b) }
  withheld: true
- name: the text of a string between backticks
  pattern: |-
    language go
    `open("$p")` => `read("$p")`
  file: a.go
  input: |
    var a, b = open("a\n"), open(`a\n`)
  output: |
    var a, b = read("a\n"), open(`a\n`)
- name: a body unwrapped
  pattern: |-
    language go
    `if true { $b }` => `$b`
  file: a.go
  input: |
    func f() {
    	if true {
    		// why
    		a()
    		b()
    	}
    }
  output: |
    func f() {
    	// why
    	a()
    	b()
    }
- name: an unused label goes with its loop
  pattern: |-
    language go
    `for { $_ }` => .
  file: a.go
  input: |
    func f() {
    	a()
    all:
    	for { break all }
    }
  output: |
    func f() {
    	a()
    }
- name: a comment after the opening brace stays on its line when a statement is put first
  pattern: |-
    language go
    `func $_() { $body }` where { $body => `start()\n$body` }
  file: a.go
  input: |
    package a

    func run() { //nolint:funlen
    	work()
    }
  output: |
    package a

    func run() { //nolint:funlen
    	start()
    	work()
    }
