import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createProject, REPOSITORY } from "../support/index.ts";
import { browserPath, launchBrowser, staticHost } from "./support.ts";

/** Half of its height in the first release, where it had one example fewer. */
const MAX_HEIGHT_OF_USE_INCLUDES = 2074;

/** Runs in the page. Only a terminal's code frame may scroll, since its carets must stay under its code. */
function measure() {
  const isSideways = (element) =>
    element.scrollWidth > element.clientWidth + 1 &&
    /auto|scroll|hidden/.test(getComputedStyle(element).overflowX);
  const bottom = (element) => element?.getBoundingClientRect().bottom ?? Infinity;
  const [wrong, next] = document.querySelectorAll("main figure");
  const right = wrong.querySelector(".diff") ?? (next.dataset.role === "valid" ? next : undefined);
  const folded = document.querySelectorAll("main details:not([open])");
  const height = document.documentElement.scrollHeight;
  // An assist has no reason and no finding, only its change.
  const reasons =
    wrong.dataset.role === "before"
      ? []
      : [document.querySelector(".advice"), wrong.querySelector(".finding")];
  const opening = Math.max(...[...reasons, right].map(bottom));
  for (const details of folded) details.open = true;
  const sideways = [...document.querySelectorAll("main *:not(.terminal-frame, .sr-only)")].filter(isSideways);
  const isPageWide = document.documentElement.scrollWidth > innerWidth;
  for (const details of folded) details.open = false;
  return {
    height,
    opening,
    sideways: [...(isPageWide ? ["page"] : []), ...sideways.map((e) => e.outerHTML.slice(0, 80))],
  };
}

describe.skipIf(!browserPath)("the pages of the pack", () => {
  let browser: Browser;
  let host: Awaited<ReturnType<typeof staticHost>>;
  const pages = [];

  beforeAll(async () => {
    const project = createProject();
    const out = project.path("site");
    expect(project.run(["site", "build", "--out", out], { cwd: REPOSITORY }).status).toBe(0);
    [host, browser] = await Promise.all([staticHost(out, "/"), launchBrowser()]);
    const page = await browser.newPage({ javaScriptEnabled: false });
    for (const { id } of JSON.parse(readFileSync(join(out, "rules.json"), "utf8")).rules) {
      await page.setViewportSize({ width: 1280, height: 800 });
      await page.goto(`${host.url}rules/${id}/`);
      const wide = await page.evaluate(measure);
      await page.setViewportSize({ width: 360, height: 800 });
      pages.push({ id, wide, narrow: await page.evaluate(measure) });
    }
    expect(pages.length).toBeGreaterThan(50);
  }, 180_000);
  afterAll(async () => {
    await browser?.close();
    host?.close();
  });

  test("have the reason, a wrong example and its right form on the first screen", () => {
    expect(
      pages.filter(({ wide }) => !(wide.opening <= 800)).map(({ id, wide }) => [id, wide.opening]),
    ).toEqual([]);
  });

  test("do not scroll sideways", () => {
    const found = pages.flatMap(({ id, wide, narrow }) =>
      [...wide.sideways, ...narrow.sideways].map((what) => `${id}: ${what}`),
    );
    expect(found).toEqual([]);
  });

  test("are short", () => {
    const { wide } = pages.find(({ id }) => id === "style/use-includes");
    expect(wide.height).toBeLessThanOrEqual(MAX_HEIGHT_OF_USE_INCLUDES);
  });

  // A site has only the parsers of its rules, and this one has GraphQL's.
  test("the editor on a GraphQL rule's page reports, rewrites and refuses what is typed", async () => {
    const page = await browser.newPage();
    const shows = (text) => page.locator(".workbench").getByText(text).first().waitFor();
    const type = (name, text) => page.getByRole("textbox", { name, exact: true }).fill(text);
    await page.goto(`${host.url}rules/style/use-operation-name/`);
    await page.getByRole("button", { name: "Open the editor" }).click();
    await shows("1 diagnostic");
    await type("Pattern", "language graphql\n`first: \\$size` => `last: \\$size`");
    await type("Code", "{ users(first: $size) posts(first: 2) }");
    await shows("{ users(last: $size) posts(first: 2) }");
    await type("Code", "{ users(first: ) }");
    await shows("The code does not parse.");
    expect(await page.locator(".workbench").innerText()).toContain('Unexpected ")".');
  });
});
