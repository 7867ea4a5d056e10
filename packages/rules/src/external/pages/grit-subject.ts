import { positionAt, type SourceFile } from "@rulemark/diagnostics";
import { type Language, type LanguageInfo, languageOfPath } from "@rulemark/syntax";
import type { Subject } from "./subject.ts";

/** For the page of a plugin that is written in GritQL. */
export function createGritSubject(
  name: string,
  plugin: SourceFile,
  info: LanguageInfo,
  language: Language,
): Subject {
  const findEnding = (tag: string | undefined): string | undefined =>
    tag === undefined ? info.extensions[0] : info.fenceTags[tag];
  return {
    name,
    hasFix: plugin.text.replace(/`(?:[^`\\]|\\.)*`|"(?:[^"\\]|\\.)*"|\/\/.*/g, "").includes("=>"),
    hasSuggestions: true,
    isOwnLanguage: (tag) => findEnding(tag) !== undefined,
    listDialects({ tag, path }) {
      const ending = findEnding(tag);
      if (!ending || (path !== undefined && languageOfPath(path) !== info)) return undefined;
      const endings = /^[cm]?[jt]sx?$/.test(ending)
        ? [ending, ...(ending === "js" ? ["jsx"] : []), "tsx", "ts"]
        : [ending];
      return [...new Set(endings)].map((each) => ({ path: `example.${each}` }));
    },
    findParseError(path, text) {
      const tree = language.parse(text, path);
      const [error] = tree.errors;
      tree.dispose();
      return error && { message: error.message, line: positionAt({ path, text }, error.start).line };
    },
  };
}
