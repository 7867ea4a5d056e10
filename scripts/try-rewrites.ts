// Looks for rewrites that damage real code. It derives snippets from the code in a folder, rewrites each to itself
// and with one other name, and has the language's own parser read the results. Nothing in the folder is changed.
//
//   npx tsx scripts/try-rewrites.ts <language> <folder>… [--snippets 60] [--seed 1]
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import type { SourceFile } from "../packages/diagnostics/src/index.ts";
import { languageNamed, languageOfPath } from "../packages/syntax/src/index.ts";
import { deriveSnippet, listNodes, pick, type Random, seededRandom } from "./rewrites/derive.ts";
import { OWN_PARSERS } from "./rewrites/own-parsers.ts";
import { type Probed, probe } from "./rewrites/probe.ts";

/** Each snippet runs on its own file and this many others. */
const OTHER_FILES = 8;
const MAX_FILE_SIZE = 60_000;
const MAX_ATTEMPTS_PER_SNIPPET = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { snippets: { type: "string", default: "60" }, seed: { type: "string", default: "1" } },
});
const [name = "", ...folders] = positionals;
const language = await languageNamed(name)?.load();
if (!language || folders.length === 0) throw new Error("Give a language's name, and one or more folders.");

function readSources(folder: string): SourceFile[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter(
      (path) =>
        languageOfPath(path)?.name === name && !/node_modules|\.min\.|\.(?:vue|svelte|astro)$/.test(path),
    )
    .sort()
    .filter((path) => {
      const stats = statSync(join(folder, path), { throwIfNoEntry: false });
      return stats?.isFile() && stats.size <= MAX_FILE_SIZE;
    })
    .map((path) => ({
      path,
      text: readFileSync(join(folder, path), "utf8")
        .replace(/^\uFEFF/, "")
        .replaceAll("\r\n", "\n"),
    }));
}

async function probeOnce(files: readonly SourceFile[], random: Random): Promise<Probed | undefined> {
  const file = pick(files, random);
  const tree = file && language?.parse(file.text, file.path);
  if (!file || !tree) return undefined;
  // Each kind of node is as likely as any other, or nearly all snippets would be calls.
  const nodes =
    tree.errors.length > 0
      ? []
      : listNodes(tree.root).filter(({ parent, children }) => parent && children.length > 0);
  const kind = pick([...new Set(nodes.map((node) => node.kind))], random);
  const node = pick(
    nodes.filter((each) => each.kind === kind),
    random,
  );
  const derived = node && deriveSnippet(node, random);
  tree.dispose();
  const others = Array.from({ length: OTHER_FILES }, () => pick(files, random) ?? file);
  return derived && probe(name, derived, [...new Set([file, ...others])]);
}

/** The results that the language's own parser refuses, though it reads their originals. */
function findRefused(results: readonly SourceFile[], files: readonly SourceFile[]): string[] | undefined {
  const parse = OWN_PARSERS[name];
  const verdicts = parse?.(results);
  if (!parse || !verdicts) return undefined;
  const refused = results.filter((_, index) => !verdicts[index]);
  const originals =
    refused.length === 0
      ? []
      : parse(refused.map((result) => files.find(({ path }) => path === result.path) ?? result));
  return refused
    .filter((_, index) => originals?.[index])
    .map(({ path }) => `${path}: its own parser refuses the result`);
}

for (const folder of folders) {
  const files = readSources(folder);
  const random = seededRandom(Number(values.seed));
  const probes: Probed[] = [];
  const wanted = Number(values.snippets);
  for (let attempt = 0; probes.length < wanted && attempt < wanted * MAX_ATTEMPTS_PER_SNIPPET; attempt++) {
    const probed = await probeOnce(files, random);
    if (probed && probed.places > 0) probes.push(probed);
  }
  const results = probes.flatMap(({ renamed }) => renamed);
  const refused = findRefused(results, files);
  const damage = [...probes.flatMap((each) => each.damage), ...(refused ?? [])];
  for (const probed of probes) {
    if (probed.damage[0]) console.log(`Damaged ${probed.damage.length}: ${probed.damage[0]}`);
    if (probed.withheld[0]) console.log(`Withheld ${probed.withheld.length}: ${probed.withheld[0]}`);
  }
  for (const line of refused ?? []) console.log(`Damaged: ${line}`);
  const sum = (count: (probed: Probed) => number): number =>
    probes.reduce((total, each) => total + count(each), 0);
  const parsed = refused
    ? `${results.length} results read by the language's own parser`
    : "its own parser is NOT installed";
  console.log(
    `${name} in ${basename(folder)}: ${probes.length} snippets, ${sum(({ places }) => places)} rewrites, ` +
      `${damage.length} damaged, ${sum(({ withheld }) => withheld.length)} withheld, ${parsed}.`,
  );
  if (damage.length > 0 || !refused || probes.length === 0) process.exitCode = 1;
}
