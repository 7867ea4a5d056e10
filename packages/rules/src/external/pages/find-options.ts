/* Which options a block is meant with. What is written on the block beats its lead-in, and that beats its section. */
import { locateEmbedded } from "@rulemark/diagnostics";
import { headingChain } from "../../markdown/outline.ts";
import type { JsonValue } from "../../rule.ts";
import type { ConfigBlock } from "./config-blocks.ts";
import { readValues } from "./loose-value.ts";
import type { OptionKey, OptionSchema } from "./option-schema.ts";
import {
  addNamed,
  findKey,
  isEmpty,
  type Mention,
  NO_MENTION,
  nest,
  placeMention,
  readMentions,
} from "./options-in-words.ts";
import { findRuleEntry } from "./rule-entry.ts";
import { type Page, type PlacedBlock, type Quote, readAttribute } from "./surroundings.ts";

export interface FoundOptions {
  /** Absent for the defaults. */
  readonly options?: readonly JsonValue[];
  readonly from?: Quote;
  /** The page says that it has the defaults. */
  readonly saysDefaults?: boolean;
  /** Why other options may be meant. */
  readonly doubt?: string;
  /** Those others, where it is one or the other. */
  readonly otherwise?: readonly JsonValue[];
  /** Why they cannot be worked out. */
  readonly obstacle?: string;
  /** Why the rule does not take those that the words show. */
  readonly refusal?: string;
}

export interface OptionContext {
  readonly page: Page;
  readonly name: string;
  readonly schema: OptionSchema;
  /** Those above the block. */
  readonly configs: readonly ConfigBlock[];
  readonly chosen: readonly Choice[];
}

export interface Choice {
  readonly placed: PlacedBlock;
  readonly found: FoundOptions;
}

/** What the headings above a block say. `key` is the option that they are about. */
interface Section {
  readonly mention: Mention;
  readonly key?: OptionKey;
  readonly from?: Quote;
}

const SPEAKS_OF_OPTIONS =
  /\b(?:options?|configured|configuration|config|settings?|set to|enabled|disabled|turned (?:on|off))\b/i;
const SETS_CONDITION = /^\W*(?:when|if|with|pass|set)\b/i;
const SPEAKS_OF_DEFAULTS =
  /\bdefaults?\b|\b(?:no|without(?: any)?|any|all|either|both|regardless of(?: the)?) (?:options?|config\w*)/i;
/** "Default is `false`." ends the description of an option, and does not say that the code below has the defaults. */
const STATES_DEFAULT = /^(?:the |its )?default(?:s to|(?: value)? is|:) `[^`]*`\.?$/i;
/** Markdown takes these backslashes out of a fence's first line. */
const ESCAPED = /\\([\\`])/g;
const POINTS_AT_CONFIG =
  /\b(?:above|previous|preceding|this|these|that|those|such) (?:\w+ )?(?:config\w*|options?|settings?)\b|\b(?:config\w*|options?|settings?) (?:shown )?above\b/i;

/** From `option='…'` on the fence or in our comment. */
export function readMarkedOptions({ marks, block }: PlacedBlock): FoundOptions | undefined {
  const mark = marks.find(({ name, value }) => /^options?$/.test(name) && value !== undefined);
  if (!mark) return undefined;
  const from = { words: block.source.file.text.slice(mark.start, mark.end), span: mark };
  const values = readValues((mark.value ?? "").replace(ESCAPED, "$1"), true);
  const [only] = values ?? [];
  const isList = mark.name === "options" && values?.length === 1 && Array.isArray(only);
  return values ? { options: isList ? only : values, from } : unreadable(from);
}

/** From `:rules="{…}"` on the element around the block. */
export function readWrapperOptions({ wrapper }: PlacedBlock, name: string): FoundOptions | undefined {
  const entry = wrapper && findRuleEntry(readAttribute(wrapper.words, "rules") ?? "", name);
  return entry && (entry.options ? { options: entry.options, from: wrapper } : unreadable(wrapper));
}

export function unreadable(from: Quote): FoundOptions {
  return { obstacle: `The options in "${from.words}" cannot be read.` };
}

/** From the lead-in, a configuration above, the example before, and the headings. */
export function guessOptions(placed: PlacedBlock, context: OptionContext): FoundOptions {
  if (!context.schema.takesAny) return {};
  const section = readHeadings(placed, context);
  const commented = readValueComment(placed, section, context);
  if (commented) return commented;
  const [lead, ...earlier] = listSentences(placed);
  const config = findConfig(placed, context);
  const fromConfig = config?.options && { options: config.options, from: quoteFence(config.placed) };
  const isConfigNear = config?.placed.block.heading === placed.block.heading;
  const before = context.chosen.findLast((choice) => choice.placed.block.heading === placed.block.heading);
  const isBeforeNearer =
    before?.found.from && before.placed.block.span.start > (config?.placed.block.span.start ?? -1);
  const readEarlier = (): FoundOptions | undefined =>
    earlier
      .filter(
        ({ words }) =>
          (SPEAKS_OF_OPTIONS.test(words) || SETS_CONDITION.test(words)) && !SPEAKS_OF_DEFAULTS.test(words),
      )
      .map((sentence) => readSentence(sentence, section, context))
      .find((found) => found?.options);

  if (lead && POINTS_AT_CONFIG.test(lead.words)) {
    const above = readEarlier() ?? (isBeforeNearer ? before.found : fromConfig);
    if (above) return above;
  }
  const described = lead && STATES_DEFAULT.test(lead.words) ? readEarlier() : undefined;
  if (described) return doubtEarlierWords(described);
  const said = lead && readSentence(lead, section, context);
  // Below a configuration, a sentence that names an option mostly explains that configuration.
  const isExplanation =
    fromConfig &&
    (said?.isValueGuessed || (isConfigNear && !/\b(?:with|when|for|if)\b.*`/i.test(lead?.words ?? "")));
  if (said && !(said.options && isExplanation)) return said;
  // "Incorrect, by default" and a bare "Correct" after it are a pair, whatever configuration stands above both.
  const completesDefaultPair =
    before?.found.saysDefaults &&
    before.placed === context.page.blocks[context.page.blocks.indexOf(placed) - 1] &&
    before.placed.stated?.isValid === !placed.stated?.isValid &&
    ![lead, ...earlier].some((sentence) => SPEAKS_OF_OPTIONS.test(sentence?.words ?? ""));
  if (fromConfig && !said && completesDefaultPair && !readEarlier()) return {};
  if (fromConfig && (said || isConfigNear) && !isBeforeNearer) return fromConfig;

  const hinted = readEarlier();
  if (hinted) return doubtEarlierWords(hinted);
  const silence = explainSilence(placed, lead, section);
  // "Incorrect, with these options" is often followed by a bare "Correct".
  if (isBeforeNearer && before.found.options && !silence.obstacle) {
    const isSameSource = [section.from, fromConfig?.from].some(
      (from) => from?.span === before.found.from?.span,
    );
    return isSameSource
      ? before.found
      : { ...before.found, doubt: "It may not have the options of the example before it", otherwise: [] };
  }
  if (fromConfig && isEmpty(section.mention) && !section.key)
    return { ...fromConfig, doubt: "The configuration above may not be meant for it", otherwise: [] };
  return readSection(placed, section, context) ?? silence;
}

/** In the section of one option, a first comment such as `// ["a", "b"]` is that option's value. */
function readValueComment(
  { block }: PlacedBlock,
  { key, mention }: Section,
  { schema }: OptionContext,
): FoundOptions | undefined {
  const [opening = "", words = "", literal = ""] = /^\s*(\/\/\s*([[{].*))/.exec(block.source.text) ?? [];
  const [value, ...others] = readValues(literal) ?? [];
  if (!key || value === undefined || others.length > 0) return undefined;
  const options = placeMention(addNamed(mention, nest(key, value)), schema);
  const { span } = locateEmbedded(block.source, {
    start: opening.length - words.length,
    end: opening.length,
  });
  return options && { options, from: { words, span } };
}

function doubtEarlierWords(found: FoundOptions): FoundOptions {
  return { ...found, doubt: `The words "${found.from?.words}" may not give its options`, otherwise: [] };
}

/** Undefined if it says nothing of options. */
function readSentence(
  from: Quote,
  section: Section,
  { schema, name }: OptionContext,
): (FoundOptions & { isValueGuessed?: boolean }) | undefined {
  const { words } = from;
  const [speaksOfOptions, speaksOfDefaults] = [SPEAKS_OF_OPTIONS.test(words), SPEAKS_OF_DEFAULTS.test(words)];
  const mentions = readMentions(words, schema, name, section.key);
  for (const mention of mentions) {
    const whole = speaksOfDefaults ? mention : switchOn(mention);
    if (whole.open.length > 0 && !speaksOfDefaults) continue;
    const options = isEmpty(whole)
      ? undefined
      : (placeMention(combine(section.mention, whole), schema) ?? placeMention(whole, schema));
    const isValueGuessed = whole !== mention;
    const doubt = isValueGuessed && !speaksOfOptions ? `The words "${words}" give no value` : undefined;
    if (options) return { options, from, doubt, isValueGuessed };
  }
  if (speaksOfDefaults) return { saysDefaults: true };
  const shown = mentions.find(({ named, open }) => Object.keys(named).length > 0 && open.length === 0);
  if (!shown || !/\b(?:with|for|when)\b/i.test(words) || !(speaksOfOptions || words.includes("`{")))
    return undefined;
  const refusal = schema.refuse([...shown.positional, shown.named]);
  return { from, refusal, obstacle: `The rule does not take the options in "${words}".` };
}

function readSection(
  placed: PlacedBlock,
  { mention, from }: Section,
  context: OptionContext,
): FoundOptions | undefined {
  const switched = switchOn(mention);
  const options = switched.open.length === 0 ? placeMention(switched, context.schema) : undefined;
  const doubt = switched === mention ? undefined : doubtHeading(placed, from, context);
  return options && { options, from, doubt, otherwise: doubt ? [] : undefined };
}

/** No options were found. That means the defaults, unless the page speaks of others. */
function explainSilence(
  { block, stated }: PlacedBlock,
  lead: Quote | undefined,
  section: Section,
): FoundOptions {
  const leadsOn = lead && (lead.span === stated?.span || /:\W*$/.test(lead.words));
  if (lead && leadsOn && SPEAKS_OF_OPTIONS.test(lead.words.replace(/`[^`]*`/g, "")))
    return { obstacle: `Its options are given in words alone: "${lead.words}"` };
  const isAboutOptions = headingChain(block.heading).some(
    ({ text, depth }) => depth > 1 && /\b(?:options?|configuration)\b/i.test(text),
  );
  return section.key || isAboutOptions
    ? { doubt: "It stands among the rule's options, and nothing says which it has" }
    : {};
}

/** The last one in the block's own section or one around it. A lead-in that points at it reaches further. */
export function findConfig(
  placed: PlacedBlock,
  { configs }: Pick<OptionContext, "configs">,
): ConfigBlock | undefined {
  const last = configs.at(-1);
  const { heading } = last?.placed.block ?? {};
  const isAround =
    heading === placed.block.heading ||
    (heading && heading.depth > 1 && headingChain(placed.block.heading).includes(heading));
  return isAround || placed.leadIn.some(({ text }) => POINTS_AT_CONFIG.test(text)) ? last : undefined;
}

/** The nearest first. */
function listSentences({ leadIn }: PlacedBlock): Quote[] {
  return leadIn
    .filter(({ text }) => !text.startsWith("|"))
    .flatMap(({ text, span }) => {
      const masked = text.replace(/`[^`]*`/g, (code) => "`".padEnd(code.length, "x"));
      const ends = Array.from(
        masked.matchAll(/(?<=[^\d.][.!?][*_]*)\s+(?=[\p{Lu}*_`])/gu),
        ({ index }) => index,
      );
      return [0, ...ends].map((start, at) => ({
        words: text.slice(start, ends[at]).replace(/\s+/g, " ").trim(),
        span,
      }));
    })
    .reverse();
}

/** `### max` names a key, and `### "deep"` a value. */
function readHeadings({ block }: PlacedBlock, { schema, name }: OptionContext): Section {
  let section: Section = { mention: NO_MENTION };
  for (const { text, span, depth } of headingChain(block.heading).reverse()) {
    const bare = text
      .replace(/\s*\((?:the )?default[^()]*\)|^(?:the |options?:? )|(?: option)?:?$/gi, "")
      .trim();
    if (depth === 1 || bare === "" || bare.includes("`")) continue;
    const source = block.source.file.text.slice(span.start, span.end).replace(/\(default[^()]*\)/i, "");
    const [own] = [`\`${bare}\``, source].flatMap((words) => readMentions(words, schema, name, section.key));
    if (!own || (own.open.length === 0 && !placeMention(own, schema))) continue;
    const key = own.open.at(-1) ?? findKey(Object.keys(own.named)[0] ?? "", schema) ?? section.key;
    section = { mention: combine(section.mention, own), key, from: { words: text, span } };
  }
  return section;
}

/** The values of both, and the open keys of the inner one. */
function combine(outer: Mention, inner: Mention): Mention {
  const positional = inner.positional.length > 0 ? inner.positional : outer.positional;
  return addNamed({ positional, named: outer.named, open: inner.open }, inner.named);
}

/** To name a switch is to throw it. */
function switchOn(mention: Mention): Mention {
  return mention.open
    .filter(({ isBoolean }) => isBoolean)
    .reduce((so, key) => addNamed(so, nest(key, key.byDefault !== true)), mention);
}

/** A section about a switch often shows the default too, for contrast. */
function doubtHeading(
  { block }: PlacedBlock,
  from: Quote | undefined,
  { page }: OptionContext,
): string | undefined {
  const prose = page.outline.prose.filter(({ heading }) => heading === block.heading);
  const showsBoth = prose.some(({ text }) => /\bdefault|\bfalse\b|\bdisabl|\bexamples? of .*`/i.test(text));
  return showsBoth ? `The heading "${from?.words}" does not say whether the option is on` : undefined;
}

function quoteFence({ block }: PlacedBlock): Quote {
  return { words: block.source.text.replace(/\s+/g, " ").trim(), span: block.opening.span };
}
