/*
 * A rule's YAML goes to ast-grep as it was written, so that both read the same thing and its errors have the right
 * line. We only find the keys at the top level, and parse the few short ones that describe the rule.
 */
import {
  type Diagnostic,
  type EmbeddedText,
  type Location,
  locateEmbedded,
  type Span,
} from "@rulemark/diagnostics";
import { parseDocument, stringify } from "yaml";
import { sliceEmbedded } from "../examples/example-files.ts";
import { invalidYaml } from "../problems/data.ts";

export interface YamlDocument {
  /** A mapping whose keys start their lines. */
  readonly source: EmbeddedText;
  /** Each reaches up to the next. */
  readonly keys: readonly (Span & { readonly name: string })[];
  /** The values of the keys that describe the rule. */
  readonly head: Readonly<Record<string, unknown>>;
}

const HEAD_KEYS = ["id", "language", "message", "note", "severity", "files", "ignores", "url"];
export const RULE_KEYS: readonly string[] = [
  ...HEAD_KEYS,
  ..."rule constraints utils transform fix rewriters labels metadata".split(" "),
];

const KEY = /^(["']?)([\w$][\w$.-]*)\1[ \t]*:(?=\s|$)/gm;
const ANCHOR = /(?:^|\s)&[\w-]+(?:\s|$)/;

/** Those that hold only comments are left out. */
export function splitDocuments(source: EmbeddedText): EmbeddedText[] {
  const breaks = Array.from(source.text.matchAll(/^(?:---|\.\.\.)(?:[ \t]*\n|[ \t]+|$)/gm));
  const starts = [0, ...breaks.map(({ index, 0: marker }) => index + marker.length)];
  return starts
    .map((start, at) => sliceEmbedded(source, { start, end: breaks[at]?.index ?? source.text.length }))
    .filter(({ text }) => /^[ \t]*[^\s#%]/m.test(text));
}

export function readDocument(source: EmbeddedText, problems: Diagnostic[]): YamlDocument | undefined {
  const asWritten = readPlainDocument(source);
  if (asWritten) return asWritten;
  // It is in braces, is indented, or has anchors that other keys need, so it is written out anew.
  const value = parseValue(source, problems);
  if (value === undefined) return undefined;
  const head = isRecord(value) ? value : {};
  const text = stringify(head, { aliasDuplicateObjects: false, lineWidth: 0 });
  const anchors = [{ textOffset: 0, fileOffset: locateEmbedded(source).span.start }];
  return { source: { text, file: source.file, anchors }, keys: findKeys(text), head };
}

function readPlainDocument(source: EmbeddedText): YamlDocument | undefined {
  const keys = findKeys(source.text);
  if (keys[0]?.start !== source.text.search(/^[ \t]*[^\s#]/m) || /^<</m.test(source.text)) return undefined;
  const joinKeys = (isWanted: (name: string) => boolean): string =>
    keys.flatMap(({ name, start, end }) => (isWanted(name) ? [source.text.slice(start, end)] : [])).join("");
  const text = joinKeys((name) => HEAD_KEYS.includes(name));
  if (ANCHOR.test(text + joinKeys((name) => !RULE_KEYS.includes(name)))) return undefined;
  const head = parseValue({ ...source, text }, []);
  return head === undefined ? undefined : { source, keys, head: isRecord(head) ? head : {} };
}

function findKeys(text: string): YamlDocument["keys"] {
  const found = Array.from(text.matchAll(KEY));
  return found.map(({ index, 2: name = "" }, at) => ({
    name,
    start: index,
    end: found[at + 1]?.index ?? text.length,
  }));
}

/** Undefined for text that is not YAML. */
export function parseValue(source: EmbeddedText, problems: Diagnostic[]): unknown {
  const reader = { area: "load", unknownKeys: "warn", problems } as const;
  try {
    const document = parseDocument(source.text, { prettyErrors: false, merge: true, logLevel: "error" });
    const [error] = document.errors;
    if (!error) return document.toJS();
    problems.push(
      invalidYaml(reader, locateEmbedded(source, { start: error.pos[0], end: error.pos[1] }), error.message),
    );
  } catch (error) {
    // The library throws for an alias without an anchor, and for too many aliases.
    if (!(error instanceof ReferenceError)) throw error;
    problems.push(invalidYaml(reader, locateEmbedded(source), error.message));
  }
  return undefined;
}

export function hasKey({ keys }: YamlDocument, name: string): boolean {
  return keys.some((key) => key.name === name);
}

/** The key's first line, or the document's if there is no such key. */
export function locateKey({ source, keys }: YamlDocument, name: string): Required<Location> {
  const start = (keys.find((key) => key.name === name) ?? keys[0])?.start ?? 0;
  return locateEmbedded(source, { start, end: `${source.text}\n`.indexOf("\n", start) });
}

/** The text with the named keys turned into comments, so that no line moves. It ends with a line break. */
export function commentOutKeys(text: string, names: readonly string[]): string {
  return editKeys(text, names, (entry) => entry.replace(/^(?=.)/gm, "# "));
}

export function removeKeys(text: string, names: readonly string[]): string {
  return editKeys(text, names, () => "");
}

function editKeys(text: string, names: readonly string[], edit: (entry: string) => string): string {
  const keys = findKeys(text);
  const parts = keys.map(({ name, start, end }) =>
    names.includes(name) ? edit(text.slice(start, end)) : text.slice(start, end),
  );
  const edited = text.slice(0, keys[0]?.start) + parts.join("");
  return edited.endsWith("\n") ? edited : `${edited}\n`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function listStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** A key's value as text. Undefined for one that is absent or blank. */
export function readText({ head }: YamlDocument, key: string): string | undefined {
  const value = head[key];
  return value === undefined || typeof value === "object" || String(value).trim() === ""
    ? undefined
    : String(value);
}
