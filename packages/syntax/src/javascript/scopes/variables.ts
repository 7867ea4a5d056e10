import { groupBy, type Span } from "@rulemark/diagnostics";
import { innermostAround, type SyntaxTree } from "../../tree.ts";
import {
  encloses,
  findFreeNames,
  occursAt,
  type Variable,
  type Variables,
  type Word,
} from "../../variables.ts";
import { analyse } from "./analysis.ts";

/** The code in a comment that a compiler reads: a JSDoc type, or the function that JSX is turned into. */
const CODE_IN_COMMENT =
  /(?<=@(?:type|param|arg|argument|returns?|typedef|prop|property|template|satisfies|extends|augments|implements|throws|yields|this|enum)\s*\{).*\}|(?<=@jsx(?:Frag)?\s+)\S+/g;

export function analyseVariables(tree: SyntaxTree): Variables {
  const { bindings, modules } = analyse(tree);
  const bindingsByName = groupBy(bindings, ({ name }) => name);
  const mentions = groupBy(findNamesInComments(tree), ({ name }) => name);
  const variablesByName = new Map<string, readonly Variable[]>();
  const moduleAround = (place: Span): Span => modules.find((module) => encloses(module, place)) ?? tree.root;

  const named = (name: string): readonly Variable[] => {
    const variables =
      variablesByName.get(name) ??
      (bindingsByName.get(name) ?? []).map(
        ({ scope, isTopLevel, declarations, uses, frameworkUses, isExposed }): Variable => ({
          scope,
          isTopLevel,
          declarations: declarations.map((span) => innermostAround(tree.root, span)),
          references: [
            ...uses,
            ...frameworkUses,
            ...(isExposed ? declarations : []),
            ...((isTopLevel && mentions.get(name)) || []),
          ],
        }),
      );
    variablesByName.set(name, variables);
    return variables;
  };

  return {
    named,
    moduleAround,
    resolve(name, place) {
      const isHere = ({ start, end }: Span): boolean => start === place.start && end === place.end;
      const variables = named(name);
      // What replaces a whole function or block stands outside it.
      const variable =
        variables.find((it) => place.end - place.start === name.length && occursAt(it, place.start)) ??
        variables.findLast(
          ({ scope, isTopLevel }) => encloses(scope, place) && (isTopLevel || !isHere(scope)),
        );
      return variable?.declarations ?? [];
    },
  };
}

function findNamesInComments({ comments, text }: SyntaxTree): Word[] {
  return comments.flatMap(({ start, end }) =>
    Array.from(text.slice(start, end).matchAll(CODE_IN_COMMENT)).flatMap(({ 0: code, index }) =>
      findFreeNames(code, start + index),
    ),
  );
}
