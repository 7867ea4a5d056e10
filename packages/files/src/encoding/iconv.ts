import type IconvLite from "iconv-lite";
import { packageRoot, runsFromSource } from "../installation.ts";

let library: typeof IconvLite | undefined;

/** Its tables are large, so the build keeps them in a file of their own, which UTF-8 never needs. */
export function loadIconv(): typeof IconvLite {
  if (library) return library;
  const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
  const loaded: typeof IconvLite = runsFromSource()
    ? require("iconv-lite")
    : require(`${packageRoot()}/dist/iconv.cjs`);
  library = loaded;
  return loaded;
}
