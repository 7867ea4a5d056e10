import type { VariationKind } from "@rulemark/rules";

export interface FormFacts {
  readonly kind: VariationKind;
  /** Follows "this code" in a warning. */
  readonly phrase: string;
  /** In JavaScript, the result is TypeScript. */
  readonly isTyped?: boolean;
  /** What ESTree makes of it, for the author of an ESLint rule. Code is in backticks. */
  readonly estree?: string;
}

const FACTS = {
  "return-type": {
    kind: "types",
    phrase: "with a return type",
    isTyped: true,
    estree: "The function then has a `returnType`.",
  },
  "parameter-type": {
    kind: "types",
    phrase: "with a type on a parameter",
    isTyped: true,
    estree: "The parameter then has a `typeAnnotation`, which is part of its text.",
  },
  "variable-type": {
    kind: "types",
    phrase: "with a type on a variable",
    isTyped: true,
    estree: "The variable then has a `typeAnnotation`, which is part of its text.",
  },
  "type-parameters": {
    kind: "types",
    phrase: "with type parameters",
    isTyped: true,
    estree: "The declaration then has `typeParameters`.",
  },
  "type-arguments": {
    kind: "types",
    phrase: "with type arguments",
    isTyped: true,
    estree: "The call then has `typeArguments`, which stand before its parenthesis.",
  },
  async: {
    kind: "modifiers",
    phrase: "in its asynchronous form",
    estree: "The function then has `async: true`.",
  },
  export: {
    kind: "modifiers",
    phrase: "when it is exported",
    estree: "The declaration's parent is then an `ExportNamedDeclaration`.",
  },
  modifier: {
    kind: "modifiers",
    phrase: "with a modifier",
    isTyped: true,
    estree: "The member then has an `accessibility`, and no longer starts with its key.",
  },
  decorator: {
    kind: "modifiers",
    phrase: "with one more decorator",
    isTyped: true,
    estree: "The node then has `decorators`, and starts with them.",
  },
  parentheses: {
    kind: "parentheses",
    phrase: "with parentheses",
    estree: "Parentheses make no node, but they are tokens beside it.",
  },
  cast: {
    kind: "casts",
    phrase: "with a cast",
    isTyped: true,
    estree: "A `TSAsExpression` then stands in the value's place, and has the value as its `expression`.",
  },
  "non-null": {
    kind: "casts",
    phrase: "with a non-null assertion",
    isTyped: true,
    estree:
      "A `TSNonNullExpression` then stands in the value's place, and has the value as its `expression`.",
  },
  "optional-chain": {
    kind: "optional-chain",
    phrase: "with an optional chain",
    estree: "A `ChainExpression` then stands around the whole chain, and has it as its `expression`.",
  },
  brackets: {
    kind: "brackets",
    phrase: "with a member's name in brackets",
    estree: "The member is then `computed`, and its name is the `value` of a `Literal`.",
  },
  quotes: {
    kind: "quotes",
    phrase: "with other quotes",
    estree: "The literal's `raw` then differs, and its `value` is the same.",
  },
  template: {
    kind: "quotes",
    phrase: "with another kind of string",
    estree: "The string is then a `TemplateLiteral`, whose text is `quasis[0].value.cooked`.",
  },
  "quoted-key": {
    kind: "keys",
    phrase: "with a key in quotes",
    estree: "The key is then a `Literal`, which has a `value` and no `name`.",
  },
  shorthand: {
    kind: "keys",
    phrase: "with a shorthand key",
    estree: "The property then has `shorthand: true`.",
  },
  longhand: {
    kind: "keys",
    phrase: "with a shorthand key written out",
    estree: "The property then has `shorthand: false`.",
  },
  default: {
    kind: "defaults",
    phrase: "with a default value for a parameter",
    estree: "An `AssignmentPattern` then stands in the parameter's place, and has it as its `left`.",
  },
  "no-default": {
    kind: "defaults",
    phrase: "without the default value of a parameter",
    estree: "The parameter then has no `AssignmentPattern` around it.",
  },
  argument: { kind: "extra-item", phrase: "with one more argument" },
  "named-argument": { kind: "extra-item", phrase: "with one more named argument" },
  parameter: { kind: "extra-item", phrase: "with one more parameter" },
  children: { kind: "extra-item", phrase: "when the element has children" },
  property: { kind: "extra-item", phrase: "with one more property" },
  attribute: { kind: "extra-item", phrase: "with one more attribute" },
  "imported-name": { kind: "extra-item", phrase: "with one more imported name" },
  selector: { kind: "extra-item", phrase: "with one more selector" },
  order: { kind: "order", phrase: "in another order" },
  braces: {
    kind: "braces",
    phrase: "with braces",
    estree: "A `BlockStatement` or a `JSXExpressionContainer` then stands around the code.",
  },
  "no-braces": {
    kind: "braces",
    phrase: "without braces",
    estree: "The body is then the statement or expression itself, and no `BlockStatement`.",
  },
  alias: {
    kind: "import-name",
    phrase: "when an import has another name",
    estree: "An identifier's `name` is the local one. The imported name is in its variable's definition.",
  },
  "whole-module": {
    kind: "import-name",
    phrase: "when the whole module is imported",
    estree: "The name is then the `property` of a `MemberExpression`.",
  },
  "single-name": {
    kind: "import-name",
    phrase: "when the name is imported from its module",
    estree: "The member is then a plain `Identifier`.",
  },
  comment: {
    kind: "comments",
    phrase: "with a comment in the middle",
    estree: "A comment makes no node, but it is part of the text around it.",
  },
} as const;

/** One way to write the same code. Each belongs to a kind, which is what users name. */
export type Form = keyof typeof FACTS;

export const FORMS: Readonly<Record<Form, FormFacts>> = FACTS;
