import { occursAt, type SyntaxTree, type Variables, withoutQuotes } from "@rulemark/syntax";
import type { Builtin, BuiltinCall } from "../../builtins/builtin.ts";
import { asNode, type Code, isCode, Slice } from "../../runtime/bindings.ts";
import { textOf, type Value } from "../../runtime/values.ts";
import { findImportStyle, type ImportRequest } from "./request.ts";
import { findImport, type Import, type Imported, variableName } from "./style.ts";

const variablesByTree = new WeakMap<SyntaxTree, Variables>();

export function analyse(tree: SyntaxTree, { compilation }: Pick<BuiltinCall, "compilation">): Variables {
  const variables = variablesByTree.get(tree) ?? compilation.analyseVariables?.(tree);
  if (!variables) throw new Error("An import pattern ran before the analysis of variables was loaded.");
  variablesByTree.set(tree, variables);
  return variables;
}

function asCodeOfFile(value: Value, { run }: BuiltinCall): Code | undefined {
  return isCode(value) && value.tree === run.document.tree ? value : undefined;
}

/** The imports that the subject may stand for, whose source fits the first argument. */
function findImportsOfSubject(source: Value, call: BuiltinCall): Imported[] {
  const { tree } = call.run.document;
  const style = findImportStyle(tree.language);
  const name = textOf(call.subject);
  const isImportable = /^[\p{ID_Continue}$.]+$/u.test(name);
  if (!style || !isImportable) return [];
  const variables = analyse(tree, call);
  const variable = variableName({ name });
  const code = asCodeOfFile(asNode(call.subject) ?? call.subject, call);
  const place = code && { start: code.start, end: code.start + variable.length };
  const candidates = variables.named(variable);
  // A property or a label is no variable, however it is spelled. A closing tag stands for its opening one.
  const node = asNode(code);
  const isVariable = candidates.some((it) => place && occursAt(it, place.start));
  if (node && !isVariable && node.parent?.kind !== "jsx_closing_element") return [];

  const declarations = place
    ? variables.resolve(variable, place)
    : candidates.flatMap((it) => (it.isTopLevel ? it.declarations : []));
  return declarations
    .flatMap((declaration) => findImport(declaration, style) ?? [])
    .filter((imported) => imported.name === name && isFrom(source, imported, call));
}

function isFrom(source: Value, imported: Imported, call: BuiltinCall): boolean {
  if (source !== undefined) return imported.source === withoutQuotes(textOf(source));
  const { sourceNode } = imported;
  const isQuoted = sourceNode.text !== imported.source;
  return (
    call.matches(0, sourceNode) ||
    (isQuoted && call.matches(0, new Slice(sourceNode, sourceNode.start + 1, sourceNode.end - 1)))
  );
}

/** `names` is one specifier, such as `a` or `a as b`, or a list of them. Without a source, each is a module. */
function readWanted(names: Value, source: Value): Import[] {
  const specifiers = textOf(names)
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
  return specifiers.map((specifier) => {
    const [exported = "", name = exported] = specifier.replace(/^type\s+(?!as\s)/, "").split(/\s+as\s+/);
    return source === undefined
      ? { name, specifier: name, form: "namespace", source: exported }
      : { name, exported, specifier, form: "named", source: withoutQuotes(textOf(source)) };
  });
}

function request(
  change: Pick<ImportRequest, "wanted" | "unwanted">,
  subject: Value,
  call: BuiltinCall,
): void {
  const { run, site, compilation } = call;
  const { document, journal } = run;
  journal.push({
    ...change,
    kind: "import",
    tree: document.tree,
    path: document.path,
    subject: asCodeOfFile(subject, call),
    journal,
    analyse: (tree) => analyse(tree, { compilation }),
    site,
  });
}

function add(names: Value, source: Value, call: BuiltinCall): true {
  for (const wanted of readWanted(names, source)) request({ wanted }, names, call);
  return true;
}

const ABOUT_IMPORTS: Pick<Builtin, "supports" | "needsVariables"> = {
  supports: (language) => findImportStyle(language) !== undefined,
  needsVariables: true,
};

export const IMPORT_PATTERNS: Readonly<Record<string, Builtin>> = {
  imported_from: {
    ...ABOUT_IMPORTS,
    roles: ["pattern"],
    parameters: ["from"],
    aliases: { source: "from" },
    required: 0,
    matchers: ["from"],
    run: ([from], call) => findImportsOfSubject(from, call).length > 0,
  },
  ensure_import_from: {
    ...ABOUT_IMPORTS,
    roles: ["pattern"],
    parameters: ["source"],
    required: 1,
    uses: "effects",
    run: ([source], call) => call.subject !== undefined && add(call.subject, source, call),
  },
  add_import: {
    ...ABOUT_IMPORTS,
    roles: ["predicate"],
    parameters: ["name", "source"],
    required: 1,
    uses: "effects",
    run: ([name, source], call) => add(name, source, call),
  },
  remove_import: {
    ...ABOUT_IMPORTS,
    roles: ["pattern"],
    parameters: ["from"],
    aliases: { source: "from" },
    required: 0,
    matchers: ["from"],
    uses: "effects",
    run([from], call) {
      for (const unwanted of findImportsOfSubject(from, call)) request({ unwanted }, call.subject, call);
      return true;
    },
  },
  replace_import: {
    ...ABOUT_IMPORTS,
    roles: ["pattern"],
    parameters: ["old", "new"],
    required: 2,
    matchers: ["old"],
    uses: "effects",
    run([old, source], call) {
      const imports = findImportsOfSubject(old, call);
      for (const unwanted of imports) {
        const { name, exported, specifier, form } = unwanted;
        const wanted = { name, exported, specifier, form, source: withoutQuotes(textOf(source)) };
        request({ unwanted, wanted }, call.subject, call);
      }
      return imports.length > 0;
    },
  },
};
