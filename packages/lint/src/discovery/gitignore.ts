import { lstatSync, readFileSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { decodeText } from "@rulemark/files";
import { findRepositoryRoot, listExcludeFiles } from "@rulemark/git";
import ignore, { type Ignore } from "ignore";

interface IgnoreFile {
  readonly matcher: Ignore;
  /** From the ignore file's folder to the folder being listed: empty, or ending in a slash. */
  readonly prefix: string;
}

/** The ignore files that hold in one folder, innermost first. */
export type IgnoreScope = readonly IgnoreFile[];

/**
 * What the folders above this one say about its content. An ignored folder that is asked for all the same
 * is free of the files that ignore it.
 */
export function inheritedScope(folder: string, projectRoot: string): IgnoreScope {
  let current =
    findRepositoryRoot(folder) ?? (isOutside(relative(projectRoot, folder)) ? folder : projectRoot);
  let scope = startRepository([], current);
  for (const name of relative(current, folder).split(sep).filter(Boolean)) {
    scope = withGitignore(scope, current);
    scope = isIgnored(scope, `${name}/`) ? [] : enterFolder(scope, name);
    current = join(current, name);
  }
  return scope;
}

/** Of a relative path, or of what stands for one on another drive. */
export function isOutside(path: string): boolean {
  return /^\.\.(?:[\\/]|$)/.test(path) || isAbsolute(path);
}

/** At the top of a work tree, what an outer repository ignores stops counting. Elsewhere the scope stays. */
export function startRepository(scope: IgnoreScope, folder: string): IgnoreScope {
  return listExcludeFiles(folder)?.reduce(withIgnoreFile, []) ?? scope;
}

/** Git does not follow a `.gitignore` that is a link. */
export function withGitignore(scope: IgnoreScope, folder: string): IgnoreScope {
  const path = join(folder, ".gitignore");
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isFile() ? withIgnoreFile(scope, path) : scope;
  } catch {
    return scope;
  }
}

function withIgnoreFile(scope: IgnoreScope, path: string): IgnoreScope {
  try {
    return [
      { matcher: newMatcher().add(spellAsBytes(decodeText(readFileSync(path))?.text ?? "")), prefix: "" },
      ...scope,
    ];
  } catch {
    // Git, too, takes an ignore file that it cannot read for an empty one.
    return scope;
  }
}

/** `entry` is a name in the scope's folder, with a slash after it for a folder. */
export function isIgnored(scope: IgnoreScope, entry: string): boolean {
  for (const { matcher, prefix } of scope) {
    const { ignored, unignored } = matcher.test(prefix + spellAsBytes(entry));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The scope of a subfolder that is not ignored, without its own ignore file. */
export function enterFolder(scope: IgnoreScope, name: string): IgnoreScope {
  return scope.map(({ matcher, prefix: outer }) => {
    const prefix = `${outer}${spellAsBytes(name)}/`;
    if (!matcher.ignores(prefix)) return { matcher, prefix };
    // An inner file took the folder back, so this one must stop ignoring everything below it.
    const negation = `!/${prefix.replace(/[\\*?[\]]/g, "\\$&")}`;
    return { matcher: newMatcher().add(matcher).add(negation), prefix };
  });
}

/** To git, a `?` is one byte. Each gets a letter of its own here, since in Latin-1 one of them is a space. */
function spellAsBytes(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) =>
    String.fromCharCode(...Array.from(Buffer.from(character), (byte) => 0x100 + byte)),
  );
}

function newMatcher(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}
