import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { DiagnosticError, escapeHtml } from "@rulemark/diagnostics";
import { packageRoot } from "@rulemark/files";
import type { Content } from "../draft.ts";
import { searchDied, searchFailed } from "../problems.ts";

export const SEARCH_FOLDER = "pagefind/";

/** Pagefind's own interfaces, in place of which the theme has Starlight's. */
const UNUSED_FILE = /-(ui|highlight)\.(js|css)$/;

interface SearchablePage {
  /** Encoded, from the site's root. */
  readonly url: string;
  readonly html: string;
  readonly searchText: string;
}

/** Pagefind's library keeps one process for all its callers, so one index is built at a time. */
let lastBuild: Promise<unknown> = Promise.resolve();

/** Pagefind reads a page while the caller draws the next. */
interface SearchIndexer {
  add(page: SearchablePage): Promise<void>;
  /** The files of the search index, by path in the site. */
  finish(): Promise<Map<string, Content>>;
  /** Must be called, whether or not the index was finished. */
  close(): Promise<void>;
}

export async function startSearchIndex(): Promise<SearchIndexer> {
  const pagefind = await import("pagefind");
  const earlier = lastBuild;
  let release = (): void => {};
  lastBuild = new Promise<void>((resolve) => {
    release = resolve;
  });
  await earlier;
  const close = (): Promise<void> => pagefind.close().then(release);

  const { started, onDeath } = watchProcess(() => pagefind.createIndex({ forceLanguage: "en" }));
  const succeeded = async <Answer extends { errors: string[] }>(
    ask: () => Promise<Answer>,
  ): Promise<Answer> => {
    const answer = await new Promise<Answer>((resolve, reject) => {
      // The library would wait for the answer of a dead process for ever.
      if (onDeath((reason) => reject(new DiagnosticError(searchDied(reason))))) return;
      ask().then(resolve, (error: unknown) =>
        reject(new DiagnosticError(searchFailed(error instanceof Error ? error.message : String(error)))),
      );
    });
    if (answer.errors.length > 0) throw new DiagnosticError(searchFailed(answer.errors.join(" ")));
    return answer;
  };

  try {
    const { index } = await succeeded(() => started);
    if (!index) throw new DiagnosticError(searchFailed("It did not start."));
    let reading: Promise<unknown> | undefined;
    return {
      async add({ url, html, searchText }) {
        await reading;
        const main = html.slice(html.indexOf("<main"), html.lastIndexOf("</main>"));
        const body = main.replace("</h1>", (end) => `${end}<p>${escapeHtml(searchText)}</p>`);
        const content = `<html lang="en"><body>${body}</main></body></html>`;
        reading = succeeded(() => index.addHTMLFile({ url, content }));
        // A failure is thrown by the next call, and must not count as unhandled until then.
        reading.catch(() => undefined);
      },
      async finish() {
        await reading;
        const { files } = await succeeded(() => index.getFiles());
        return new Map(
          files
            .filter(({ path }) => !UNUSED_FILE.test(path))
            .map(({ path, content }) => [SEARCH_FOLDER + path.replaceAll("\\", "/"), content]),
        );
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

interface WatchedStart<Started> {
  readonly started: Started;
  /** Replaces the earlier listener. Gives true, after calling it, if the process is dead already. */
  onDeath(listener: (reason: string) => void): boolean;
}

/** The library does not hand out the process that it starts, so Node is asked to tell of it. */
function watchProcess<Started>(start: () => Started): WatchedStart<Started> {
  let reason: string | undefined;
  let listener: ((reason: string) => void) | undefined;
  const watch = (message: unknown): void => {
    (message as { process: ChildProcess }).process.once("exit", (code, signal) => {
      reason = signal ? `was killed by ${signal}` : `exited with ${code}`;
      listener?.(reason);
    });
  };
  // Pagefind obeys a `pagefind.yml` in the folder that it starts in, and one there is for another site.
  const folder = process.cwd();
  process.chdir(packageRoot());
  subscribe("child_process", watch);
  try {
    return {
      started: start(),
      onDeath(next) {
        listener = next;
        if (reason !== undefined) next(reason);
        return reason !== undefined;
      },
    };
  } finally {
    unsubscribe("child_process", watch);
    process.chdir(folder);
  }
}
