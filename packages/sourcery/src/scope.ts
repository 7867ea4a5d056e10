import { groupBy } from "@rulemark/diagnostics";
import { isPlainName, type WordIndex } from "@rulemark/gritql";
import { findTermsAround, slot, type Term } from "./term.ts";

const SCOPE_KINDS = new Set(["module", "function_definition", "class_definition", "lambda"]);

/** The module, class, function or lambda whose code the term is. A definition's name belongs outside it. */
export function scopeOf(term: Term): Term {
  let inner = term;
  for (let { parent } = term; parent; inner = parent, { parent } = parent) {
    const isInside = parent.kind === "module" || inner.slot === "body" || inner.slot === "parameters";
    if (SCOPE_KINDS.has(parent.kind) && isInside) return parent;
  }
  return inner;
}

/** The names that each scope of a file binds. Each name is looked up when it is first asked for. */
export class Bindings {
  private readonly module: Term;
  private readonly words: WordIndex;
  private readonly byName = new Map<string, ReadonlyMap<Term, readonly Term[]>>();
  private imported: ReadonlyMap<string | undefined, readonly Term[]> | undefined;

  constructor(module: Term, words: WordIndex) {
    this.module = module;
    this.words = words;
  }

  /** The items of all the file's import statements, by the name that they bind. */
  get imports(): ReadonlyMap<string | undefined, readonly Term[]> {
    this.imported ??= groupBy(
      findTermsAround(this.module, [this.words.offsetsOf("import")])
        .flatMap((statement) => slot(statement, "names"))
        .filter(({ kind }) => kind === "imported"),
      boundName,
    );
    return this.imported;
  }

  /** What binds the name in the nearest scope that has it, in source order: parameters, imports, definitions and targets. */
  of(name: string, use: Term): readonly Term[] {
    // Callers also ask about dotted names and the values of literals.
    if (!/^[^\s.]+$/.test(name)) return [];
    const byScope = this.findBindings(name);
    const own = scopeOf(use);
    for (let scope = own; ; scope = scopeOf(scope)) {
      // A class's names are not visible in its methods.
      const found = scope === own || scope.kind !== "class_definition" ? byScope.get(scope) : undefined;
      if (found || !scope.parent) return found ?? [];
    }
  }

  /** The dotted name that a name or a chain of attributes stands for, through the file's imports. */
  qualifiedName(term: Term): string | undefined {
    const written = dottedName(term);
    if (written === undefined) return undefined;
    const [head = "", ...rest] = written.split(".");
    if (!this.imports.has(head)) return written;
    const imported = this.of(head, term).findLast(({ kind }) => kind === "imported");
    const name = slot(imported, "name")[0]?.value;
    const module = slot(imported?.parent, "module")[0]?.value;
    const isRenamed = module !== undefined || slot(imported, "alias").length > 0;
    return isRenamed ? [module, name, ...rest].filter(Boolean).join(".") : written;
  }

  private findBindings(name: string): ReadonlyMap<Term, readonly Term[]> {
    let byScope = this.byName.get(name);
    if (!byScope) {
      const offsets = isPlainName(name) ? this.words.offsetsOfName(name) : this.words.offsetsOf(name);
      const terms = findTermsAround(this.module, [offsets]).filter((term) => boundName(term) === name);
      byScope = groupBy(
        terms.sort((a, b) => a.start - b.start),
        scopeOf,
      );
      this.byName.set(name, byScope);
    }
    return byScope;
  }
}

export function dottedName(term: Term | undefined): string | undefined {
  if (term?.kind !== "attribute") return term?.kind === "identifier" ? term.value : undefined;
  const object = dottedName(slot(term, "object")[0]);
  return object && `${object}.${slot(term, "attribute")[0]?.value}`;
}

function boundName(term: Term): string | undefined {
  switch (term.kind) {
    case "imported":
      return (slot(term, "alias")[0] ?? slot(term, "name")[0])?.value?.split(".")[0];
    case "parameter":
    case "function_definition":
    case "class_definition":
      return slot(term, "name")[0]?.value;
    case "identifier":
      return isTarget(term) ? term.value : undefined;
    case "name":
      return term.slot === "alias" && term.parent?.kind !== "imported" ? term.value : undefined;
    default:
      return undefined;
  }
}

function isTarget({ parent, slot: name }: Term): boolean {
  if (parent?.kind === "tuple" || parent?.kind === "list") return isTarget(parent);
  if (name === "left") return /^(?:assignment|for_statement|for_in_clause)$/.test(parent?.kind ?? "");
  return name === "alias" || (name === "name" && parent?.kind === "named_expression");
}
