import type { Edit } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";
import {
  type Change,
  EXTRA,
  exchange,
  insert,
  isKind,
  makeAlias,
  removeWithLead,
  replace,
  reverse,
  type Scene,
  toWords,
  vary,
} from "./change.ts";
import { replaceAll, varyNamedList } from "./shared.ts";

/** Examples often leave their imports out. A name among these is a module all the same. */
const WELL_KNOWN_MODULES = toWords(`
  asyncio collections hashlib httpx itertools json logging math numpy os pandas pathlib pdb pickle random re requests shutil
  socket subprocess sys tempfile threading time typing uuid warnings yaml
`);

export function* varyPythonImport(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const { parent, text } = node;
  if (isKind(node, "import_from_statement")) {
    const findName = (item: SyntaxNode): SyntaxNode => item.child("alias") ?? item;
    yield* varyNamedList({ form: "imported-name", items: node.list("name"), extra: EXTRA, findName });
  }
  if (node.field === "alias" && parent?.kind === "aliased_import")
    yield reverse(
      "alias",
      removeWithLead(node),
      ...replaceAll(listUses(text, scene), parent.child("name")?.text ?? text),
    );

  if (
    node.kind === "dotted_name" &&
    node.field === "name" &&
    parent &&
    isImport(parent) &&
    !text.includes(".")
  ) {
    const uses = listUses(text, scene);
    yield vary("alias", insert(node.end, ` as ${makeAlias(text)}`), ...replaceAll(uses, makeAlias(text)));
    if (parent.list("name").length > 1 || uses.length === 0 || scene.hasFindingIn(parent)) return;
    const module = parent.child("module_name")?.text;
    if (module === undefined) yield* importMembers(text, uses, (statement) => replace(parent, statement));
    else
      yield* exchange(
        "whole-module",
        "single-name",
        replace(parent, `import ${module}`),
        ...replaceAll(uses, `${module}.${text}`),
      );
  }

  const isModule = WELL_KNOWN_MODULES.has(text) || parent?.text === "datetime.datetime";
  if (node.field !== "object" || !isModule || !scene.isMentioned(text)) return;
  const uses = listUses(text, scene);
  if (uses[0] === node && !scene.nodes.some((other) => isImport(other) && other.text.includes(text)))
    yield* importMembers(text, uses, (statement) => insert(0, `${statement}\n`));
}

function importMembers(
  module: string,
  uses: readonly SyntaxNode[],
  write: (statement: string) => Edit,
): Change[] {
  const members = uses.flatMap(({ parent, field }) => (field === "object" && parent ? [parent] : []));
  if (members.length < uses.length) return [];
  const readName = (member: SyntaxNode): string => member.child("attribute")?.text ?? "";
  const statement = `from ${module} import ${[...new Set(members.map(readName))].join(", ")}`;
  return exchange(
    "single-name",
    "whole-module",
    write(statement),
    ...members.map((member) => replace(member, readName(member))),
  );
}

function isImport(node: SyntaxNode | undefined): boolean {
  return isKind(node, "import_statement", "import_from_statement");
}

function listUses(name: string, { nodes }: Scene): SyntaxNode[] {
  return nodes.filter(
    ({ kind, text, field, parent }) =>
      kind === "identifier" &&
      text === name &&
      field !== "attribute" &&
      field !== "name" &&
      parent?.kind !== "aliased_import",
  );
}
