import { existsSync, type FSWatcher, readdirSync, realpathSync, statSync, watch } from "node:fs";
import { dirname, join } from "node:path";

/** Absolute. None of them has to exist yet. */
export interface WatchedPaths {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

export interface Watcher {
  /** Watches other paths from now on, without missing a change to those that stay. */
  retarget(paths: WatchedPaths): void;
  close(): void;
}

/** An editor's save and a `git checkout` each come as a burst of events. */
const QUIET_MS = 50;
const POLL_MS = 500;
const IGNORED_NAME = /^(?:__snapshots__|node_modules|\..*|#.*#|.*~)$/;

interface Survey {
  readonly stamps: Map<string, string>;
  readonly folders: Set<string>;
}

/**
 * Calls `onChange` after files were added, changed, renamed or removed. Platforms and editors differ in the
 * events that they cause, so an event is only a reason to look at what is on disk.
 */
export function watchPaths(initial: WatchedPaths, onChange: () => void): Watcher {
  let paths = initial;
  let known = survey(paths).stamps;
  let changedAt = Date.now();
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  const stop = (): void => {
    clearTimeout(timer);
    for (const watcher of watchers.splice(0)) watcher.close();
  };
  const lookIn = (delay: number): void => {
    clearTimeout(timer);
    timer = setTimeout(look, delay);
  };
  const watchFolder = (folder: string): FSWatcher[] => {
    try {
      return [watch(folder, () => lookIn(QUIET_MS)).on("error", () => lookIn(POLL_MS))];
    } catch {
      // The folder has just gone, or the system has no watches left.
      lookIn(POLL_MS);
      return [];
    }
  };
  const look = (): void => {
    // A folder that was removed and made again needs a new watcher, so all are renewed, before the stamps are read.
    stop();
    watchers = [...survey(paths).folders].flatMap(watchFolder);
    const { stamps } = survey(paths);
    const isChanged =
      stamps.size !== known.size || [...stamps].some(([path, stamp]) => known.get(path) !== stamp);
    if (isChanged) changedAt = Date.now();
    known = stamps;
    if (isChanged) onChange();
  };

  look();
  return {
    retarget(next) {
      if (JSON.stringify(next) === JSON.stringify(paths)) return;
      // A single file that joins or leaves the watch has not changed for that, unless it is newer than the last change.
      const joined = next.files.filter((path) => !paths.files.includes(path));
      for (const [path, stamp] of survey({ files: joined, folders: [] }).stamps)
        if ((statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) < changedAt)
          known.set(path, stamp);
      for (const path of paths.files) if (!next.files.includes(path)) known.delete(path);
      paths = next;
      lookIn(0);
    },
    close: stop,
  };
}

function survey({ files, folders }: WatchedPaths): Survey {
  const found: Survey = { stamps: new Map(), folders: new Set([...files, ...folders].map(existingParentOf)) };
  const entered = new Set<string>();
  for (const path of [...files, ...folders]) visit(path, found, entered);
  return found;
}

function visit(path: string, found: Survey, entered: Set<string>): void {
  try {
    const real = realpathSync.native(path);
    const stats = statSync(real);
    if (!stats.isDirectory()) {
      found.stamps.set(path, `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`);
      found.folders.add(dirname(real));
    } else if (!entered.has(real)) {
      entered.add(real);
      found.folders.add(real);
      for (const name of readdirSync(real))
        if (!IGNORED_NAME.test(name)) visit(join(path, name), found, entered);
    }
  } catch {
    // What is absent or cannot be read has no stamp, and gets one when that changes.
  }
}

function existingParentOf(path: string): string {
  const parent = dirname(path);
  return parent === path || existsSync(parent) ? parent : existingParentOf(parent);
}
