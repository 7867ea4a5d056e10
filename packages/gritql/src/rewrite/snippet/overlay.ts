import type { Span } from "@rulemark/diagnostics";
import { isListItem, SyntaxNode, TOKEN } from "@rulemark/syntax";
import { AbsentField, type Code, CodeList, isCode } from "../../runtime/bindings.ts";
import { type Form, isComment, isOpener, partsOf, type Twig, wordOf } from "./form.ts";

/** Code that the snippet did not name: a modifier, a type, a comment, a trailing comma. */
export interface FreePart {
  readonly node: SyntaxNode;
  /** The twig whose code it is a part of, and that twig's parts on either side of it. */
  readonly owner: Twig;
  readonly previous: Twig | undefined;
  readonly next: Twig | undefined;
  /** The index of the snippet's next unit. */
  readonly gap: number;
}

/** What a metavariable captured, as far as that is known. A wildcard has no value. */
export interface Captured {
  readonly name: string;
  readonly value: unknown;
}

/** A snippet laid over the code that it matched. */
export class Overlay {
  readonly form: Form;
  readonly span: Span;
  readonly free: FreePart[] = [];
  /** By unit. One that the code lacks, such as a semicolon, has no width. */
  readonly places: Span[] = [];
  readonly nodes: Map<Twig, SyntaxNode> = new Map();
  /** By metavariable, its own place, where a variable that occurs twice has two. */
  readonly captures: Map<Twig, Code | AbsentField> = new Map();
  /** Twigs that matched code of another shape, as a name does that stands for an import. */
  readonly opaque: Set<Twig> = new Set();
  private readonly captured: readonly Captured[];
  private reached: number;

  constructor(form: Form, captured: readonly Captured[], code: SyntaxNode | CodeList) {
    this.form = form;
    this.captured = captured;
    this.span = code;
    this.reached = code.start;
    if (code instanceof SyntaxNode) this.lay(form.root, code);
    else {
      const isInside = ({ start, end }: Span): boolean => code.start <= start && end <= code.end;
      this.layParts(form.root, code.owner, partsOf(code.owner).filter(isInside));
    }
  }

  isAbsent(unit: Twig): boolean {
    const place = this.places[unit.first];
    return place === undefined || place.start === place.end;
  }

  isInOpaque(twig: Twig | undefined): boolean {
    return twig !== undefined && (this.opaque.has(twig) || this.isInOpaque(twig.parent));
  }

  /** The code between a unit and the one before it. */
  gapBefore(unit: number): Span {
    return {
      start: this.places[unit - 1]?.end ?? this.span.start,
      end: this.places[unit]?.start ?? this.span.end,
    };
  }

  private lay(twig: Twig, node: SyntaxNode): void {
    const inner = twig.hole === undefined && !hasKind(node, twig) ? wrappedIn(node, twig) : undefined;
    if (inner) {
      for (const part of partsOf(node)) {
        if (part === inner) this.lay(twig, inner);
        else if (part.start < inner.start) this.leaveFree(part, twig, undefined, twig.parts[0]);
        else this.leaveFree(part, twig, twig.parts.at(-1) ?? twig, undefined);
      }
      return;
    }
    this.nodes.set(twig, node);
    const content = twig.parts[1];
    if (twig.parts.length === 0) this.layUnit(twig, node);
    else if (
      /^parenthesized/.test(twig.kind) &&
      !hasKind(node, twig) &&
      content &&
      node.kind !== "condition"
    ) {
      this.skip(twig.parts[0]);
      this.lay(content, node);
      for (const part of twig.parts.slice(2)) this.skip(part);
    } else this.layParts(twig, node, partsOf(node));
  }

  private layUnit(twig: Twig, node: SyntaxNode): void {
    const word = wordOf(twig);
    const isGuarded = word === "." && node.text === "?.";
    if (isGuarded && twig.parent) {
      const guard = new SyntaxNode(node.parent ?? node, undefined, TOKEN, node.start, node.start + 1);
      this.leaveFree(guard, twig.parent, twig.parent.parts[twig.index - 1], twig);
    }
    if (twig.hole !== undefined) this.captures.set(twig, node);
    this.place({ start: node.start + Number(isGuarded), end: node.end });
  }

  private layParts(twig: Twig, owner: SyntaxNode, parts: readonly SyntaxNode[]): void {
    // A generator that is a call's only argument has the call's parentheses, and is captured with them.
    const isCapturedWhole = !hasKind(owner, twig) && twig.parts.some((part) => this.valueOf(part) === owner);
    const assigned = isCapturedWhole ? undefined : this.assign(twig, owner, parts);
    if (!assigned) {
      const [first, last] = [parts[0] ?? owner, parts.at(-1) ?? owner];
      this.opaque.add(twig);
      this.place({ start: first.start, end: last.end });
      while (this.places.length <= twig.last) this.place({ start: last.end, end: last.end });
      return;
    }
    let next = 0;
    const leaveUpTo = (offset: number, index: number): void => {
      for (let part = parts[next]; part && part.start < offset; part = parts[++next])
        if (part.start >= this.reached) this.leaveFree(part, twig, twig.parts[index - 1], twig.parts[index]);
    };
    for (const part of twig.parts) {
      const code = assigned.get(part);
      const slot = code instanceof CodeList ? code.start : undefined;
      if (isPresent(code)) {
        leaveUpTo(code.start, part.index);
        if (code instanceof SyntaxNode) this.lay(part, code);
        else this.place(code);
      } else {
        // What is missing stands right before the next code if it opens something, and inside any parentheses.
        const following = twig.parts
          .slice(part.index)
          .map((later) => assigned.get(later))
          .find(isPresent);
        if (isOpener(part) && following) {
          leaveUpTo(following.start, part.index);
          this.reached = following.start;
        } else if (slot !== undefined && parts.some(({ text, end }) => text === "(" && end <= slot))
          leaveUpTo(parts.find(({ text }) => text === "(")?.end ?? 0, part.index);
        this.skip(part);
      }
      if (code && part.hole !== undefined) this.captures.set(part, code);
    }
    leaveUpTo(Infinity, twig.parts.length);
  }

  /** The code of each part. Undefined when the code has another shape than the snippet. */
  private assign(
    twig: Twig,
    owner: SyntaxNode,
    parts: readonly SyntaxNode[],
  ): Map<Twig, Code | AbsentField> | undefined {
    const assigned = new Map<Twig, Code | AbsentField>();
    const isNamed = (node: SyntaxNode | undefined): boolean =>
      node !== undefined && !node.isComment && (node.kind !== TOKEN || node.field !== undefined);
    for (const field of new Set(twig.parts.map((part) => part.field))) {
      const wanted = twig.parts.filter((part) => part.field === field && isNamed(part.node));
      const found = parts.filter((part) => part.field === field && isNamed(part));
      if (!this.assignItems(wanted, found, owner, assigned)) return undefined;
    }

    // Tokens and comments are looked for between the named parts.
    let reached = parts[0]?.start ?? 0;
    for (const part of twig.parts) {
      const code = assigned.get(part);
      if (isPresent(code)) {
        if (code.start < reached) return undefined;
        reached = code.end;
      }
      if (isNamed(part.node)) continue;
      const limit = twig.parts
        .slice(part.index)
        .map((later) => assigned.get(later))
        .find(isPresent);
      const isSame = ({ start, end, text, isComment: isCodeComment }: SyntaxNode): boolean =>
        start >= reached &&
        end <= (limit?.start ?? Infinity) &&
        isCodeComment === isComment(part) &&
        text === part.node?.text;
      const token = part.index === twig.parts.length - 1 ? parts.findLast(isSame) : parts.find(isSame);
      const match = token ?? otherBracket(part, twig, parts);
      if (match) assigned.set(part, match);
      reached = match?.end ?? reached;
    }
    return assigned;
  }

  private assignItems(
    wanted: readonly Twig[],
    found: readonly SyntaxNode[],
    owner: SyntaxNode,
    assigned: Map<Twig, Code | AbsentField>,
  ): boolean {
    const isRun = (item: Twig): boolean => {
      const { name, value } = this.captured[item.hole ?? -1] ?? {};
      if (name === undefined || !item.node || !isListItem(item.node)) return false;
      return (
        name === "..." ||
        (wanted.length === 1 ? !(value instanceof SyntaxNode) : value instanceof CodeList || value === "")
      );
    };
    const isExact = !wanted.some(isRun) && wanted.length === found.length;
    let next = 0;
    let open: Twig | undefined;
    const closeRun = (end: number): void => {
      const items = found.slice(next, end);
      const isAll = wanted.length === 1 && !(this.valueOf(open) instanceof CodeList && items.length === 0);
      const value = this.valueOf(open);
      const isOwn = value instanceof CodeList && value.owner === owner && value.items[0] === items[0];
      if (open)
        assigned.set(open, isOwn ? value : new CodeList(owner, open.field, isAll ? undefined : items));
      open = undefined;
    };
    for (const [index, item] of wanted.entries()) {
      if (isRun(item)) {
        const value = this.valueOf(item);
        const start = value instanceof CodeList && value.items[0] ? found.indexOf(value.items[0], next) : -1;
        if (open) closeRun(Math.max(start, next));
        next = Math.max(start, next);
        open = item;
        if (start === -1 && value !== "") continue;
        const end = next + (value instanceof CodeList ? value.items.length : 0);
        closeRun(end);
        next = end;
        continue;
      }
      const fromEnd = found.length - (wanted.length - index);
      const at = isExact
        ? index
        : open && !wanted.slice(index).some(isRun)
          ? fromEnd
          : found.findIndex((node, place) => place >= next && this.fits(item, node));
      const node = at >= next ? found[at] : undefined;
      if (!node) {
        if (item.hole !== undefined) assigned.set(item, new AbsentField(owner, item.field ?? ""));
        else if (!this.mayBeAbsent(item)) return false;
        continue;
      }
      closeRun(at);
      assigned.set(item, node);
      next = at + 1;
    }
    closeRun(found.length);
    return true;
  }

  /** Punctuation, and a clause that holds nothing but a capture of nothing. */
  private mayBeAbsent(twig: Twig): boolean {
    const units = this.form.units.slice(twig.first, twig.last + 1);
    const isEmpty = (unit: Twig): boolean => unit.hole !== undefined && this.valueOf(unit) === "";
    return (
      units.some(isEmpty) ||
      units.every((unit) => unit.hole === undefined && !/\w/.test(unit.node?.text ?? ""))
    );
  }

  /** Whether this is the code that an item matched, where the code has further items. */
  private fits(twig: Twig, node: SyntaxNode): boolean {
    const units = this.form.units.slice(twig.first, twig.last + 1);
    const captured = units.map((unit) => this.valueOf(unit)).filter(isCode);
    if (captured.some(({ start, end }) => node.start <= start && end <= node.end && start < end)) return true;
    if (twig.hole !== undefined)
      return captured.every(({ text }) => text === node.text) && this.valueOf(twig) !== "";
    if (!hasKind(node, twig))
      return wrappedIn(node, twig) !== undefined || (twig.parts.length === 0 && twig.field === "chain");
    if (twig.parts.length === 0)
      return (
        twig.spelling.every((part) => typeof part === "number" || node.text.includes(part)) &&
        (wordOf(twig) === "" || wordOf(twig) === node.text)
      );
    return twig.parts.every(
      (part) =>
        part.kind === TOKEN ||
        isComment(part) ||
        part.hole !== undefined ||
        this.mayBeAbsent(part) ||
        node.children.some((child) => child.field === part.field && this.fits(part, child)),
    );
  }

  private valueOf(twig: Twig | undefined): unknown {
    return this.captured[twig?.hole ?? -1]?.value;
  }

  private place({ start, end }: Span): void {
    this.places.push({ start, end });
    this.reached = end;
  }

  private skip(twig: Twig | undefined): void {
    while (twig && this.places.length <= twig.last) this.place({ start: this.reached, end: this.reached });
  }

  private leaveFree(node: SyntaxNode, owner: Twig, previous: Twig | undefined, next: Twig | undefined): void {
    this.free.push({ node, owner, previous, next, gap: this.places.length });
    this.reached = node.end;
  }
}

function isPresent(code: unknown): code is Code {
  return isCode(code) && code.start < code.end;
}

function hasKind(node: SyntaxNode, { kind }: Twig): boolean {
  return (
    node.kind === kind || node.tree.language.matching.equivalentKinds?.(kind)?.includes(node.kind) === true
  );
}

/** Sourcery and loose snippets look through parentheses, decorators and a parameter's type. */
function wrappedIn(node: SyntaxNode, twig: Twig): SyntaxNode | undefined {
  const isDressed = node.tree.language.matching.loose?.undress?.(node) !== undefined;
  if (!isDressed && !node.kind.startsWith("parenthesized")) return undefined;
  return node.children.find((child) => hasKind(child, twig) || wrappedIn(child, twig));
}

/** Rust's `vec![…]` matches `vec!(…)`, and Python's `f"{$x}"` other quotes. */
function otherBracket(part: Twig, owner: Twig, parts: readonly SyntaxNode[]): SyntaxNode | undefined {
  const [open, close] = [parts[0], parts.at(-1)];
  const isBracketed = /^[([{]$/.test(open?.text ?? "") && /^[([{]$/.test(wordOf(owner.parts[0]));
  if (!isBracketed || open?.kind !== TOKEN || close?.kind !== TOKEN) return undefined;
  return part.index === 0 ? open : part.index === owner.parts.length - 1 ? close : undefined;
}
