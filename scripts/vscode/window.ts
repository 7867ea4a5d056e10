import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Browser, Locator, Page } from "playwright-core";

const PATIENCE_MS = 30_000;

/** Does in a window of VS Code what a user does. */
export class Window {
  readonly page: Page;
  readonly #shots: string;

  constructor(page: Page, shots: string) {
    this.page = page;
    this.#shots = shots;
  }

  /** Each window has a storage of its own, so it starts without trust. */
  static async open(browser: Browser, url: string, path: string, shots: string): Promise<Window> {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(
      `${url}?${path.endsWith(".code-workspace") ? "workspace" : "folder"}=${encodeURIComponent(path)}`,
    );
    const window = new Window(page, shots);
    await window.see(".statusbar", "Restricted Mode");
    return window;
  }

  find(selector: string, text?: string | RegExp): Locator {
    return this.page.locator(selector).filter({ hasText: text, visible: true });
  }

  see(selector: string, text?: string | RegExp): Promise<void> {
    return this.find(selector, text).first().waitFor();
  }

  async trust(): Promise<void> {
    await this.command("Workspaces: Manage Workspace Trust");
    await this.find(".workspace-trust-editor .monaco-button", /^Trust/)
      .first()
      .click();
    await this.find(".statusbar-item", "Restricted Mode").waitFor({ state: "hidden" });
    await this.page.keyboard.press("Escape");
    await this.find(".tab", "Workspace Trust").click({ button: "middle" });
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.find(".quick-input-box input").fill(`>${title}`);
    await this.pick(title);
  }

  pick(label: string): Promise<void> {
    return this.find(".quick-input-list .monaco-list-row", label).first().click();
  }

  /** The path is absolute. */
  async openFile(path: string, line = 1): Promise<void> {
    const name = path.split("/").at(-1) ?? "";
    await this.page.keyboard.press("F1");
    await this.find(".quick-input-box input").fill(`${path}:${line}`);
    await this.pick(name);
    await this.see(".editor-group-container.active .tab.active", name);
  }

  /** The row of the Test Explorer with this text, once it has this state. */
  findTest(text: string, state = ""): Locator {
    return this.find(`.test-explorer .monaco-list-row${state && `[aria-label*="${state}"]`}`, text).first();
  }

  async clickOnTest(text: string, action: string): Promise<void> {
    const row = this.findTest(text);
    await row.hover();
    await row.locator(`.action-label[aria-label^="${action}"]`).click();
  }

  /** The colour in which the editor shows the token with just this text. */
  readColour(text: string): Promise<string> {
    const token = this.find(".view-line span span").getByText(text, { exact: true });
    return token.first().evaluate((element) => getComputedStyle(element).color);
  }

  async shoot(name: string): Promise<void> {
    await this.page.mouse.move(640, 790);
    await setTimeout(700);
    await this.page.screenshot({ path: join(this.#shots, `${name}.png`) });
  }
}

export async function waitUntil(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  for (const end = Date.now() + PATIENCE_MS; !(await holds()); await setTimeout(200))
    if (Date.now() > end) throw new Error(`It did not come about that ${what}.`);
}
