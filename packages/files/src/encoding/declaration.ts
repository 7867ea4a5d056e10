import type { Encoding } from "./codecs.ts";
import { loadIconv } from "./iconv.ts";

export interface Declaration {
  /** As the file spells it. */
  readonly name: string;
  /** Absent for ASCII and for an encoding that we do not have: in both, only ASCII is known to be safe. */
  readonly encoding?: Encoding;
}

interface Convention {
  readonly files: RegExp;
  readonly declaration: RegExp;
  /** Whether names mean what they do in a browser, where `iso-8859-1` is Windows-1252. */
  readonly usesWebNames?: boolean;
}

const CONVENTIONS: readonly Convention[] = [
  {
    // PEP 263: a comment on the first line, or on the second if the first holds no code.
    files: /\.(?:py[iw]?|rb)$/i,
    declaration: /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([\w.-]+)/,
  },
  { files: /\.(?:[sp]?css|less)$/i, declaration: /^@charset "([^"]+)";/, usesWebNames: true },
  { files: /\.html?$/i, declaration: /<meta\s[^>]*?charset\s*=\s*["']?([\w-]+)/i, usesWebNames: true },
  { files: /\.(?:xml|svg)$/i, declaration: /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)/ },
];

/** A declaration further into a file than this does not count. */
export const DECLARATION_LENGTH = 1024;

/** By a name's letters and digits. */
const ALIASES: readonly (readonly [RegExp, Encoding | undefined])[] = [
  [/^(?:utf8.*|utf|u8|cp65001)$/, "utf-8"],
  [/^(?:(?:us)?ascii|us|646|ansix341968)$/, undefined],
  [/^(?:latin1?|l1|8859|iso88591|isolatin1)$/, "iso-8859-1"],
  [/^(?:(?:cs)?shiftjis|sjis)$/, "shift_jis"],
  [/^(?:eucjp|ujis)$/, "euc-jp"],
  [/^(?:gb2312(?:80|1980)?|euccn|chinese)$/, "gb2312"],
  [/^(?:euckr|korean|ksc5601(?:1987)?)$/, "euc-kr"],
];

export function canDeclareEncoding(path: string): boolean {
  return CONVENTIONS.some(({ files }) => files.test(path));
}

/** What a file says of its own encoding, by the convention of its language. */
export function findDeclaration(text: string, path: string): Declaration | undefined {
  const convention = CONVENTIONS.find(({ files }) => files.test(path));
  const name = convention?.declaration.exec(text.slice(0, DECLARATION_LENGTH))?.[1];
  if (name === undefined) return undefined;
  const isWebName = convention?.usesWebNames && !/ascii/i.test(name);
  return { name, encoding: findEncoding(isWebName ? translateWebName(name) : name) };
}

function translateWebName(name: string): string {
  try {
    // Bytes in which the name could be read as ASCII are not UTF-16, so browsers take them for UTF-8.
    return new TextDecoder(name).encoding.replace(/^utf-16.*/, "utf-8");
  } catch {
    return name;
  }
}

function findEncoding(name: string): Encoding | undefined {
  // Emacs adds the kind of line ends to the name.
  const bare = name.toLowerCase().replace(/-(?:unix|dos|mac)$/, "");
  const alias = ALIASES.find(([names]) => names.test(bare.replace(/[^a-z0-9]/g, "")));
  if (alias) return alias[1];
  const iconv = loadIconv();
  const ascii = "#+~\\%az\n";
  return iconv.encodingExists(bare) && iconv.encode(ascii, bare).toString("latin1") === ascii
    ? bare
    : undefined;
}
