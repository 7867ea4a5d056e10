import { code, type Diagnostic, type Markup, note } from "@rulemark/diagnostics";
import type { TextFormat } from "../decode.ts";
import { problem } from "../problems.ts";
import type { TextFile } from "../read.ts";

const TITLES: Readonly<Record<string, string>> = { shift_jis: "Shift JIS", big5: "Big5" };

function spell(encoding: string): string {
  return TITLES[encoding] ?? encoding.toUpperCase().replace("WINDOWS", "Windows");
}

export function unencodable(path: string, character: string, format: TextFormat): Diagnostic {
  const reason = explainRefusal(character, format);
  const advice = "Write the character as an escape sequence, or convert the file to UTF-8.";
  return problem("unencodable", path, ["This file was not written: ", ...reason], advice);
}

function explainRefusal(character: string, format: TextFormat): Exclude<Markup, string> {
  const { encoding, declared, isGuess, irregularities } = format;
  if (irregularities?.strays.includes(character))
    return [`the change would copy a byte that is not valid ${spell(encoding)}.`];
  if (declared !== undefined)
    return isGuess
      ? ["it declares ", code(declared), ", so only ASCII may be added to it, and not ", code(character), "."]
      : ["it declares ", code(declared), ", which cannot hold ", code(character), "."];
  if (!isGuess) return [`its encoding, ${spell(encoding)}, cannot hold `, code(character), "."];
  return [
    `it is not UTF-8, and its encoding, ${spell(encoding)}, is only a guess. So only ASCII may be added to it, and not `,
    code(character),
    ".",
  ];
}

export function changesDeclaration(path: string, encoding: string): Diagnostic {
  const message = `This file was not written: it is saved as ${spell(encoding)}, and after the change it would no longer declare that encoding.`;
  const advice = "Keep the declaration in its place, or convert the file to UTF-8 first.";
  return problem("unencodable", path, message, advice);
}

/** Nothing, unless the file has bytes that mean nothing in its encoding. */
export function warnOfStrayBytes({ file, format }: TextFile): Diagnostic[] {
  const { irregularities } = format;
  if (!irregularities?.strays) return [];
  const [first, ...others] = file.text.matchAll(new RegExp(`[${irregularities.strays}]`, "g"));
  if (!first) return [];
  const byte = `0x${irregularities.spellings[first[0]]?.toUpperCase()}`;
  const encoding = spell(format.encoding);
  const more =
    others.length > 0 ? `, and neither ${others.length > 1 ? "are" : "is"} ${others.length} more` : "";
  return [
    {
      category: "files/stray-byte",
      severity: "warn",
      message: `The byte ${byte} is not valid ${encoding}${more}.`,
      location: { file, span: { start: first.index, end: first.index + 1 } },
      advices: [
        note(
          `The rest is read as ${encoding}, and the byte is kept. Type the character again, and save the file.`,
        ),
      ],
    },
  ];
}

/** For a rule file or a configuration, whose every character matters. Windows-1252 is one of their formats. */
export function warnOfEncoding(source: TextFile): Diagnostic[] {
  const { file, format } = source;
  if (!format.isGuess || format.encoding === "windows-1252") return warnOfStrayBytes(source);
  const start = file.text.search(/[^\0-\x7f]/);
  return [
    {
      category: "files/guessed-encoding",
      severity: "warn",
      message: `This file is not UTF-8. It was read as ${spell(format.encoding)}, which is a guess at its encoding.`,
      location: { file, span: { start, end: start + 1 } },
      advices: [note("Save it as UTF-8. If this text looks wrong, so is the guess.")],
    },
  ];
}
