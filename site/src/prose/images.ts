import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { contentHash } from "@rulemark/files";
import { lookup } from "mrmime";
import type { SiteDraft } from "../draft.ts";

/** Adds an image to the site and gives its address. No other kind of file is ever published this way. */
export function publishImage(
  { files, addresses }: SiteDraft,
  absolutePath: string | undefined,
): string | undefined {
  if (!absolutePath || !lookup(absolutePath)?.startsWith("image/")) return undefined;
  try {
    if (!statSync(absolutePath).isFile()) return undefined;
    const bytes = readFileSync(absolutePath);
    const path = `images/${contentHash(bytes).slice(0, 16)}${extname(absolutePath).toLowerCase()}`;
    files.set(path, () => bytes);
    return addresses.href(path);
  } catch {
    return undefined;
  }
}
