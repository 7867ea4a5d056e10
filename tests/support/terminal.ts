import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, TestRunner, vi } from "vitest";
import { BINARY, type RunOptions, testEnvironment } from "./rulemark.ts";

export interface Terminal {
  /** What is shown and what has scrolled off; with `styled`, escape sequences too. */
  screen(options?: { styled?: boolean }): string;
  /** Gives the screen once it has the text. */
  waitFor(text: string | RegExp): Promise<string>;
  type(text: string): void;
  /** Keys as tmux names them: `Enter`, `Down`, `C-c`. */
  press(...keys: string[]): void;
  /** Gives the exit code. */
  waitForExit(): Promise<number>;
}

const PATIENCE = { timeout: 60_000, interval: 50 };

// The shell outlives the command, Ctrl-C included, to record its exit code and keep its screen.
const SCRIPT =
  'trap : INT; status=$1; shift; "$@"; echo $? >"$status.new"; mv "$status.new" "$status"; exec cat';

/** In CI nothing is skipped, so there the test fails instead. */
function skipWithoutTmux(): void {
  if (process.env.CI || !spawnSync("tmux", ["-V"]).error) return;
  console.warn("SKIPPED: this test needs a terminal. Install tmux.");
  TestRunner.getCurrentTest()?.context.skip();
}

/** Runs the command line in a real pseudo-terminal, on a tmux server of its own that ends with the test. */
export function openTerminal(
  args: readonly string[],
  {
    cwd,
    env,
    columns = 100,
    rows = 40,
  }: Omit<RunOptions, "input"> & { columns?: number; rows?: number } = {},
): Terminal {
  skipWithoutTmux();
  const folder = mkdtempSync(join(tmpdir(), "rulemark-tty-"));
  const statusFile = join(folder, "status");
  const tmux = (...command: string[]) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(folder, "socket"), ...command], {
      cwd,
      env: testEnvironment(env),
      encoding: "utf8",
    });
  // To tmux, a semicolon that ends an argument separates commands.
  const literal = (text: string) => text.replace(/;$/, "\\;");
  const size = ["-x", String(columns), "-y", String(rows)];
  tmux(
    "new-session",
    "-d",
    ...size,
    "sh",
    "-c",
    SCRIPT,
    "sh",
    statusFile,
    process.execPath,
    BINARY,
    ...args.map(literal),
  );
  onTestFinished(() => {
    tmux("kill-server");
    rmSync(folder, { recursive: true, force: true });
  });

  const screen: Terminal["screen"] = ({ styled } = {}) =>
    tmux("capture-pane", "-p", "-S", "-", ...(styled ? ["-e"] : [])).trimEnd();
  return {
    screen,
    waitFor: (text) =>
      vi.waitFor(() => {
        const shown = screen();
        if (typeof text === "string" ? shown.includes(text) : text.test(shown)) return shown;
        throw new Error(`The terminal does not show ${text}:\n${shown}`);
      }, PATIENCE),
    type: (text) => void tmux("send-keys", "-l", "--", literal(text)),
    press: (...keys) => void tmux("send-keys", ...keys),
    waitForExit: () =>
      vi.waitFor(() => {
        if (!existsSync(statusFile)) throw new Error(`The command is still running:\n${screen()}`);
        return Number(readFileSync(statusFile, "utf8"));
      }, PATIENCE),
  };
}
