// Bundled into the product by `on-demand.ts`.
import { createRequire } from "node:module";

type Callable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => object);

/** Stands in for a function or class that a file beside the bundle exports, and requires the file on first use. */
export function forward(file: string, name: string): unknown {
  let value: Callable | undefined;
  const load = (): Callable => (value ??= createRequire(import.meta.url)(file).library[name] as Callable);
  // A bound class can be constructed, and has no `prototype` of its own that the proxy would have to report.
  return new Proxy(class {}.bind(undefined), {
    get: (_, key) => Reflect.get(load(), key),
    apply: (_, self, args) => Reflect.apply(load(), self, args),
    construct: (_, args) => Reflect.construct(load(), args),
  });
}
