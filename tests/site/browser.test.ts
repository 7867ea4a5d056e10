import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { createProject } from "../support/index.ts";
import { startDev } from "./dev-process.ts";
import {
  accessibilityViolations,
  browserPath,
  fixtureProject,
  launchBrowser,
  ruleFile,
  staticHost,
} from "./support.ts";

if (!browserPath) {
  const message = "No Chromium on PATH or in CHROME_PATH: the site was NOT tested in a browser.";
  process.stderr.write(`\n${message}\n\n`);
  test.runIf(process.env.CI)("a browser is installed", () => expect.fail(message));
}

describe.skipIf(!browserPath)("the site in a browser, below a base path", () => {
  let browser: Browser;
  let host: Awaited<ReturnType<typeof staticHost>>;
  let faults = [];
  let requests = [];

  beforeAll(async () => {
    const project = fixtureProject();
    expect(project.run(["site", "build"]).output).toContain("to be served at /handbook/");
    host = await staticHost(project.path("dist-site"), "/handbook/");
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    host?.close();
  });
  afterEach(async () => {
    const found = faults;
    [faults, requests] = [[], []];
    for (const context of browser.contexts()) await context.close();
    expect(found).toEqual([]);
  });

  async function open(path, options = {}) {
    const url = new URL(path, host.url);
    const context = await browser.newContext({
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    await context.route(
      ({ origin }) => origin !== url.origin,
      (route) => {
        faults.push(`another host: ${route.request().url()}`);
        return route.abort();
      },
    );
    context.on("request", (request) => requests.push(request.url()));
    const page = await context.newPage();
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(url.href);
    return page;
  }
  const listed = (page) => page.locator("[data-rule]:visible > a").allTextContents();
  const type = async (page, label, text) => {
    await page.getByRole("textbox", { name: label, exact: true }).focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  };
  const shows = (page, text) => page.locator(".workbench").getByText(text).first().waitFor();
  const clipboard = (page) => page.evaluate("navigator.clipboard.readText()");

  test.each([
    ["q=useFind", ["use-find"]],
    ["q=blocks+page", ["no_alert"]],
    ["language=python", ["no-bare-print"]],
    ["tag=readability", ["no-long-call"]],
    ["level=error", ["no-markup"]],
    ["fixable=1&level=info", ["no-loose-timer-1"]],
    ["recommended=1&tag=readability", []],
  ])("filters by ?%s", async (query, names) => {
    expect(await listed(await open(`?${query}`))).toEqual(names);
  });

  test("filters live, and keeps the filters in the address", async () => {
    const page = await open("");
    await page.getByLabel("Fixable").check();
    await page.getByLabel("Tag", { exact: true }).selectOption("arrays");
    expect(await listed(page)).toEqual(["use-find"]);
    expect(page.url()).toBe(`${host.url}?tag=arrays&fixable=1`);
    await page.getByRole("button", { name: "Clear filters" }).click();
    expect(await listed(page)).toHaveLength(8);
  });

  test("is usable without JavaScript", async () => {
    const page = await open("", { javaScriptEnabled: false });
    expect(await listed(page)).toHaveLength(8);
    await page.locator("main").getByRole("link", { name: "use-find" }).click();
    expect(await page.locator("main").innerText()).toContain("This filters all of members to take one item.");
    expect(await page.locator("main button:visible").count()).toBe(0);
  });

  test("searches the prose, by keyboard", async () => {
    const page = await open("");
    await page.locator(".pagefind-ui__search-input").waitFor({ state: "attached" });
    await page.keyboard.press("ControlOrMeta+k");
    await page.keyboard.type("zeppelins");
    await page.locator(".pagefind-ui__result-link").first().press("Enter");
    await page.waitForURL(`${host.url}rules/style/no-long-call/`);
  });

  test("keeps hostile text as text, on its page, in the editor, the index and search results", async () => {
    const page = await open("rules/suspicious/no-markup/");
    expect(await page.title()).toBe("</title><script>window.hacked = 1</script> {x} | Harbour rules");
    expect(await page.locator(".rm-diagnostic").first().innerText()).toContain(
      "Found <input disabled /> and {x} <script>",
    );
    await page.getByRole("button", { name: "Open the editor" }).click();
    await shows(page, "1 diagnostic");
    const active =
      "[onclick], [onerror], [onfocus], [onmouseover], iframe, [href^=javascript], main script, main img";
    expect(await page.locator(active).count()).toBe(0);
    expect(await page.evaluate("window.hacked")).toBeUndefined();

    await page.goto(host.url);
    await page.locator(".pagefind-ui__search-input").waitFor({ state: "attached" });
    await page.keyboard.press("ControlOrMeta+k");
    await page.keyboard.type("onerror");
    await page.locator(".pagefind-ui__result-link").first().waitFor();
    expect(await page.locator(`${active}, dialog img`).count()).toBe(0);
    expect(await page.evaluate("window.hacked")).toBeUndefined();
  });

  test("copies the configuration", async () => {
    const page = await open("rules/style/no-long-call/");
    await page.locator("figure", { hasText: "rulemark.json" }).getByRole("button", { name: "Copy" }).click();
    expect(JSON.parse(await clipboard(page))).toEqual({
      rules: { "style/no-long-call": { level: "info", options: { max: 3 } } },
    });
  });

  test("copies either side of a diff, without the messages", async () => {
    const page = await open("rules/style/use-find/");
    await page.getByRole("button", { name: "Copy", exact: true }).first().click();
    expect(await clipboard(page)).toBe("const owner = members.filter(isOwner)[0];");
    await page.getByRole("button", { name: "Copy fixed" }).click();
    expect(await clipboard(page)).toBe("const owner = members.find(isOwner);");
  });

  test("opens a folded diagnostic and the pattern without JavaScript", async () => {
    const page = await open("rules/style/no-long-call/", { javaScriptEnabled: false });
    expect(await page.locator(".rm-diagnostic:visible").count()).toBe(1);
    await page.getByText("Terminal output").last().click();
    expect(await page.locator(".rm-diagnostic:visible").last().innerText()).toContain("src/a.js:1:1");
    expect(await page.locator("main").innerText()).not.toContain("$callee");
    await page.getByText("Show the pattern").click();
    expect(await page.locator("main").innerText()).toContain("$callee");
  });

  test("loads the editor on request, and runs what is typed, by keyboard alone", async () => {
    const page = await open("rules/style/use-find/");
    expect(requests.filter((url) => url.includes("/editor/"))).toEqual([]);
    await page.getByRole("button", { name: "Open the editor" }).press("Enter");
    await shows(page, "1 diagnostic");
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.type(" pets.filter(isCat[0];");
    await page.keyboard.press("Tab");
    expect(await page.locator(".cm-editor:focus-within").count()).toBe(0);
    await shows(page, "The code does not parse.");
    await type(page, "Code", "a.filter(b)[0]; pets.filter(isCat)[0];");
    await shows(page, "2 diagnostics");
    await shows(page, "a.find(b); pets.find(isCat);");
    await type(page, "Pattern", "call_expresion() as $list");
    await shows(page, /Did you mean call_expression/);
  });

  test("runs examples with options, paths and another language", async () => {
    const page = await open("rules/style/no-long-call/");
    await page.locator("figure", { hasText: "src/a.js" }).getByRole("button", { name: "Edit" }).click();
    await shows(page, "outside the rule's paths");
    await shows(page, "1 diagnostic");
    await type(page, "Options", '{ "max": 4 }');
    await shows(page, "No diagnostics");

    await page.goto(`${host.url}rules/python/no-bare-print/`);
    await page.getByRole("button", { name: "Open the editor" }).click();
    await shows(page, "1 diagnostic");
  });

  test("loads scope analysis and the sandbox when a pattern needs them", async () => {
    const page = await open("playground/");
    await type(page, "Code", "const local = 1; local + outer;");
    const shout = "function shout($name) js { return $name.text.toUpperCase(); }";
    await type(
      page,
      "Pattern",
      `${shout}\nidentifier() as $name where { $name <: is_global(), $name => shout($name) }`,
    );
    await shows(page, "const local = 1; local + OUTER;");
  });

  test("stops a runaway pattern, and goes on", async () => {
    const page = await open("playground/");
    await type(page, "Code", `${"a".repeat(60)}b;`);
    await type(page, "Pattern", 'identifier() as $name where { $name <: r"(?:a+)+" }');
    await shows(page, "Stopped");
    await type(page, "Pattern", "identifier()");
    await shows(page, "1 diagnostic");
  });

  test("the playground shows the tree, shares its state, and writes a rule that passes", async () => {
    const page = await open("playground/");
    await type(page, "Pattern", "no_loose_timer() => `safe()`");
    await type(page, "Code", 'setInterval("é😀", 1);');
    await shows(page, "safe();");
    await page.getByRole("option", { name: /function=identifier/ }).click();
    expect(await page.locator(".chosen-node").innerText()).toBe("setInterval");

    await page.getByRole("button", { name: "Copy as a rule file" }).click();
    const project = createProject({
      "patterns/no-mine.md": await clipboard(page),
      "patterns/timers.grit": "pattern no_loose_timer() { `setInterval($_, $_)` }",
    });
    expect(project.read("patterns/no-mine.md")).toContain("expect_diagnostic");
    expect(project.run(["test"]).status).toBe(0);

    await page.getByRole("button", { name: "Copy a link" }).click();
    const shared = await open(await clipboard(page));
    await shows(shared, 'setInterval("é😀", 1);');
    await shows(shared, "1 diagnostic");
    await shows(await open("playground/#code=eyJwYX"), "This link is incomplete");
  });

  test.each([
    ["light", 1280],
    ["dark", 1280],
    ["light", 375],
  ])("is accessible and fits, %s at %i px", async (colorScheme, width) => {
    const page = await open("", { colorScheme, viewport: { width, height: 800 } });
    for (const path of [
      "",
      "rules/style/no-long-call/",
      "rules/style/use-find/",
      "rules/suspicious/no-markup/",
      "playground/",
    ]) {
      await page.goto(host.url + path);
      if (path.includes("use-find")) await page.getByRole("button", { name: "Open the editor" }).click();
      if (/use-find|playground/.test(path)) await shows(page, "1 diagnostic");
      expect(await page.locator("html").getAttribute("data-theme")).toBe(colorScheme);
      expect(await page.evaluate("document.documentElement.scrollWidth"), path).toBeLessThanOrEqual(width);
      expect(await accessibilityViolations(page), path).toEqual([]);
    }
  });

  test("site dev reloads a page when its rule is saved, and shows the failure in place", async () => {
    const project = createProject({ "patterns/no-halt.md": ruleFile() });
    const page = await open(`${await startDev(project)}rules/no-halt/`);
    project.write({ "patterns/no-halt.md": ruleFile({ example: "proceed();" }) });
    await page.locator("figure", { hasText: "proceed();" }).getByText("This example fails").waitFor();
    project.write({ "patterns/no-halt.md": ruleFile() });
    await page.getByText("This example fails").waitFor({ state: "detached" });
  });
});
