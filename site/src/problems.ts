import { code, type Diagnostic, didYouMean, type Location, note } from "@rulemark/diagnostics";

export function deadLink(
  location: Location,
  target: string,
  relativePath: string,
  candidates: readonly string[],
): Diagnostic {
  return {
    category: "site/dead-link",
    severity: "error",
    message: ["There is no rule or guide at ", code(target), "."],
    location,
    advices: [
      ...didYouMean(relativePath, candidates),
      note("Link to a rule by the path of its file, starting from this file's folder."),
    ],
  };
}

export function missingImage(location: Location, target: string): Diagnostic {
  return {
    category: "site/missing-image",
    severity: "error",
    message: ["There is no image at ", code(target), "."],
    location,
    advices: [note("Give the path of an image inside the project, starting from this file's folder.")],
  };
}

/** For a dead link or a missing image on a page that was written for another site. */
export function asWarning(problem: Diagnostic): Diagnostic {
  const advices = [note("The page shows its text alone."), ...(problem.advices ?? [])];
  return { ...problem, severity: "warn", advices };
}

export function unpublishedLink(location: Location, target: string, exists: boolean): Diagnostic {
  return {
    category: "site/unpublished-link",
    severity: "warn",
    message: [
      code(target),
      exists ? " is not part of the site" : " does not exist",
      ", so the link shows as text.",
    ],
    location,
    advices: [
      note(
        exists
          ? ["Set ", code("site.repository"), " in the configuration to link to the file there."]
          : "Correct the path, or remove the link.",
      ),
    ],
  };
}

export function badSetting(key: "logo" | "guides", value: string): Diagnostic {
  const wanted = key === "logo" ? "an image" : "a folder";
  return {
    category: "site/bad-setting",
    severity: "error",
    message: [code(`site.${key}`), " is ", code(value), `, which is not ${wanted}.`],
    advices: [note(`Give the path of ${wanted}, starting from the project's folder.`)],
  };
}

export function badGuideFrontmatter(location: Location, reason: string): Diagnostic {
  return {
    category: "site/guide-frontmatter",
    severity: "error",
    message: `This guide's frontmatter cannot be read. ${reason}`,
    location,
    advices: [
      note([
        "It is YAML, and may have a ",
        code("title"),
        ", a ",
        code("description"),
        " and an ",
        code("order"),
        ".",
      ]),
    ],
  };
}

export function nestedTooDeeply(location: Location): Diagnostic {
  return {
    category: "site/nesting",
    severity: "error",
    message: "This file's prose is nested too deeply to be shown.",
    location,
    advices: [note("Look for HTML tags that are opened many times and never closed.")],
  };
}

export function samePage(location: Location, otherFile: string, pagePath: string): Diagnostic {
  return {
    category: "site/same-page",
    severity: "error",
    message: ["This file and ", code(otherFile), " would both become the page ", code(pagePath), "."],
    location,
    advices: [note("Rename one of them.")],
  };
}

export function badBase(base: string): Diagnostic {
  return {
    category: "site/bad-base",
    severity: "error",
    message: [code(base), " is not a base path."],
    advices: [
      note(["Give the path at which the host serves the site, such as ", code("--base /my-repo/"), "."]),
      note(["A whole address goes in the configuration, as ", code("site.url"), "."]),
    ],
  };
}

export function unusableOutput(folder: string, reason: string): Diagnostic {
  return {
    category: "site/output-folder",
    severity: "error",
    message: ["The site cannot be written to ", code(folder), `: ${reason}.`],
    advices: [note(["Name a new or empty folder with ", code("--out"), "."])],
  };
}

export function cannotListen(port: number, errorCode: string | undefined): Diagnostic {
  return {
    category: "site/port",
    severity: "error",
    message: `Port ${port} ${errorCode === "EADDRINUSE" ? "is in use" : `cannot be opened (${errorCode})`}.`,
    advices: [note(["Choose another with ", code("--port"), "."])],
  };
}

export function searchFailed(reason: string): Diagnostic {
  return {
    category: "site/search-index",
    severity: "error",
    message: `Pagefind could not build the search index. ${reason}`,
    advices: [
      note("Its program is an optional dependency: install rulemark again without leaving those out."),
    ],
  };
}

export function searchDied(how: string): Diagnostic {
  return {
    category: "site/search-index",
    severity: "error",
    message: `Pagefind ${how} before it had built the search index.`,
    advices: [
      note("Anything that it printed is above. A system kills a program when memory runs out."),
      note(
        "If it fails with memory to spare, install rulemark again, so that the program suits this machine.",
      ),
    ],
  };
}

export function badMarkers(location: Location, fault: string, markers: readonly string[]): Diagnostic {
  return {
    category: "site/readme-markers",
    severity: "error",
    message: `The table of rules has no place in this file: ${fault}.`,
    location,
    advices: [
      note("Write these two lines, once and outside any code, where the table belongs:"),
      { kind: "list", items: markers.map((marker) => [code(marker)]) },
    ],
  };
}
