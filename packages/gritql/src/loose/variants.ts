// The other spellings that a node of a loose snippet matches. What they are is the language's to say.
import type { LooseRules, SyntaxNode } from "@rulemark/syntax";
import type { Context } from "../compile/context.ts";
import type { NodeMatcher, Source } from "../compile/snippet-node.ts";
import { holesIn } from "../compile/snippet-readings.ts";
import { compileAlias, compileLongerPath, readPath } from "./aliases.ts";
import { noteDeparture } from "./departures.ts";

/** Undefined where snippets are strict. A snippet matches as the file in which it is written says. */
export function findLooseRules({ program, compilation }: Context): LooseRules | undefined {
  return program.match === "loose" ? (compilation.language.matching.loose ?? {}) : undefined;
}

/** The kinds besides its own that the node may match. */
export function listVariantKinds(wanted: SyntaxNode, { reading, loose }: Source): string[] {
  const { kind } = wanted;
  const shorthand = loose?.shorthands?.[kind];
  return [
    ...(loose?.alikeKinds?.[kind] ?? []),
    ...(shorthand ? [shorthand.kind] : []),
    ...(kind === loose?.elements?.empty ? [loose.elements.full] : []),
    // A name alone has a reading of its own for each kind that it can be.
    ...(loose?.names?.pathKinds.includes(kind) && readPath(wanted, reading) ? loose.names.kinds : []),
  ];
}

/** `matchShape` compares fields and takes the kind for granted. The result takes a node of any kind. */
export function compileVariants(wanted: SyntaxNode, matchShape: NodeMatcher, source: Source): NodeMatcher {
  const { reading, context, loose = {} } = source;
  const { kind, tree } = wanted;
  const kinds = [
    ...(tree.language.matching.equivalentKinds?.(kind) ?? [kind]),
    ...(loose.alikeKinds?.[kind] ?? []),
  ];
  const variants: NodeMatcher[] = [
    (code, frame) => kinds.includes(code.kind) && !loose.excludes?.(wanted, code) && matchShape(code, frame),
  ];

  const key = holesIn(wanted, reading).length === 0 ? loose.readKey?.(wanted) : undefined;
  if (key !== undefined)
    variants.push(
      (code, frame) =>
        loose.readKey?.(code) === key && noteDeparture({ how: "key", wanted, code }, frame, context),
    );

  const shorthand = loose.shorthands?.[kind];
  if (shorthand)
    variants.push(
      (code, frame) =>
        code.kind === shorthand.kind &&
        matchShape(code.viewAs(kind, [shorthand.key, shorthand.value]), frame) &&
        noteDeparture({ how: "shorthand", wanted, code }, frame, context),
    );

  if (kind === loose.elements?.empty)
    variants.push((code, frame) => {
      const [tag] = code.kind === loose.elements?.full ? code.children : [];
      // A fragment has no name for a variable to capture.
      if (!tag?.child("name") || !matchShape(tag, frame)) return false;
      return noteDeparture({ how: "element", wanted, code, passed: code.list("children") }, frame, context);
    });

  if (kind === loose.blockKind && tree.language.rewriting.isBranch?.(wanted))
    variants.push(
      (code, frame) =>
        isUnbraced(wanted, code) &&
        !isElseIf(code) &&
        matchShape(code, frame) &&
        noteDeparture({ how: "unbraced", wanted, code }, frame, context),
    );

  const path = readPath(wanted, reading);
  if (path) variants.push(compileAlias(wanted, path, context));
  const matchLongerPath = path && compileLongerPath(wanted, context);
  if (matchLongerPath) variants.push(matchLongerPath);

  const [only] = variants;
  if (only && variants.length === 1) return only;
  return (code, frame) => {
    const mark = frame.run.journal.length;
    for (const variant of variants) {
      if (variant(code, frame)) return true;
      frame.run.rollBack(mark);
    }
    return false;
  };
}

/** Whether the code is the one statement of a body, for which the snippet has a block. */
export function isUnbraced(wanted: SyntaxNode, code: SyntaxNode): boolean {
  return wanted.kind === wanted.tree.language.matching.loose?.blockKind && code.kind !== wanted.kind;
}

function isElseIf({ kind, field }: SyntaxNode): boolean {
  return kind === "if_statement" && (field === "else" || field === "alternative");
}

/** Tries the code, and then what it wraps, layer by layer. */
export function throughWrappers(wanted: SyntaxNode, matcher: NodeMatcher, source: Source): NodeMatcher {
  const { context, loose: { unwrap, undress } = {} } = source;
  return (code, frame) => {
    const mark = frame.run.journal.length;
    // What dresses a declaration needs no note: a rewrite carries it as it does any modifier.
    let outer = code;
    for (let inner: SyntaxNode | undefined = code; inner; ) {
      if (matcher(inner, frame))
        return (
          inner === outer || noteDeparture({ how: "wrapped", wanted, code: outer, inner }, frame, context)
        );
      frame.run.rollBack(mark);
      const undressed: SyntaxNode | undefined = inner === outer ? undress?.(inner) : undefined;
      outer = undressed ?? outer;
      inner = undressed ?? unwrap?.(inner);
    }
    return false;
  };
}
