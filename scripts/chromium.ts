import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

/** The machine's own Chromium. It reaches nothing but this machine. */
export function launchChromium(): Promise<Browser> {
  const onlyThisMachine = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost";
  return chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic", onlyThisMachine],
  });
}

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const programs = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
  const candidates = folders.flatMap((folder) => programs.map((program) => join(folder, program)));
  return process.env.CHROME_PATH ?? candidates.find((path) => existsSync(path));
}
