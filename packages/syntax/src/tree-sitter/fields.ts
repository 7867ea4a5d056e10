import { defineVocabulary, type Field, type Vocabulary } from "../vocabulary.ts";
import type { Grammar } from "./grammar.ts";
import { inField, type Part, unwrap } from "./parts.ts";

interface FieldRule extends Field {
  readonly selectors: readonly string[];
}

/** Gives a node's children and tokens, each in the field that the vocabulary has for it or in none. */
export type Shaper = (owner: Part) => Part[];

export function vocabularyOf({ kinds, operators = {} }: Grammar): Vocabulary {
  return defineVocabulary(`${kinds.replace(/=[^,)]*/g, "")} ${Object.values(operators).join(" ")}`);
}

export function createShaper(grammar: Grammar): Shaper {
  const rules = readFieldRules(grammar.kinds);
  const replacers = new Map(Object.entries(grammar.replace ?? {}));
  const resolve = (parts: readonly Part[], owner: Part, resolved: Part[]): Part[] => {
    for (const part of parts) {
      const replace = part.isToken ? undefined : replacers.get(part.kind);
      if (!part.isToken && grammar.unwrapped?.includes(part.kind)) resolve(unwrap(part), owner, resolved);
      else if (replace) for (const other of replace(part, owner)) resolved.push(other);
      else resolved.push(part);
    }
    return resolved;
  };
  return (owner) => {
    if (owner.isToken || grammar.leaves?.includes(owner.kind)) return [];
    const parts = resolve(owner.parts(), owner, []);
    const arranged = grammar.arrange?.[owner.kind]?.(parts, owner) ?? parts;
    return assignFields(arranged, rules.get(owner.kind) ?? [], grammar);
  };
}

function readFieldRules(listing: string): Map<string, FieldRule[]> {
  return new Map(
    Array.from(listing.matchAll(/(\w+)\(([^)]*)\)/g), ([, kind = "", fields = ""]) => [
      kind,
      Array.from(fields.matchAll(/(\w+)(\[\])?(?:=([^,]*))?/g), ([, name = "", list, selectors]) => ({
        name,
        isList: !!list,
        selectors: selectors?.split("|") ?? [],
      })),
    ]),
  );
}

function assignFields(parts: readonly Part[], rules: readonly FieldRule[], grammar: Grammar): Part[] {
  const filled = new Set<FieldRule>();
  const claim = (selects: (rule: FieldRule) => boolean): string | undefined => {
    const rule = rules.find((each) => (each.isList || !filled.has(each)) && selects(each));
    if (rule) filled.add(rule);
    return rule?.name;
  };
  const claimBy = (selector: string): string | undefined =>
    claim((rule) => rule.selectors.includes(selector));
  const isFieldless = (part: Part): boolean => grammar.fieldless?.includes(part.kind) === true;

  const fields = parts.map((part) => {
    const { kind, field, isToken } = part;
    // A stock field that holds a list holds its separators too.
    if (isToken && (kind === "," || kind === ";")) return undefined;
    return (
      (field && (claim(({ name }) => name === field) ?? claimBy(`@${field}`))) ??
      claimBy(isToken ? `'${kind}'` : kind) ??
      (isToken && grammar.operators?.[kind] ? claimBy("op") : undefined)
    );
  });
  let position = 0;
  return parts.map((part, index) => {
    const isLeft = fields[index] === undefined && !part.isToken && !isFieldless(part);
    const field = isLeft ? (claimBy(String(++position)) ?? claimBy("*")) : fields[index];
    return field === part.field ? part : inField(field, part);
  });
}
