/**
 * Builds the pack's pages, and those of `tests/fixtures/hard-text`, in real site generators, and reads them in
 * Chromium. Usage: `npm run build && npx tsx scripts/try-site-formats.ts [generator…]`, on Node 22 or later.
 * The generators are installed in the benchmark's workspace, and screenshots are left beside each site.
 */

import { once } from "node:events";
import { cpSync, existsSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { lookup } from "mrmime";
import type { Page } from "playwright-core";
import { execute, rulemark } from "./bench/measure.ts";
import { freshProject, install, writeFiles } from "./bench/workspace.ts";
import { launchChromium } from "./chromium.ts";
import { BASE, GENERATORS, type Generator } from "./site-formats/generators.ts";

const REPOSITORY = fileURLToPath(new URL("..", import.meta.url));
const HARD_TEXT = join(REPOSITORY, "tests", "fixtures", "hard-text");
const PHOTOGRAPHED = ["", "text/hard-text", "no-old", "use-includes", "no-floating-action"];
const WIDTHS = { wide: 1280, narrow: 360 };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GENERATORS);
const project = freshProject("site-formats", {});
cpSync(HARD_TEXT, project, { recursive: true });
cpSync(join(REPOSITORY, "patterns"), join(project, "patterns"), { recursive: true });
// Some of the pack's rules run on ESLint.
symlinkSync(join(REPOSITORY, "node_modules"), join(project, "node_modules"), "junction");

for (const name of names) {
  const generator = GENERATORS[name];
  if (!generator) throw new Error(`There is no generator ${name}: ${Object.keys(GENERATORS).join(", ")}.`);
  const site = dirname(install(`site-${name}`, generator.packages));
  writeFiles(site, generator.files);
  execute(
    rulemark(project, "site", "build", "--format", generator.format, "--out", join(site, generator.pages)),
  );
  execute({ cwd: site, program: process.execPath, args: generator.build });
  const faults = await inspectSite(site, generator);
  console.log(
    [`${name}: ${faults.length} faults; screenshots in ${join(site, "screenshots")}`, ...faults].join("\n  "),
  );
  if (faults.length > 0) process.exitCode = 1;
}

async function inspectSite(site: string, generator: Generator): Promise<string[]> {
  const locate = (pathname: string): string | undefined => {
    const path = join(site, generator.built, decodeURIComponent(pathname).slice(BASE.length));
    const candidates = pathname.startsWith(BASE) ? [path, join(path, "index.html")] : [];
    return candidates.find((file) => existsSync(file) && statSync(file).isFile());
  };
  const server = createServer((request, response) => {
    const file = locate(new URL(request.url ?? "", "http://localhost").pathname);
    response.writeHead(file ? 200 : 404, { "content-type": lookup(file ?? "") ?? "text/plain" });
    response.end(file && readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: WIDTHS.narrow, height: 800 } });
    const faults: string[] = [];
    page.on("pageerror", ({ message }) => faults.push(`${page.url()}: ${message}`));
    // The compiler wraps named functions in this helper, which the page does not have.
    await page.addInitScript("globalThis.__name = (value) => value");
    const index = `${origin}${BASE}rules/`;
    await page.goto(index);
    const listed = (await readPage(page, generator.content)).links.filter((url) => url.startsWith(index));
    const addresses = new Set(listed.map((url) => url.replace(/\/?(#.*)?$/, "/")));
    const photographed = new Set<string>();
    for (const address of addresses) {
      await page.goto(address);
      const { text, links, overflows, hasStrayText, brokenImages } = await readPage(page, generator.content);
      const report = (fault: string): unknown => faults.push(`${address.slice(origin.length)}: ${fault}`);
      if (overflows) report("its prose scrolls sideways");
      if (hasStrayText) report("text has escaped from its head");
      if (brokenImages > 0) report("an image did not load");
      for (const url of links.filter((link) => link.startsWith(origin))) {
        const { pathname, hash } = new URL(url);
        const file = locate(pathname);
        const id = decodeURIComponent(hash.slice(1));
        if (!file || (id && !readFileSync(file, "utf8").includes(`id="${id}"`)))
          report(`dead link to ${pathname}${hash}`);
      }
      if (address.endsWith("/hard-text/")) {
        const shown: string[] = JSON.parse(readFileSync(join(HARD_TEXT, "shown.json"), "utf8"));
        for (const piece of shown)
          if (!text.includes(piece)) report(`it does not show ${JSON.stringify(piece)}`);
      }
      const name = PHOTOGRAPHED.find((ending) =>
        ending ? address.endsWith(`/${ending}/`) : address === index,
      );
      if (name === undefined) continue;
      photographed.add(name);
      // Docusaurus throws if the window is resized while it hydrates its code blocks.
      await page.reload({ waitUntil: "networkidle" });
      for (const [label, width] of Object.entries(WIDTHS)) {
        await page.setViewportSize({ width, height: 800 });
        const path = join(site, "screenshots", `${name.split("/").at(-1) || "index"}-${label}.png`);
        await page.screenshot({ path, fullPage: true, animations: "disabled" });
      }
    }
    const unlisted = PHOTOGRAPHED.filter((name) => !photographed.has(name));
    return [...faults, ...unlisted.map((name) => `The index does not lead to "${name}".`)];
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}

interface PageFacts {
  readonly text: string;
  readonly links: readonly string[];
  readonly overflows: boolean;
  readonly hasStrayText: boolean;
  readonly brokenImages: number;
}

function readPage(page: Page, selector: string): Promise<PageFacts> {
  return page.evaluate(async (selector) => {
    const content = document.querySelector<HTMLElement>(selector);
    if (!content) throw new Error(`The page has no ${selector}.`);
    const images = [...content.querySelectorAll("img")];
    for (const image of images) image.loading = "eager";
    const loaded = await Promise.allSettled(images.map((image) => image.decode()));
    // A closed fold has no `innerText`, and some generators hide its content even when it is open.
    for (const fold of content.querySelectorAll("details")) {
      fold.open = true;
      for (const child of fold.querySelectorAll<HTMLElement>(":scope > div")) child.style.display = "block";
    }
    return {
      // biome-ignore lint/performance/useDomNodeTextContent: lines of code are elements, which only layout parts
      text: content.innerText.replace(/[ \t]+/g, " ").replace(/ ?\n\s*/g, "\n"),
      links: [...content.querySelectorAll<HTMLAnchorElement>("a[href]")].map(({ href }) => href),
      overflows: document.documentElement.scrollWidth > window.innerWidth,
      hasStrayText: [...document.body.childNodes].some(
        (node) => node instanceof Text && node.data.trim() !== "",
      ),
      brokenImages: loaded.filter(({ status }) => status === "rejected").length,
    };
  }, selector);
}
