import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const TIMEOUT_MS = 60_000;
const TRY_MS = 5000;
const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const STAY_LOCAL = [
  ...["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function launchBrowser() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    NAMES.map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((each) => fs.existsSync(each));
  if (!executablePath) throw new Error("The editor tests need Chromium: put it on PATH, or set CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: STAY_LOCAL });
}

class ComparisonTable {
  constructor(frame) {
    this.frame = frame;
    this.keys = frame.locator(".keys > [role=rowheader]");
  }

  async cell(key, column) {
    const headers = this.frame.getByRole("columnheader");
    await headers.getByText(column, { exact: true }).waitFor();
    const position = (await headers.allTextContents()).indexOf(column);
    const row = this.frame.locator(".keys").filter({ has: this.frame.getByText(key, { exact: true }) });
    return row.locator(".cell").nth(position);
  }

  /** Waits until the cell's text matches. */
  async expectCell(key, column, text) {
    await (await this.cell(key, column)).filter({ hasText: text }).waitFor();
  }
}

/** A VS Code window, driven by keys and clicks. */
export class Workbench {
  static async open(browser, url, viewport = { width: 1100, height: 620 }) {
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(TIMEOUT_MS);
    await page.goto(url);
    await page.locator(".monaco-workbench .statusbar").waitFor();
    return Object.assign(new Workbench(), { page });
  }

  line(text) {
    return this.page.locator(".editor-instance .view-line").filter({ hasText: text });
  }

  /** The middle of a piece of text in the editor. */
  async pointAt(text) {
    const point = await this.line(text)
      .first()
      .evaluate((line, wanted) => {
        // The editor has drawn the line anew since it was found.
        if (!line.isConnected) return undefined;
        const walker = line.ownerDocument.createTreeWalker(line, 4);
        let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(wanted) + (wanted.length >> 1);
        while (offset >= walker.nextNode().length) offset -= walker.currentNode.length;
        const range = line.ownerDocument.createRange();
        range.setStart(walker.currentNode, offset);
        range.setEnd(walker.currentNode, offset + 1);
        const { x, y, height } = range.getBoundingClientRect();
        return [x + 2, y + height / 2];
      }, text);
    return point ?? this.pointAt(text);
  }

  async click(text) {
    const point = await this.pointAt(text);
    await this.page.mouse.click(...point);
    // A code lens that has just appeared moves the lines down.
    if ((await this.pointAt(text))[1] !== point[1]) await this.click(text);
  }

  /** Points at a piece of text, and gives its hover, which must say `expected`. */
  async hover(text, expected) {
    const hover = this.page.locator(".monaco-hover:visible").filter({ hasText: expected });
    // The editor drops a hover when its layout changes, and asks for none until the mouse moves again.
    return this.tryUntilShown(hover, async () => {
      await this.page.mouse.move(5, 5);
      await this.page.mouse.move(...(await this.pointAt(text)), { steps: 4 });
    });
  }

  /** Chooses from the context menu of a piece of text in the editor. */
  async chooseInContextMenu(text, name) {
    const item = this.page.getByRole("menuitem", { name });
    // A menu has only the items that applied when it opened.
    await this.tryUntilShown(item, async () => {
      await this.page.keyboard.press("Escape");
      await this.page.mouse.click(...(await this.pointAt(text)), { button: "right" });
    });
    await this.chooseInMenu(name);
  }

  /** By keyboard, as a menu that has just opened ignores a click. */
  async chooseInMenu(name) {
    await this.page.getByRole("menuitem", { name }).hover();
    await this.page.keyboard.press("Enter");
  }

  /** Repeats `act` until `wanted` is on the screen, and gives it. */
  async tryUntilShown(wanted, act) {
    for (let tries = 1; ; tries++) {
      await act();
      try {
        await wanted.waitFor({ timeout: TRY_MS });
        return wanted;
      } catch (error) {
        if (tries * TRY_MS >= TIMEOUT_MS) throw error;
      }
    }
  }

  async hideSideBar() {
    await this.page.keyboard.press("Control+B");
    await this.page.locator(".part.sidebar").waitFor({ state: "hidden" });
  }

  async reload() {
    await Promise.all([this.page.waitForEvent("load"), this.pick(">Developer: Reload Window")]);
  }

  /** Leaves Restricted Mode. */
  async trust() {
    const restricted = this.page.locator(".statusbar").getByText("Restricted Mode");
    await restricted.click();
    await this.page
      .locator(".workspace-trust-editor")
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await restricted.waitFor({ state: "detached" });
    // After a reload, the extensions that needed the trust are all there.
    await this.reload();
  }

  async pick(query, label = query.replace(/^>/, "")) {
    const input = this.page.locator(".quick-input-box input:focus");
    const row = this.page.locator(".quick-input-list .monaco-list-row").filter({ hasText: label }).first();
    // A window that is still starting ignores the key, or closes the list when it restores an editor.
    await this.tryUntilShown(row, async () => {
      await this.tryUntilShown(input, () => this.page.keyboard.press("F1"));
      await input.fill(query);
    });
    await row.click();
  }

  /** Opens the quick fixes at the cursor, and gives the row of one. */
  async quickFix(title) {
    const row = this.page.locator(".action-widget .monaco-list-row").filter({ hasText: title }).first();
    // The editor's own search for fixes at the cursor cancels one that is asked for before it ends.
    return this.tryUntilShown(row, async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+.");
    });
  }

  /** The page of Compare Environments, once its table is drawn. */
  async comparison() {
    const frame = this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await frame.getByRole("grid").waitFor();
    return new ComparisonTable(frame);
  }

  /** The page of Explain This Key, once it shows that key. Another page may be open beside it. */
  async explanation(key) {
    const frame = this.page.locator("iframe.webview").last().contentFrame().frameLocator("#active-frame");
    await frame.getByRole("heading", { name: key, exact: true }).waitFor();
    return frame;
  }

  async type(text) {
    await this.page.keyboard.type(text, { delay: 30 });
  }

  /** Waits until exactly so many elements match. */
  async expectCount(selector, count) {
    const all = this.page.locator(selector);
    if (count > 0) await all.nth(count - 1).waitFor({ state: "attached" });
    await all.nth(count).waitFor({ state: "detached" });
  }
}
