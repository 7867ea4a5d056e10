import { posix } from "node:path";
import type { Diagnostic, Location } from "@rulemark/diagnostics";
import type { Example, JsonValue, OptionValues, SkippedExample } from "../../rule.ts";
import { exampleHasSlip, optionsRefused } from "../problems.ts";
import { splitLines } from "./code-lines.ts";
import type { ConfigBlock } from "./config-blocks.ts";
import {
  type Choice,
  type FoundOptions,
  findConfig,
  guessOptions,
  readMarkedOptions,
  readWrapperOptions,
  unreadable,
} from "./find-options.ts";
import { readValues } from "./loose-value.ts";
import { makeCode } from "./make-code.ts";
import type { OptionSchema } from "./option-schema.ts";
import type { OurMarks } from "./our-marks.ts";
import { findRegions, type Region } from "./regions.ts";
import { type Dialect, isObject, type JsonObject, type Subject } from "./subject.ts";
import { type Claim, type Page, type PlacedBlock, readAttribute } from "./surroundings.ts";

export interface PageContext {
  readonly page: Page;
  readonly subject: Subject;
  readonly schema?: OptionSchema;
  /** Some block with a verdict is in a language that the rule is known to run on. */
  readonly hasOwnLanguage: boolean;
  /** The configurations, and the options that were guessed, for the blocks so far. */
  readonly configs: ConfigBlock[];
  readonly chosen: Choice[];
  readonly problems: Diagnostic[];
}

/** What holds for all regions of a block. */
interface BlockContext extends PageContext {
  readonly placed: PlacedBlock;
  readonly ours: OurMarks;
  readonly path?: string;
  /** Or else why there is none. */
  readonly dialects: readonly Dialect[] | string;
}

const FILE_COMMENT =
  /^\s*(?:\/\/|\/\*|<!--|#)\s*(?:(?:file(?: ?name)?|path|in):?\s+)?["'`]?([\w@.[\]/-]*[\w\]]\.(?:[cm]?[jt]sx?|vue|svelte|astro|json[c5]?|css|md|html|ya?ml))["'`]?:?\s*(?:\*\/|-->)?\s*$/i;
/** Words of a verdict that make it depend on more than the options. */
const CONDITION =
  /\btype information\b|\b(?:package|tsconfig)\.json\b|[<>]=? ?v?\d+(?:\.\d+)*\b(?![^`]*`(?:[^`]*`[^`]*`)*[^`]*$)|\bwithout th(?:is|e) rule\b/i;

/** An example for each region of a block. None if it is prose. */
export function readBlock(
  placed: PlacedBlock,
  ours: OurMarks,
  context: PageContext,
): (Example | SkippedExample)[] {
  const { subject, page } = context;
  const { block } = placed;
  const tag = block.tag?.name;
  const byMark: Claim | undefined = ours.expectation && {
    kind: "label",
    words: "",
    span: block.span,
    isValid: ours.expectation.count === 0,
  };
  const regions = listRegions(placed, subject, byMark);
  if (regions.length === 0) return [];
  const path = findPath(placed, ours);
  const dialects = subject.listDialects({ tag, path, text: block.source.text });

  // A lead-in may be followed by a command, or by a file that the example needs.
  const isPlainlyExample = byMark !== undefined || regions.some(({ span, setting }) => span ?? setting);
  const mayBeOwn = (): boolean => !page.blocks.some((other) => subject.isOwnLanguage(other.block.tag?.name));
  const isAside =
    !subject.isOwnLanguage(tag) && (context.hasOwnLanguage || (typeof dialects === "string" && !mayBeOwn()));
  if (!isPlainlyExample && (dialects === undefined || isAside)) return [];

  const shared: BlockContext = {
    ...context,
    placed,
    ours,
    path,
    dialects: dialects ?? `The rule is not known to run on ${tag} code.`,
  };
  let guessed: FoundOptions | undefined;
  return regions.map((region) => {
    const { setting } = region;
    const fromComment =
      setting && (setting.options ? { options: setting.options, from: setting } : unreadable(setting));
    const written = readMarkedOptions(placed) ?? fromComment ?? readWrapperOptions(placed, subject.name);
    if (!written) guessed ??= guessOnce(placed, context);
    return readRegion(region, written ?? guessed ?? {}, shared);
  });
}

export function listRegions(placed: PlacedBlock, subject: Subject, byMark?: Claim): Region[] {
  const { block, enclosure, stated } = placed;
  const facts = {
    lines: splitLines(block.source),
    tag: block.tag?.name,
    claim: byMark ?? enclosure ?? stated,
    isClaimFinal: (byMark ?? enclosure) !== undefined,
    hasFinalOptions: readMarkedOptions(placed) !== undefined,
  };
  return findRegions(facts, subject);
}

function readRegion(region: Region, found: FoundOptions, context: BlockContext): Example | SkippedExample {
  const { placed, ours, path, dialects, subject, page } = context;
  const { claim, span } = region;
  const location = locateRegion(region, placed);
  const name = nameExample(placed, claim);
  if (typeof dialects === "string") return { name, location, reason: dialects };
  if (found.obstacle) return { name, location, reason: found.obstacle };

  const setup = findSetup(placed, context);
  const codeContext = {
    file: page.file,
    block: span ?? placed.block.span,
    subject,
    dialects,
    path,
    setup,
    isValid: claim.isValid,
  };
  const made = region.excerpts.map((excerpt) => makeCode(excerpt, codeContext));
  const [first, ...others] = made
    .flatMap((code) => (code.reading ? [code] : []))
    .sort((a, b) => Number(a.isGuessed) - Number(b.isGuessed));
  if (!first)
    return { name, location, reason: `It does not parse: ${made[0]?.failure?.message.replace(/\.$/, "")}.` };
  if (first.slip) context.problems.push(exampleHasSlip(location, first.slip.message));

  const { options, from, otherwise } = found;
  const doubts = [
    claim.doubt,
    found.doubt,
    CONDITION.test(claim.words) &&
      `The words "${claim.words}" make it depend on more than the rule's options`,
    first.isGuessed && "It is not whole code, and the repair was a guess",
    !placed.enclosure &&
      page.blocks.some(({ enclosure }) => enclosure) &&
      "It stands outside the tabs that hold this page's examples",
  ];
  return {
    name,
    location,
    ...first.reading,
    hasPaths: path !== undefined,
    expectation: ours.expectation ?? {
      count: claim.isValid ? 0 : "some",
      basis: "heading",
      statedBy: { kind: claim.kind, words: claim.words, span: claim.span },
    },
    options: toOptionValues(options),
    differsOn: [],
    convention: {
      optionsFrom: from && { words: from.words, span: { start: from.span.start, end: from.span.end } },
      takesOptions: context.schema?.takesAny ?? false,
      doubt: doubts.find((doubt) => typeof doubt === "string"),
      retries: [
        ...others.flatMap(({ reading, isGuessed }) => (isGuessed ? [] : [reading])),
        ...(first.asWritten && !claim.isValid ? [first.asWritten] : []),
        ...(otherwise ? [{ ...first.reading, options: toOptionValues(otherwise) }] : []),
      ],
    },
  };
}

function toOptionValues(options: readonly JsonValue[] | undefined): OptionValues | undefined {
  return options?.length ? { "": [...options] } : undefined;
}

/** The line that opens it. */
function locateRegion({ span }: Region, { block: { opening } }: PlacedBlock): Required<Location> {
  if (!span) return opening;
  const { file } = opening;
  const lineEnd = file.text.indexOf("\n", span.start);
  return { file, span: { start: span.start, end: lineEnd === -1 ? span.end : Math.min(lineEnd, span.end) } };
}

function guessOnce(placed: PlacedBlock, context: PageContext): FoundOptions {
  const { page, subject, schema, configs, chosen, problems } = context;
  // Where a page writes options on its fences, a tab without any has none.
  const hasFenceOptions = page.blocks.some(({ block }) => block.marks.some(({ name }) => name === "option"));
  if (!schema || (placed.enclosure && hasFenceOptions)) return {};
  const found = guessOptions(placed, { page, name: subject.name, schema, configs, chosen });
  chosen.push({ placed, found });
  const { refusal, from } = found;
  if (refusal && from && !problems.some(({ location }) => location?.span?.start === from.span.start))
    problems.push(optionsRefused({ file: page.file, span: from.span }, subject.name, refusal));
  return found;
}

/** The file's name, from our mark, the wrapper, the fence or a first comment. It never leads out of the project. */
function findPath({ block, wrapper, marks }: PlacedBlock, ours: OurMarks): string | undefined {
  const titled = [...block.display, ...marks.filter(({ name }) => name === "filename")].find(
    ({ value = "" }) => /^\S+\.\w+$/.test(value),
  );
  const firstLines = block.source.text.split("\n").filter((line) => !/^\s*$|^\W*eslint\s/.test(line));
  const written =
    ours.path ??
    (wrapper && readAttribute(wrapper.words, "filename")) ??
    block.path?.value ??
    titled?.value ??
    FILE_COMMENT.exec(firstLines[0] ?? "")?.[1];
  return written ? posix.normalize(`/${written}`).slice(1) : undefined;
}

function findSetup(placed: PlacedBlock, context: PageContext): JsonObject {
  const [languageOptions] = readValues(placed.containerArguments ?? "") ?? [];
  const settings = findConfig(placed, context)?.settings;
  const [rules] = readValues(readAttribute(placed.wrapper?.words ?? "", "rules") ?? "") ?? [];
  const hasOtherRules = isObject(rules) && Object.keys(rules).length > 1;
  return {
    ...(isObject(languageOptions) && { languageOptions }),
    ...(settings && { settings }),
    ...(hasOtherRules && { rules }),
  };
}

function nameExample({ block: { heading } }: PlacedBlock, { isValid, kind }: Claim): string {
  const text = heading && heading.depth > 1 ? heading.text.replace(/:[\w+-]+:/g, "").trim() : "";
  if (text !== "" && kind === "heading") return text;
  return `${text || "Example"} (${isValid ? "valid" : "invalid"})`;
}
