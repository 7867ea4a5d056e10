import { Parser, Language as StockLanguage } from "web-tree-sitter";
import { readWasm } from "#read-wasm";
import { type ParserMemory, TreeReader } from "../tree-reader.ts";
import type { WasmName } from "./files.ts";

let runtime: Promise<ParserMemory> | undefined;

export async function loadStockLanguage(
  name: WasmName,
): Promise<{ readonly stock: StockLanguage; readonly reader: TreeReader }> {
  runtime ??= startRuntime();
  const [wasm, memory] = await Promise.all([readWasm(name), runtime]);
  const stock = await StockLanguage.load(wasm);
  return { stock, reader: new TreeReader(memory, stock) };
}

async function startRuntime(): Promise<ParserMemory> {
  // Emscripten makes its module out of the object that it is given.
  const module = { wasmBinary: await readWasm("runtime") };
  await Parser.init(module);
  return module as typeof module & ParserMemory;
}
