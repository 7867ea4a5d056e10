import { createRequire } from "node:module";

/** The file that `require` would load for the specifier, if it were called in `file`. */
export function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier);
  } catch {
    return undefined;
  }
}
