import { readFile } from "node:fs/promises";
import type { WasmName } from "./files.ts";
import { wasmPath } from "./paths.ts";

export function readWasm(name: WasmName): Promise<Uint8Array> {
  return readFile(wasmPath(name));
}
