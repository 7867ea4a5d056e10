const TYPED_ENDINGS: Readonly<Partial<Record<string, readonly string[]>>> = {
  js: ["ts", "tsx"],
  jsx: ["tsx"],
  mjs: ["mts", "ts"],
  cjs: ["cts", "ts"],
};

/** What a file could be called as TypeScript. Undefined for one that is not JavaScript. */
export function listTypedPaths(path: string): string[] | undefined {
  const stem = path.slice(0, path.lastIndexOf(".") + 1);
  return TYPED_ENDINGS[path.slice(stem.length)]?.map((ending) => stem + ending);
}
