// Reading a rule file is synchronous, so it cannot `import()` a library that only some files need. The source
// imports these libraries as usual. The build gives each a CommonJS file, which is required on its first use.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Rolldown } from "tsdown";

const LIBRARIES = [
  "yaml",
  "unified",
  "remark-parse",
  "remark-frontmatter",
  "picomatch",
  "picomatch/posix.js",
];

const STAND_IN = "\0on-demand:";
const ENTRY = "\0library:";
const DEFAULT_OF_BUILT_IN = /export \{ ?default as (\w+) ?\} from (['"]node:\w+['"])/;

// The build runs in the checkout's root. A module's own URL is of no use, since tsdown bundles its configuration.
const FORWARD = join(process.cwd(), "scripts", "build", "forward.ts");
const { resolve } = createRequire(join(process.cwd(), "packages", "rules", "package.json"));

function nameFile(library: string): string {
  return library.replace(/\.js$/, "").replace("/", "-");
}

/** Only functions and classes can be stood in for. An import of anything else fails the build. */
export const standInsForLibraries: Rolldown.Plugin = {
  name: "stand-ins-for-libraries",
  resolveId: {
    order: "pre",
    filter: { id: new RegExp(`^(?:${LIBRARIES.join("|")})$`) },
    handler(source, importer) {
      return importer?.endsWith(".ts") ? STAND_IN + source : undefined;
    },
  },
  load: {
    filter: { id: new RegExp(`^${STAND_IN}`) },
    async handler(id) {
      const library = id.slice(STAND_IN.length);
      const file = JSON.stringify(`./${nameFile(library)}.cjs`);
      const exported: Record<string, unknown> = await import(pathToFileURL(resolve(library)).href);
      const lines = Object.keys(exported)
        .filter((name) => /^\w+$/.test(name) && typeof exported[name] === "function")
        .map(
          (name) =>
            `const $${name} = /* @__PURE__ */ forward(${file}, "${name}"); export { $${name} as ${name} };`,
        );
      return [`import { forward } from ${JSON.stringify(FORWARD)};`, ...lines].join("\n");
    },
  },
};

export const libraryEntries: Record<string, string> = Object.fromEntries(
  LIBRARIES.map((library) => [nameFile(library), `library:${library}`]),
);

export const loadLibraryEntries: Rolldown.Plugin = {
  name: "load-library-entries",
  resolveId: {
    filter: { id: /^library:/ },
    handler: (source) => ENTRY + source.slice("library:".length),
  },
  load: {
    filter: { id: new RegExp(`^${ENTRY}`) },
    handler: (id) => `export * as library from ${JSON.stringify(resolve(id.slice(ENTRY.length)))};`,
  },
  // In CommonJS, the bundler would read a property `default` of the built-in module, which has none.
  transform: {
    filter: { code: DEFAULT_OF_BUILT_IN },
    handler: (code) => code.replace(DEFAULT_OF_BUILT_IN, "export const $1 = process.getBuiltinModule($2)"),
  },
};
