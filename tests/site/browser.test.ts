import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createProject } from "../support/index.ts";
import { startDev } from "./dev-process.ts";
import { browserPath, fixtureProject, launchBrowser, loadAudit, ruleFile, staticHost } from "./support.ts";

if (!browserPath) {
  const message = "No Chromium on PATH or in CHROME_PATH: the site was NOT tested in a browser.";
  process.stderr.write(`\n${message}\n\n`);
  test.runIf(process.env.CI)("a browser is installed", () => expect.fail(message));
}

describe.skipIf(!browserPath)("the site in a browser, below a base path", () => {
  let browser: Browser;
  let host: Awaited<ReturnType<typeof staticHost>>;
  let tab: Page;
  let tabWithoutScripts: Page;
  let origin: string;
  const extraPages: Page[] = [];
  let faults = [];
  let requests = [];

  beforeAll(async () => {
    const project = fixtureProject();
    expect(project.run(["site", "build"]).output).toContain("to be served at /handbook/");
    host = await staticHost(project.path("dist-site"), "/handbook/");
    browser = await launchBrowser();
    [tab, tabWithoutScripts] = await Promise.all([createTab(), createTab({ javaScriptEnabled: false })]);
  });
  afterAll(async () => {
    await browser?.close();
    host?.close();
  });
  afterEach(async () => {
    const found = faults;
    [faults, requests] = [[], []];
    for (const page of extraPages.splice(0)) await page.close();
    expect(found).toEqual([]);
  });

  /** A new context takes a process and an empty cache, so the tests share one, and its tab. */
  async function createTab(options = {}) {
    const context = await browser.newContext({
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.on("request", (request) => {
      requests.push(request.url());
      if (!/^(?:data:|blob:)/.test(request.url()) && !request.url().startsWith(`${origin}/`))
        faults.push(`another host: ${request.url()}`);
    });
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(error.error().message));
    return context.newPage();
  }

  async function open(path, page = tab) {
    const url = new URL(path, host.url);
    origin = url.origin;
    await page.goto(url.href);
    return page;
  }

  /** Closed when the test ends. */
  async function openInNewTab(path) {
    extraPages.push(await tab.context().newPage());
    return open(path, extraPages.at(-1));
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
    const page = await open("", tabWithoutScripts);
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
    const page = await open("rules/style/no-long-call/", tabWithoutScripts);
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
    const shared = await openInNewTab(await clipboard(page));
    await shows(shared, 'setInterval("é😀", 1);');
    await shows(shared, "1 diagnostic");
    await shows(await openInNewTab("playground/#code=eyJwYX"), "This link is incomplete");
  });

  test("the playground matches loosely on request, also behind a link", async () => {
    const page = await open("playground/");
    await type(page, "Pattern", "`start(1)` => `begin(1)`");
    await type(page, "Code", "start(1 as Delay);");
    await page.getByLabel("Match loosely").check();
    await shows(page, "begin(1 as Delay);");
    await page.getByRole("button", { name: "Copy a link" }).click();
    await shows(await openInNewTab(await clipboard(page)), "begin(1 as Delay);");
  });

  test("takes its theme from the system when it loads", async () => {
    onTestFinished(() => tab.emulateMedia({ colorScheme: "light" }));
    await tab.emulateMedia({ colorScheme: "dark" });
    expect(await (await open("")).locator("html").getAttribute("data-theme")).toBe("dark");
  });

  test.each([
    "",
    "rules/style/no-long-call/",
    "rules/style/use-find/",
    "rules/suspicious/no-markup/",
    "playground/",
  ])("/%s is accessible and fits: light, dark and on a phone", async (path) => {
    const page = await open(path);
    if (path.includes("use-find")) await page.getByRole("button", { name: "Open the editor" }).click();
    if (/use-find|playground/.test(path)) await shows(page, "1 diagnostic");
    const audit = await loadAudit(page);
    const inspect = async (colorScheme, width, rules?) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await page.locator(`html[data-theme="${colorScheme}"]`).waitFor();
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
      expect(await audit(rules), `${colorScheme} at ${width} px`).toEqual([]);
    };
    // A theme changes only colours. A phone has other elements, so there every rule runs again.
    await inspect("dark", 1280, ["color-contrast", "link-in-text-block"]);
    await inspect("light", 375);
    await inspect("light", 1280);
  });

  test("site dev reloads a page when its rule is saved, and shows the failure in place", async () => {
    const project = createProject({ "patterns/no-halt.md": ruleFile() });
    const page = await openInNewTab(`${await startDev(project)}rules/no-halt/`);
    project.write({ "patterns/no-halt.md": ruleFile({ example: "proceed();" }) });
    await page.locator("figure", { hasText: "proceed();" }).getByText("This example fails").waitFor();
    project.write({ "patterns/no-halt.md": ruleFile() });
    await page.getByText("This example fails").waitFor({ state: "detached" });
  });
});
