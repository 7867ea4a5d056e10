// Rewrites of the finished bundle. None changes what the code does, and each spares Node some work.
import { type ImportDeclaration, parseSync, type Span, Visitor } from "oxc-parser";
import type { Rolldown } from "tsdown";

interface Edit extends Span {
  readonly text: string;
}

/** A file that only passes on exports of another. The bundler writes one for each `import()` of a grouped module. */
const FACADE = /^import\{([\w$ ,]+)\}from("[^"]+");export\{([\w$,]+)\};?\s*$/;

export const tuneForNode: Rolldown.Plugin = {
  name: "tune-for-node",
  generateBundle(_options, bundle) {
    const chunks = Object.values(bundle).filter((output) => output.type === "chunk");
    const bypasses = new Map(chunks.map(({ fileName, code }) => [`./${fileName}`, bypassFacade(code)]));
    for (const chunk of chunks)
      if (chunk.moduleIds.some((id) => id.endsWith(".ts"))) chunk.code = tuneCode(chunk.code, bypasses);
  },
};

/** An expression that gives what an `import()` of this code would, if it is a facade. */
function bypassFacade(code: string): string | undefined {
  const [, imports, source, exports] = FACADE.exec(code) ?? [];
  if (!imports) return undefined;
  return `import(${source}).then(({${imports.replaceAll(" as ", ":")}})=>({${exports}}))`;
}

/** `bypasses` has what to write for the `import()` of a path. */
export function tuneCode(
  code: string,
  bypasses: ReadonlyMap<string, string | undefined> = new Map(),
): string {
  const edits: Edit[] = [];
  const tagged = new Set<Span>();
  // One character beyond ASCII makes Node decode the whole file slowly, and keep it at two bytes a character.
  const escapeText = ({ start, end }: Span): void => {
    const text = code.slice(start, end).replace(/\\?[^\0-\x7f]|\\\\/g, escapeUnit);
    if (text.length !== end - start) edits.push({ start, end, text });
  };
  new Visitor({
    ImportDeclaration(node) {
      if (node.source.value.startsWith("node:"))
        edits.push({ start: node.start, end: node.end, text: requireBuiltIn(node) });
    },
    ImportExpression({ start, end, source }) {
      const text = bypasses.get(code.slice(source.start + 1, source.end - 1));
      if (text) edits.push({ start, end, text });
    },
    // In Node 20, each object made by `{ ...a, b }` gets a hidden class of its own, which slows all code that
    // reads it. Only an object's first spread takes that path.
    ObjectExpression({ properties: [first, second] }) {
      if (first?.type === "SpreadElement" && second)
        edits.push({ start: first.start, end: first.start, text: "...{}," });
    },
    // A tag can see the text as it is spelt. Our `say`, which builds messages, does not look.
    TaggedTemplateExpression({ tag, quasi }) {
      if (tag.type === "Identifier" && /^say(?:\$\d+)?$/.test(tag.name)) return;
      for (const element of quasi.quasis) tagged.add(element);
    },
    TemplateElement(node) {
      if (!tagged.has(node)) escapeText(node);
    },
    Literal: escapeText,
  }).visit(parseSync("chunk.js", code, { sourceType: "module" }).program);

  let tuned = "";
  let done = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start || a.end - b.end)) {
    tuned += code.slice(done, start) + text;
    done = end;
  }
  return tuned + code.slice(done);
}

function escapeUnit(text: string): string {
  if (text === "\\\\") return text;
  const unit = text.charCodeAt(text.length - 1);
  return `\\u${unit.toString(16).padStart(4, "0")}`;
}

/** An import of a built-in module reads all its exports, and so loads every part that Node keeps for later. */
function requireBuiltIn({ source, specifiers }: ImportDeclaration): string {
  const module = `globalThis.process.getBuiltinModule("${source.value}")`;
  return specifiers
    .map((specifier) => {
      const imported = specifier.type === "ImportSpecifier" ? specifier.imported : undefined;
      const name = imported?.type === "Identifier" ? imported.name : imported?.value;
      const value = name === undefined || name === "default" ? module : `${module}["${name}"]`;
      return `const ${specifier.local.name}=${value};`;
    })
    .join("");
}
