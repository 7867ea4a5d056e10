- name: A qualified name is also a type
  pattern: |-
    language go
    `ioutil.Reader` => `io.Reader`
  file: a.go
  input: |
    package a
    func f(r ioutil.Reader) { use(ioutil.Reader) }
  output: |
    package a
    func f(r io.Reader) { use(io.Reader) }

- name: Dots skip parameters
  pattern: |-
    language go
    `func $name($..., ctx context.Context, $...) { $_ }`
  file: a.go
  input: |
    package a
    func a(n int, ctx context.Context) {}
    func b(n int) {}
  matches:
    - func a(n int, ctx context.Context) {}

- name: Dots skip statements
  pattern: |-
    language go
    `func $_() { $... panic($_) }`
  file: a.go
  input: |
    package a
    func a() { one(); panic(1) }
    func b() { panic(1); one() }
  matches:
    - func a() { one(); panic(1) }

- name: A switch binds its cases
  pattern: |-
    language go
    `switch $_ { $cases }` where $cases <: some `case 1: $_`
  file: a.go
  input: |
    package a
    func f() { switch a { case 1: one() }; switch b { case 2: two() } }
  matches:
    - "switch a { case 1: one() }"

- name: The direction of a channel counts
  pattern: |-
    language go
    `chan<- $_`
  file: a.go
  input: |
    package a
    func f(a chan<- int, b <-chan int, c chan int) {}
  matches:
    - chan<- int

- name: An emptied import goes
  pattern: |-
    language go
    import_spec(path=`"log"`) => .
  file: a.go
  input: |
    package a
    import "log"
    import (
    	"log"
    )
    import (
    	"fmt"
    	"log"
    )
  output: |
    package a
    import (
    	"fmt"
    )

- name: A metavariable is a list of type parameters or a block
  pattern: |-
    language go
    `func $_[$_]($_) { if $_ $body }` where $body <: block()
  file: a.go
  input: |
    package a
    func a[T, U any](x T) { if x { one() } }
    func b(x T) { if x { one() } }
  matches:
    - func a[T, U any](x T) { if x { one() } }

- name: A product is no pointer parameter
  pattern: |-
    language go
    `$a * $b`
  file: a.go
  input: |
    package a
    type T struct { next *T }
    func f(t *T) int { return 2 * 3 }
  matches:
    - "2 * 3"
