import type { Diagnostic, EmbeddedText } from "@rulemark/diagnostics";
import type { Definition, GritDefinition, Program } from "../ast.ts";
import { type ParsedProgram, parseProgram } from "../parse/parse-program.ts";

/** GritQL that every rule can call. */
export interface LibrarySource {
  readonly source: EmbeddedText;
  /** Set for a rule: its root pattern is called by this name, and its definitions are private. */
  readonly callableAs?: string;
  readonly match?: Program["match"];
}

export interface Callee {
  readonly definition: Definition;
  readonly program: Program;
  /** A rule's root pattern, which expects `$match`. */
  readonly isRule?: boolean;
}

const indexes = new WeakMap<readonly LibrarySource[], LibraryIndex>();

/** The definitions of a project's libraries by name. A rule is parsed only when something calls it. */
export class LibraryIndex {
  private readonly definitions = new Map<string, Callee[]>();
  private readonly rules = new Map<string, LibrarySource[]>();
  private readonly parsedRules = new Map<LibrarySource, Callee | undefined>();
  private readonly broken: { readonly text: string; readonly problems: ParsedProgram["problems"] }[] = [];

  static of(libraries: readonly LibrarySource[]): LibraryIndex {
    const index = indexes.get(libraries) ?? new LibraryIndex(libraries);
    indexes.set(libraries, index);
    return index;
  }

  private constructor(libraries: readonly LibrarySource[]) {
    for (const library of libraries) {
      if (library.callableAs !== undefined) {
        addTo(this.rules, comparable(library.callableAs), library);
        continue;
      }
      const { program, problems } = parseProgram(library.source, library.match);
      if (!program) this.broken.push({ text: library.source.text, problems });
      else
        for (const definition of program.definitions)
          addTo(this.definitions, definition.name.text, { definition, program });
    }
  }

  definitionsNamed(name: string): readonly Callee[] {
    return this.definitions.get(name) ?? [];
  }

  rulesNamed(name: string): Callee[] {
    return (this.rules.get(comparable(name)) ?? []).flatMap((library) => this.calleeOf(library) ?? []);
  }

  get names(): string[] {
    return [
      ...this.definitions.keys(),
      ...[...this.rules.values()].flat().map(({ callableAs }) => callableAs ?? ""),
    ];
  }

  /** The syntax error of a library that may have been meant to define this name. */
  errorHiding(name: string): Diagnostic | undefined {
    const rule = this.rules.get(comparable(name))?.[0];
    return (
      (rule && parseProgram(rule.source).problems[0]) ??
      this.broken.find(({ text }) => text.includes(name))?.problems[0]
    );
  }

  private calleeOf(library: LibrarySource): Callee | undefined {
    if (!this.parsedRules.has(library)) {
      const { program } = parseProgram(library.source, library.match);
      this.parsedRules.set(library, program && ruleAsCallee(program, library.callableAs ?? ""));
    }
    return this.parsedRules.get(library);
  }
}

function ruleAsCallee(program: Program, name: string): Callee | undefined {
  const { root } = program;
  if (!root) return undefined;
  const span = { start: root.start, end: root.end };
  const body = { kind: "and", operands: [root], isPredicate: false, ...span } as const;
  const definition: GritDefinition = {
    kind: "pattern",
    name: { text: name, ...span },
    parameters: [],
    body,
    ...span,
  };
  return { definition, program, isRule: true };
}

function comparable(ruleName: string): string {
  return ruleName.replace(/[-_]/g, "").toLowerCase();
}

function addTo<Item>(map: Map<string, Item[]>, key: string, item: Item): void {
  map.set(key, [...(map.get(key) ?? []), item]);
}
