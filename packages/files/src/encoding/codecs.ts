import { loadIconv } from "./iconv.ts";

/** `utf-8`, `utf-16le`, `utf-16be`, or a code page by a name that iconv-lite knows. */
export type Encoding = string;

/**
 * Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1; its five gaps map to themselves.
 * Node 20's `TextDecoder` decodes them as Latin-1, and iconv-lite loses the gaps.
 */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Bytes that mean nothing in the encoding become U+FFFD. */
export function decodeAs(bytes: Buffer, encoding: Encoding): string {
  switch (encoding) {
    case "utf-8":
    case "utf-16le":
      return bytes.toString(encoding);
    case "utf-16be":
      return Buffer.from(bytes).swap16().toString("utf-16le");
    case "windows-1252":
      return bytes
        .toString("latin1")
        .replace(/[\x80-\x9f]/g, (high) => WINDOWS_1252_HIGH.charAt(high.charCodeAt(0) - 0x80));
    default:
      return loadIconv().decode(bytes, encoding, { stripBOM: false });
  }
}

/** A character that the encoding lacks becomes another, which `canEncode` tells beforehand. */
export function encodeAs(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case "utf-8":
    case "utf-16le":
      return Buffer.from(text, encoding);
    case "utf-16be":
      return Buffer.from(text, "utf-16le").swap16();
    case "windows-1252": {
      const latin1 = text.replace(/[\u0100-\uffff]/g, (high) =>
        String.fromCharCode(0x80 + WINDOWS_1252_HIGH.indexOf(high)),
      );
      return Buffer.from(latin1, "latin1");
    }
    default:
      return loadIconv().encode(text, encoding);
  }
}

interface Subset {
  /** Of a character's bytes, in hexadecimal. */
  readonly bytes: RegExp;
  /** The characters whose bytes the standard gives another meaning. */
  readonly except: string;
}

/** iconv-lite takes these names for Microsoft's extensions of them. Python reads the standards alone. */
const STANDARD_SUBSETS: Readonly<Record<string, Subset>> = {
  shift_jis: { bytes: /^(?:[a-d].|(?:8[1-489a-f]|9.|e[0-9a])..)$/, except: "～∥－￠￡￢" },
  "euc-jp": { bytes: /^(?:a[1-8]|8[ef]|[b-e].|f[0-4])/, except: "～∥－￠￡￢" },
  gb2312: { bytes: /^(?:a[13-579]|[b-e].|f[0-7])(?:a[^0]|[b-f].)$/, except: "·—" },
  gbk: { bytes: /^(?!fe|a8b[cf]|a98[9a-f]|a99[0-5])....$/, except: "" },
  big5: { bytes: /^(?:a1[4-7]|a[4-9a-f]|[bde].|c[0-59a-f]|f[0-8])/, except: "‧﹑" },
  "euc-kr": { bytes: /^(?:(?:a[^0]|[b-f].)){2}$/, except: "\u3164" },
};

export function canEncode(character: string, encoding: Encoding): boolean {
  const bytes = encodeAs(character, encoding);
  if (decodeAs(bytes, encoding) !== character) return false;
  if (character === "\ufffd") return /^(?:utf|gb18030)/.test(encoding);
  const subset = STANDARD_SUBSETS[encoding];
  if (!subset) return true;
  return (
    subset.bytes.test(bytes.toString("hex")) &&
    !subset.except.includes(character) &&
    !/\p{Co}/u.test(character)
  );
}
