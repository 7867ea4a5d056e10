import variant from "@jitl/quickjs-singlefile-browser-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSWASMModule,
  Scope,
} from "quickjs-emscripten-core";

const MEMORY_LIMIT_MB = 64;
const PAGES_PER_MB = 16;
const STACK_LIMIT_BYTES = 200 * 1024;
const MAX_LOG_LINES = 1000;
const MAX_LOG_LENGTH = 10_000;

const INSTALL_CONSOLE = `(print) => {
  const show = (value) => {
    if (typeof value !== "object" || value instanceof Error || value instanceof RegExp) return String(value);
    try { return JSON.stringify(value); } catch { return String(value); }
  };
  const log = (...values) => {
    const line = values.map(show).join(" ");
    print(line.length > ${MAX_LOG_LENGTH} ? line.slice(0, ${MAX_LOG_LENGTH}) + "…" : line);
  };
  globalThis.console = { log, info: log, warn: log, error: log, debug: log };
}`;

export type ScriptResult = { readonly text: string } | { readonly failure: string };

/** Runs `js` functions in QuickJS, which has no files, no network and nothing of the host's. */
export interface Sandbox {
  syntaxErrorOf(script: string): string | undefined;
  /** `script` is a function expression. Each text is passed as `{ text }`. `log` gets what it prints. */
  call(
    script: string,
    texts: readonly string[],
    timeLimitMs: number,
    log: (line: string) => void,
  ): ScriptResult;
}

let loading: Promise<Sandbox> | undefined;

export function loadSandbox(): Promise<Sandbox> {
  loading ??= newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory: cappedMemory() })).then(
    (engine): Sandbox => ({
      syntaxErrorOf(script) {
        const result = evaluate(engine, `typeof ${script}`, 1000);
        return "failure" in result ? result.failure : undefined;
      },
      call(script, texts, timeLimitMs, log) {
        const call = `${script}(...${JSON.stringify(texts.map((text) => ({ text })))})`;
        const asText =
          '(result) => { if (result == null) throw new Error("it returned nothing"); return String(result); }';
        return evaluate(engine, `(${asText})(${call})`, timeLimitMs, log);
      },
    }),
  );
  return loading;
}

/** QuickJS cannot measure its allocations under WebAssembly, so the memory itself is what is capped. */
function cappedMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 16 * PAGES_PER_MB, maximum: MEMORY_LIMIT_MB * PAGES_PER_MB });
}

/** Each call gets a runtime of its own, so that no result depends on the files that came before. */
function evaluate(
  engine: QuickJSWASMModule,
  code: string,
  timeLimitMs: number,
  log?: (line: string) => void,
): ScriptResult {
  const deadline = Date.now() + timeLimitMs;
  return Scope.withScope((scope) => {
    const context = scope.manage(engine.newContext());
    context.runtime.setMaxStackSize(STACK_LIMIT_BYTES);
    context.runtime.setInterruptHandler(() => Date.now() > deadline);
    if (log && /\bconsole\b/.test(code)) addConsole(context, scope, log);
    const result = context.evalCode(code, "eval.js");
    const outcome: unknown = context.dump(scope.manage(result.error ?? result.value));
    if (!result.error) return { text: String(outcome) };
    return { failure: describeFailure(outcome) };
  });
}

/** Only text crosses to the host, and only so much of it, since the host's memory has no cap. */
function addConsole(context: QuickJSContext, scope: Scope, log: (line: string) => void): void {
  let count = 0;
  const print = context.newFunction("print", (line) => {
    if (++count <= MAX_LOG_LINES) log(context.getString(line));
    else if (count === MAX_LOG_LINES + 1)
      log(`This call logs more than ${MAX_LOG_LINES} lines. The rest is left out.`);
  });
  scope.manage(print);
  const install = scope.manage(context.unwrapResult(context.evalCode(INSTALL_CONSOLE)));
  scope.manage(context.unwrapResult(context.callFunction(install, context.undefined, print)));
}

function describeFailure(thrown: unknown): string {
  const { name, message } = Object(thrown) as Partial<Error>;
  const reason =
    thrown === null
      ? "out of memory"
      : message === undefined
        ? `it threw ${String(thrown)}`
        : `${name}: ${message}`;
  const isLimit = thrown === null || name === "InternalError";
  return isLimit
    ? `${reason} (a js function has ${MEMORY_LIMIT_MB} MB of memory and a small stack).`
    : reason;
}
