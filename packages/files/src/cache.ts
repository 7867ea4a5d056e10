import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { replaceFile } from "./replace-file.ts";

const HASH_LENGTH = 22;

/** 132 bits of SHA-256, safe in a file name. How the content is cut into parts counts too. */
export function contentHash(...parts: readonly (string | Uint8Array)[]): string {
  // Loaded on first use: a command that hashes nothing saves the module's start-up time.
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("base64url").slice(0, HASH_LENGTH);
}

/** Never where version control would see it. The folder may not exist yet. */
export function cacheFolder(root: string): string {
  const { RULEMARK_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (RULEMARK_CACHE_DIR) return resolve(RULEMARK_CACHE_DIR, contentHash(root));
  const modules = join(root, "node_modules");
  if (existsSync(modules)) return join(modules, ".cache", "rulemark");
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "rulemark", contentHash(root));
}

/** What `writeCache` stored under the same key. Undefined if the file is missing, damaged or has another key. */
export function readCache<Value>(root: string, name: string, key: string): Value | undefined {
  try {
    const bytes = readFileSync(join(cacheFolder(root), name));
    const payload = bytes.subarray(HASH_LENGTH);
    if (bytes.toString("latin1", 0, HASH_LENGTH) !== seal(root, key, payload)) return undefined;
    return deserialize(payload) as Value;
  } catch {
    return undefined;
  }
}

/** Stores what `structuredClone` can copy: maps and shared references survive. */
export function writeCache(root: string, name: string, key: string, value: unknown): void {
  const payload = serialize(value);
  try {
    replaceFile(
      join(cacheFolder(root), name),
      Buffer.concat([Buffer.from(seal(root, key, payload)), payload]),
    );
  } catch {
    // A cache that cannot be written, as in a read-only checkout, only costs time.
  }
}

/** Rules can see the project's folder, which may move with its cache, and Node's version decides what their code does. */
function seal(root: string, key: string, payload: Uint8Array): string {
  return contentHash(root, process.version, key, payload);
}
