import type { Edits, RunRequest } from "./protocol.ts";

export interface Shared extends Edits {
  /** The id of the site's rule that lends its messages and options. */
  readonly rule?: string;
  readonly match?: RunRequest["match"];
}

/** For the fragment of an address, which no server sees. */
export function encodeShared(shared: Shared): string {
  const bytes = new TextEncoder().encode(JSON.stringify(shared));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#code=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function isShareLink(fragment: string): boolean {
  return fragment.startsWith("#code=");
}

/** Undefined for a link that was cut short or made up. */
export function decodeShared(fragment: string): Shared | undefined {
  try {
    const base64 = fragment
      .slice(fragment.indexOf("=") + 1)
      .replaceAll("-", "+")
      .replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const shared = JSON.parse(new TextDecoder().decode(bytes)) as Shared;
    const { pattern, files, options = "", rule = "" } = shared;
    const texts = [pattern, options, rule, ...files.flatMap(({ path, text }) => [path, text])];
    return files.length > 0 && texts.every((text) => typeof text === "string") ? shared : undefined;
  } catch {
    return undefined;
  }
}
