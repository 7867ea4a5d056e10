import { publicEntries } from "./public-entries.js";

const CHECKOUT = new URL("../../", import.meta.url);

/** A hook of Node's module loader, which sends `rulemark` and `rulemark/…` to their source. */
export function resolve(specifier, context, nextResolve) {
  const name = specifier === "rulemark" ? "index" : /^rulemark\/(.+)/.exec(specifier)?.[1];
  const isEntry = name !== undefined && Object.hasOwn(publicEntries, name);
  return nextResolve(isEntry ? new URL(publicEntries[name], CHECKOUT).href : specifier, context);
}
