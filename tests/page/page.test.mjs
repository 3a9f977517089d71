/** @import { TestContext } from "node:test" */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser, openPage, rulec, see, serve, settle, tabTo, temporaryFolder, write } from "./harness.mjs";

const browser = await launchBrowser();
const server = await serve();
after(async () => {
  server.stop();
  await browser.close();
});

/** @param {TestContext} t @param {string} example @param {import("playwright-core").BrowserContextOptions} [options] */
function open(t, example, options) {
  return openPage(t, browser, `${server.origin}/#${example}`, options);
}

const examples = [
  ["OTTL", ".diff ins", "**** 1234"],
  ["TQL", ".reason", "Dropped by line 5"],
  ["Data Prepper", ".reason", "Dropped by line 2"],
  ["mtail", ".metrics tr", 'route="/orders/:id"'],
  ["BeTrace", ".waterfall .cause", "payment.charge"],
  ["Collector", ".reason", "Dropped by line 6"],
  ["Pipeline", ".heading .label", "on-call"],
  ["Library", ".heading .label", "retry-storm"],
];

for (const [colorScheme, width] of /** @type {const} */ ([["light", 1440], ["dark", 375]])) {
  test(`each example is one click away, in ${colorScheme} at a width of ${width}`, async (t) => {
    const page = await open(t, "", { colorScheme, viewport: { width, height: 900 } });
    for (const [name, place, text] of examples) {
      await page.getByRole("button", { name, exact: true }).click();
      await see(page.locator(place), text);
      await see(page.locator("#rules .verdict"), /true|false/);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, name);
    }
    await page.locator(`#rules .monaco-editor.${colorScheme === "dark" ? "vs-dark" : "vs"}`).waitFor();
  });
}

test("the result follows the typing, and the values follow the selected item", async (t) => {
  const page = await open(t, "tql");
  await write(page, "input", '{"n": 1}\n{"n": 20}');
  await write(page, "rules", "m = n + 1\nwhere n > 1");
  await see(page.locator("#counts"), /1 changed.*1 dropped/);
  await see(page.locator("#rules .verdict"), "false");

  await page.getByRole("button", { name: /event 2/ }).click();
  await see(page.locator("#rules .verdict"), "true");
  await see(page.locator(".diff ins"), /m21/);

  await page.getByRole("button", { name: "line 2" }).click();
  await page.keyboard.press("End");
  await page.keyboard.type("00");
  await see(page.locator("#counts"), "2 dropped");

  await page.reload();
  await see(page.locator("#counts"), "2 dropped");
  await page.getByRole("button", { name: "Reset" }).click();
  await see(page.locator("#counts"), /2 changed.*2 dropped/);
});

test("the editor completes, explains and mends", async (t) => {
  const page = await open(t, "ottl");
  await write(page, "rules", "set(log.body, ToUpperCas(log.body))");
  await see(page.locator("#problems"), "ToUpperCase");
  await page.locator("#rules .squiggly-error").waitFor();

  await page.locator("#problems").getByRole("button", { name: "line 1" }).click();
  await page.keyboard.press("Control+.");
  await see(page.locator(".action-widget"), "ToUpperCase");
  await page.keyboard.press("Enter");
  await see(page.locator(".diff ins"), "CACHE MISS");

  await page.keyboard.press("Control+k");
  await page.keyboard.press("Control+i");
  await see(page.locator(".monaco-hover"), /upper.?case/i);

  await write(page, "rules", "# Typed:");
  await page.keyboard.type("\ndelete_matching_k");
  await see(page.locator(".suggest-widget .focused"), "delete_matching_keys");
  await page.keyboard.press("Tab");
  await page.keyboard.type("(");
  await see(page.locator(".parameter-hints-widget"), "delete_matching_keys(");
});

test("all of it works by keyboard, and a saved case passes", async (t) => {
  const page = await open(t, "");
  await tabTo(page, ".start:nth-of-type(2)");
  await page.keyboard.press("Enter");
  await see(page.locator("#rules-name"), "normalize.tql");
  await settle(page);

  await tabTo(page, "#rules");
  await page.keyboard.type("where status != 403 \n");
  await see(page.locator("#counts"), "3 dropped");
  await settle(page);
  await tabTo(page, "#across");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await page.locator("#across").getAttribute("aria-valuenow"), "49");
  await tabTo(page, "#input");

  await tabTo(page, ".heading");
  await page.keyboard.press("ArrowDown");
  await see(page.locator("#steps"), "Steps for event 2");

  await tabTo(page, "#tabs");
  for (const [view, text] of [["output", '"team":"payments"'], ["tree", "dialect: tql"], ["il", /\bret\b/]]) {
    await page.keyboard.press("ArrowRight");
    await see(page.locator(`#${view}`), text);
  }

  await tabTo(page, "#measure");
  await page.keyboard.press("Enter");
  await see(page.locator("#speed"), /IL is [\d.]+ times as fast/);

  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
  const saved = join(temporaryFolder(t), download.suggestedFilename());
  await download.saveAs(saved);
  assert.match(readFileSync(saved, "utf8"), /where status != 403/);
  assert.equal(rulec("test", saved).stdout, "1 passed, 0 failed\n");
});

test("markup in names, rules and input stays text", async (t) => {
  const markup = "<img src=x onerror=alert(1)> ![a](/b)";
  const folder = temporaryFolder(t);
  const [rules, input] = [join(folder, "<img src=x>.tql"), join(folder, "<img src=y>.json")];
  writeFileSync(rules, `copy = a + "${markup}"`);
  writeFileSync(input, `${JSON.stringify({ a: markup })}\n${markup}\n`);
  const own = await serve(rules, input);
  t.after(own.stop);
  const page = await openPage(t, browser, own.origin);

  await see(page.locator("#starts"), "<img src=x>.tql");
  await see(page.locator("#problems"), "input line 2");
  await see(page.locator(".diff ins"), markup + markup);
  await page.locator("#rules").getByText("onerror").hover();
  await see(page.locator(".monaco-hover"), markup);
  assert.equal(await page.locator("img").count(), 1);

  const attributes = [{ key: markup, value: { stringValue: markup } }];
  const span = { traceId: "ab".repeat(16), name: markup, attributes };
  await page.getByRole("button", { name: "BeTrace" }).click();
  await write(page, "input", JSON.stringify({ resourceSpans: [{ scopeSpans: [{ spans: [span] }] }] }));
  await see(page.locator(".waterfall .name"), markup);

  await page.getByRole("button", { name: "mtail" }).click();
  await write(page, "rules", "counter lines by all\n/(?P<all>.+)/ {\n  lines[$all]++\n}\n");
  await write(page, "input", markup);
  await see(page.locator(".metrics"), markup);
  assert.equal(await page.locator("img").count(), 1);

  own.stop();
  await page.keyboard.type("!");
  await see(page.locator("#problems"), "does not answer");
});
