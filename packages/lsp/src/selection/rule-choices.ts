import { DiagnosticError } from "@rulemark/diagnostics";
import { isMarkdownPath, projectAt, readsPath } from "@rulemark/rules";
import type { OpenFile } from "../open-file.ts";
import { uriOfPath } from "../protocol/draft.ts";
import type { RuleChoice } from "../protocol/requests.ts";

/** The rules for the file's language, whether or not they run on it: that may be the very question. */
export async function listRuleChoices({
  home,
  draft,
}: Pick<OpenFile, "home" | "draft">): Promise<RuleChoice[]> {
  const { project, problems } = await home.saved();
  if (!project) throw new DiagnosticError(...problems);
  const { rules, broken } = projectAt(project, draft.file.path);
  return [
    ...rules
      .filter(({ pattern }) => readsPath(pattern, draft.file.path))
      .map(({ id, title, file, pack, external }) => ({
        id,
        title,
        uri: uriOfPath(home.root, file.path),
        takesExamples: pack === undefined && !external && isMarkdownPath(file.path),
      })),
    ...broken.map(({ id, path }) => ({
      id,
      title: "Does not load",
      uri: uriOfPath(home.root, path),
      takesExamples: false,
    })),
  ];
}
