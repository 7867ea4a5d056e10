import { basename } from "node:path";
import { inlineCode } from "@rulemark/diagnostics";
import { type DraftExample, writeRuleMarkdown } from "@rulemark/rules";
import { describePlugin } from "./describe-plugin.ts";
import type { Plugin } from "./find-plugins.ts";
import type { PageProse } from "./page-prose.ts";
import type { Fixture } from "./read-fixtures.ts";

/** A fixture, with what Biome made of it once it has run. */
export interface Sample {
  readonly fixture: Fixture;
  readonly count?: number;
  readonly fixed?: string;
}

/** All that a rule file is made of. */
export interface Material {
  readonly plugin: Plugin;
  readonly samples: readonly Sample[];
  readonly prose?: PageProse;
}

const ENGINE_LINE = /^[ \t]*engine\s+biome\s*\([^)]*\)\s*/m;
const READS_PATH = /\$(?:absolute_)?filename\b|\bfile\s*\(\s*\$?name\b/;

/** For our own engine the pattern loses its `engine biome(…)` line, which would send it to Biome. */
export function draftRule({ plugin, samples, prose }: Material, engine: "biome" | "native"): string {
  const { title, summary } = describePlugin(plugin);
  const { file, paths } = plugin;
  const filter = Object.entries(paths ?? {}).filter(([, globs]) => globs.length > 0);
  const examples = (isValid: boolean): DraftExample[] =>
    samples
      .filter((sample) => isValidSample(sample) === isValid)
      .map((sample) => exampleOf(sample, samples, plugin));
  return writeRuleMarkdown({
    frontmatter: {
      ...(engine === "biome" ? { engine } : { hosts: ["biome"] }),
      paths: paths && Object.fromEntries(filter),
    },
    title: prose?.title ?? title,
    prose: [prose?.summary ?? summary, prose?.above, /^#+ /m.test(prose?.above ?? "") && "## Pattern"]
      .filter(Boolean)
      .join("\n\n"),
    pattern: { code: engine === "biome" ? file.text : file.text.replace(ENGINE_LINE, "") },
    invalid: examples(false),
    valid: examples(true),
    appendix: prose?.below,
  });
}

/** The samples in the order in which the rule file has them. */
export function inFileOrder(samples: readonly Sample[]): Sample[] {
  return samples.toSorted((a, b) => Number(isValidSample(a)) - Number(isValidSample(b)));
}

function isValidSample({ fixture, count }: Sample): boolean {
  return fixture.isValid && !count;
}

/** Where a section has several fixture files, each gets a heading. */
function exampleOf(sample: Sample, all: readonly Sample[], { file }: Plugin): DraftExample {
  const { fixture, count, fixed } = sample;
  const isWholeFile = fixture.label === fixture.file.path;
  const path = READS_PATH.test(file.text) ? (isWholeFile ? fixture.path : fixture.statedPath) : undefined;
  const section = all.filter((other) => isValidSample(other) === isValidSample(sample));
  const opensFile = section.find((other) => other.fixture.path === fixture.path) === sample;
  const hasSiblings = section.some((other) => other.fixture.path !== fixture.path);
  const heading = opensFile && (hasSiblings || path) ? inlineCode(basename(fixture.path)) : undefined;
  return { code: fixture.code, tag: fixture.tag, heading, count, path, fixed };
}
