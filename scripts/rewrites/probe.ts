import { applyEdits, plainText, type SourceFile } from "../../packages/diagnostics/src/index.ts";
import { createEngine } from "../../packages/engines/src/index.ts";
import { ruleFromPattern } from "../../packages/rules/src/index.ts";
import { type Derived, SUFFIX } from "./derive.ts";

export interface Probed {
  /** How many places the snippet matched, in both runs together. */
  readonly places: number;
  readonly withheld: readonly string[];
  readonly damage: readonly string[];
  /** The files in which the name was changed, for the language's own parser to read. */
  readonly renamed: readonly SourceFile[];
}

/** Rewrites the snippet to itself, which must change no byte, and with one other name, which must change that alone. */
export async function probe(
  language: string,
  { snippet, renamed }: Derived,
  files: readonly SourceFile[],
): Promise<Probed> {
  const probed = { places: 0, withheld: [] as string[], damage: [] as string[], renamed: [] as SourceFile[] };
  for (const replacement of renamed === undefined ? [snippet] : [snippet, renamed]) {
    const pattern = `language ${language}\n\`${snippet}\` => \`${replacement}\``;
    const engine = createEngine({ root: "/", libraries: [] });
    const rule = ruleFromPattern(pattern);
    const [result] = await engine.run([{ rules: [{ rule }], files, wantsOutput: true }]);
    const isIntact = (before: string, after: string): boolean =>
      after.replaceAll(SUFFIX, "") === before && (after === before) === (replacement === snippet);

    for (const { location, fix, obstacle } of result?.diagnostics ?? []) {
      if (!location?.span) continue;
      const { file, span } = location;
      const place = `${pattern}\n  ${file.path}: ${JSON.stringify(file.text.slice(span.start, span.end).slice(0, 300))}`;
      probed.places++;
      if (obstacle) probed.withheld.push(`${place}\n  ${plainText(obstacle.reason)}`);
      else if (!isIntact(file.text, applyEdits(file.text, fix?.edits ?? [])))
        probed.damage.push(
          `${place}\n  became ${JSON.stringify(fix?.edits.map(({ text }) => text.slice(0, 300)))}`,
        );
    }
    for (const [index, { path, text }] of (result?.output ?? []).entries()) {
      const before = files[index]?.text ?? "";
      if (text === before) continue;
      probed.renamed.push({ path, text });
      if (!isIntact(before, text))
        probed.damage.push(`${pattern}\n  ${path}: all rewrites together changed more`);
    }
    const failures = result?.problems.filter(({ category }) => category !== "parse") ?? [];
    probed.damage.push(...failures.map(({ message }) => `${pattern}\n  ${plainText(message)}`));
  }
  return probed;
}
