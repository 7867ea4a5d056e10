import { createRequire } from "node:module";
import { parseSync, rawTransferSupported } from "oxc-parser/src-js/bindings";
import { parseDeferring } from "./deferred-tree.ts";
import { fromBinding, type Oxc, type OxcResult } from "./estree.ts";

/**
 * Raw transfer is several times faster than JSON but takes about 20 ms to set up, so it starts once
 * about that much time's worth of text has come by. Snippets are too short to gain.
 */
const RAW_TRANSFER_AFTER = 60_000;
const SHORT_TEXT = 300;

const PARSE_IN_CHILD = `
const { binding, text, options } = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
const { program, comments, errors } = require(binding).parseSync("", text, options);
process.stdout.write(JSON.stringify({ program, comments, errors }));
`;

let charactersSeen = 0;
let canTransferRaw = true;

export const oxc: Oxc = {
  load: (): Promise<void> => Promise.resolve(),

  parse(text, options): OxcResult {
    if (text.length <= SHORT_TEXT) return fromBinding(parseSync("", text, options));
    charactersSeen += text.length;
    if (charactersSeen > RAW_TRANSFER_AFTER && canTransferRaw && rawTransferSupported()) {
      try {
        return parseDeferring(text, options);
      } catch {
        // Its buffer takes gigabytes of address space, which `ulimit -v` can deny.
        canTransferRaw = false;
      }
    }
    return fromBinding(parseSync("", text, options));
  },

  // An overflow of the native stack cannot be caught, and would end a worker's whole process too.
  parseApart(text, options): OxcResult | undefined {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const binding = createRequire(import.meta.url).resolve("oxc-parser/src-js/bindings");
    const { status, stdout } = spawnSync(process.execPath, ["--eval", PARSE_IN_CHILD], {
      input: JSON.stringify({ binding, text, options }),
      encoding: "utf8",
      maxBuffer: Number.POSITIVE_INFINITY,
      windowsHide: true,
    });
    return status === 0 ? fromBinding(JSON.parse(stdout)) : undefined;
  },
};
