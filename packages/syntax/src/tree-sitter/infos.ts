import type { Language, LanguageInfo } from "../language.ts";
import type { Grammar } from "./grammar.ts";

interface Entry extends Omit<LanguageInfo, "load" | "fenceTags"> {
  /** Fence tags besides the name and the extensions. */
  readonly otherTags?: readonly string[];
  grammar(): Promise<{ grammar: Grammar }>;
}

const HASH = { open: "#", close: "" };
const SLASHES = { open: "//", close: "" };

const ENTRIES: readonly Entry[] = [
  {
    name: "css",
    title: "CSS",
    extensions: ["css"],
    comment: { open: "/*", close: "*/" },
    grammar: () => import("./languages/css.ts"),
  },
  {
    name: "json",
    title: "JSON",
    extensions: ["json", "jsonc"],
    comment: SLASHES,
    grammar: () => import("./languages/json.ts"),
  },
  {
    name: "python",
    title: "Python",
    extensions: ["py", "pyi", "pyw"],
    otherTags: ["python3", "py3", "python2", "py2"],
    comment: HASH,
    grammar: () => import("./languages/python.ts"),
  },
  {
    name: "go",
    title: "Go",
    extensions: ["go"],
    otherTags: ["golang"],
    comment: SLASHES,
    grammar: () => import("./languages/go.ts"),
  },
  {
    name: "rust",
    title: "Rust",
    extensions: ["rs"],
    comment: SLASHES,
    grammar: () => import("./languages/rust.ts"),
  },
  {
    name: "java",
    title: "Java",
    extensions: ["java"],
    comment: SLASHES,
    grammar: () => import("./languages/java.ts"),
  },
  {
    name: "yaml",
    title: "YAML",
    extensions: ["yaml", "yml"],
    comment: HASH,
    grammar: () => import("./languages/yaml.ts"),
  },
];

export const treeSitterLanguages: readonly LanguageInfo[] = ENTRIES.map(toInfo);

function toInfo({ grammar, otherTags = [], ...info }: Entry): LanguageInfo {
  const { name, extensions } = info;
  let loading: Promise<Language> | undefined;
  return {
    ...info,
    fenceTags: Object.fromEntries([
      ...[name, ...otherTags].map((tag) => [tag, extensions[0]]),
      ...extensions.map((extension) => [extension, extension]),
    ]),
    load: () => {
      loading ??= import("./load-language.ts").then(async ({ loadLanguage }) =>
        loadLanguage(name, (await grammar()).grammar),
      );
      return loading;
    },
  };
}
