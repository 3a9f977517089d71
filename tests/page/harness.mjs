// Starts rulec play and Chromium. RULEC names the tool's assembly or a published rulec, and CHROMIUM the browser.

/** @import { BrowserContextOptions, Locator, Page } from "playwright-core" */
/** @import { TestContext } from "node:test" */
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const patience = 120_000;
const tool = process.env.RULEC ?? "rulec";
const [program, ...prefix] = tool.endsWith(".dll") ? ["dotnet", tool] : [tool];

/** @param {string[]} words */
export function rulec(...words) {
  return spawnSync(program, [...prefix, ...words], { encoding: "utf8" });
}

/** @param {string[]} words */
export async function serve(...words) {
  const server = spawn(program, [...prefix, "play", "--no-browser", ...words], { stdio: ["ignore", "ignore", "pipe"] });
  for await (const line of createInterface(server.stderr)) {
    const origin = /listening on (http:\/\/[\d.:]+)/.exec(line)?.[1];
    if (origin) {
      return { origin, stop: () => server.kill() };
    }
    console.error(line);
  }
  throw new Error("rulec play ended before it listened.");
}

export function launchBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    timeout: patience,
    args: ["gpu", "quic", "background-networking", "component-update", "sync"].map((part) => `--disable-${part}`),
  });
}

/** A folder that lasts as long as a test. @param {TestContext} test */
export function temporaryFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), "rulec-play-"));
  test.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/**
 * Opens the page, and fails the test if it asks another origin for anything, breaks its policy, or throws.
 * @param {TestContext} test
 * @param {import("playwright-core").Browser} browser
 * @param {string} address
 * @param {BrowserContextOptions} [options]
 */
export async function openPage(test, browser, address, options) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  const { origin } = new URL(address);

  /** @type {string[]} */
  const faults = [];
  context.setDefaultTimeout(patience);
  await context.route((url) => url.origin !== origin, (route) => {
    faults.push(`asked for ${route.request().url()}`);
    return route.abort();
  });
  context.on("console", (message) => {
    if (/Content.Security.Policy|Trusted|worker/i.test(message.text())) {
      faults.push(message.text());
    }
  });

  // Monaco rejects the promises of work that a keystroke has overtaken.
  context.on("weberror", (failure) => {
    if (failure.error().name !== "Canceled") {
      faults.push(String(failure.error().stack));
    }
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });

  const page = await context.newPage();
  await page.goto(address);
  await settle(page);
  return page;
}

/** Waits for the result of the text as it is now. @param {Page} page */
export function settle(page) {
  return page.locator("#result-pane[aria-busy=false]").waitFor();
}

/** Replaces all the text of an editor, as pasting does. @param {Page} page @param {string} id @param {string} text */
export async function write(page, id, text) {
  await page.locator(`#${id} .view-lines`).click({ position: { x: 1, y: 1 } });
  await page.keyboard.press("Control+a");
  const asked = page.waitForRequest((request) => request.url().endsWith("/run") && request.postDataJSON()[id] === text);
  await page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    const paste = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
    document.activeElement?.dispatchEvent(paste);
  }, text);
  await asked;
  await settle(page);
}

/** Waits until something shows a text. @param {Locator} place @param {string | RegExp} text */
export function see(place, text) {
  return place.filter({ hasText: text }).first().waitFor();
}

/** Presses Tab until something has the focus. @param {Page} page @param {string} selector */
export async function tabTo(page, selector) {
  const mostStops = 40;
  for (let stops = 0; stops < mostStops; stops++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => Boolean(document.activeElement?.closest(wanted)), selector)) {
      return;
    }
  }
  assert.fail(`Tab does not reach ${selector}.`);
}
