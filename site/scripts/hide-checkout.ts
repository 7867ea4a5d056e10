import { readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** The renderer parses some of these paths as file URLs, so they must stay absolute. It never opens them. */
const STAND_IN = "/rulemark";

/**
 * Astro names each component by its absolute path, in the manifest and in the code. The names only have to
 * agree with each other, so the folder that they start with is replaced in all of them alike.
 */
export function hideCheckout(compiled: string, checkout: string): void {
  // Where `node_modules` is a link, the libraries' paths start somewhere else.
  const folders = [checkout, realpathSync(checkout), dirname(realpathSync(join(checkout, "node_modules")))];
  const spellings = folders.flatMap((folder) => {
    const slashed = folder.replaceAll("\\", "/");
    return [slashed, JSON.stringify(folder).slice(1, -1), pathToFileURL(folder).pathname];
  });
  const escaped = spellings.map((spelling) => spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  // A checkout may be as short as `/app`, so what stands before and after it must be that of a path too.
  const pattern = new RegExp(
    `(?<=["'\`]|file://|/@fs|\\\\u0000)(?:${escaped.join("|")})(?=[\\\\/]+(?:site|packages|node_modules)[\\\\/])`,
    "g",
  );
  for (const name of readdirSync(compiled, { recursive: true, encoding: "utf8" })) {
    const path = join(compiled, name);
    if (!statSync(path).isFile() || !/\.m?js$/.test(name)) continue;
    writeFileSync(path, readFileSync(path, "utf8").replace(pattern, STAND_IN));
  }
}
