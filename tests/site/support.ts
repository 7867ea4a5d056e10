import { cpSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { lookup } from "mrmime";
import { chromium } from "playwright-core";
import { createProject, REPOSITORY } from "../support/index.ts";

export function fixtureProject() {
  const project = createProject();
  cpSync(join(REPOSITORY, "tests", "fixtures", "site"), project.root, { recursive: true });
  return project;
}

export function ruleFile({ prose = "Reports `halt`.", example = "halt();" } = {}) {
  const fence = "```";
  return `# No halt\n\n${prose}\n\n${fence}grit\n\`halt()\`\n${fence}\n\n${fence}js,expect_diagnostic\n${example}\n${fence}\n`;
}

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

export const browserPath = [
  process.env.CHROME_PATH,
  ...(process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
].find((path) => path && existsSync(path));

export function launchBrowser() {
  const onlyThisMachine = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost";
  return chromium.launch({
    executablePath: browserPath,
    args: ["--disable-gpu", "--disable-quic", onlyThisMachine],
  });
}

/** A host that knows nothing of the site: files below a base path, and no headers but those of GitHub Pages. */
export async function staticHost(folder: string, base: string) {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname).replace(
      /\/$/,
      "/index.html",
    );
    const file = join(folder, path.slice(base.length));
    if (!path.startsWith(base) || !existsSync(file)) return response.writeHead(404).end();
    response
      .writeHead(200, {
        "content-type": lookup(file) ?? "application/octet-stream",
        "cache-control": "max-age=600",
      })
      .end(readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Puts axe into the page. Gives a function that lists the violations of its rules, or of the named ones. */
export async function loadAudit(page) {
  await page.evaluate(
    `${readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8")};0`,
  );
  return (rules?: string[]) =>
    page.evaluate(async (runOnly) => {
      // Describing each element that passes, and carrying that out of the page, takes longer than the checks.
      const options = { resultTypes: ["violations"], selectors: false, ...(runOnly && { runOnly }) };
      const { violations, passes } = await axe.run(options);
      if (passes.length === 0) return ["no rule was run"];
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
    }, rules);
}
