import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { formatHtml } from "../../src/report/html/html-format.js";
import { sourceFile } from "../../src/source/source-file.js";
import { launchBrowser, SKIPS_BROWSER } from "./browser.js";
import { ABS, BOUNDED, HOSTILE, SPITEFUL, TRACED } from "./rich-samples.js";
import { failed, POSTCONDITION, resultOf, VERIFIED } from "./samples.js";

describe.skipIf(SKIPS_BROWSER)("the HTML report in a browser (skipped without chromium)", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(result, text = ABS) {
    const page = await browser.newPage({ offline: true });
    const faults = [];
    for (const event of ["pageerror", "console", "request", "dialog"]) page.on(event, (each) => faults.push(each));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.setContent(formatHtml(result, (path) => sourceFile(path, text)));
    return page;
  }

  const currentLine = (page) => page.locator(".line.current").getAttribute("data-line");

  test("shows the totals, and the source with each method's status", async () => {
    const page = await open(resultOf([VERIFIED, failed(POSTCONDITION), BOUNDED]));
    expect(await page.textContent("h1")).toBe("1 of 3 methods verified");
    const totals = await page.locator(".totals li").allTextContents();
    expect(totals).toEqual(["1 verified", "1 failed", "0 undecided", "1 bounded"]);
    expect(await page.locator(".line > code").allTextContents()).toEqual(ABS.trimEnd().split("\n"));
    const marks = await page.locator("[data-line='3'] [title] .badge").allTextContents();
    expect(marks).toEqual(["verified", "failed", "bounded"]);
  });

  test("steps through a trace by buttons, keys and clicks", async () => {
    const page = await open(resultOf([failed(TRACED)]));
    expect(await currentLine(page)).toBe("3");
    await page.click("text=Forward");
    expect([await currentLine(page), await page.textContent("output")]).toEqual(["4", "Step 2 of 3"]);
    expect(await page.getAttribute(".line.current > code", "data-values")).toBe("\\result = -1");
    for (const [key, line] of [
      ["ArrowRight", "2"],
      ["ArrowRight", "2"],
      ["ArrowLeft", "4"],
      ["Home", "3"],
      ["End", "2"],
    ]) {
      await page.keyboard.press(key);
      expect(await currentLine(page)).toBe(line);
    }
    await page.click(".trace li:first-child");
    expect(await currentLine(page)).toBe("3");
  });

  test("moves between findings by keys, and from the source", async () => {
    const page = await open(resultOf([failed(TRACED), BOUNDED]));
    const opened = () => page.locator(".finding[open]").getAttribute("id");
    await page.keyboard.press("n");
    expect([await opened(), await page.locator(".line.current").count()]).toEqual(["finding2", 0]);
    await page.click(".line >> text=Postcondition");
    expect(await opened()).toBe("finding1");
  });

  test("the user's text stays text", async () => {
    const page = await open(SPITEFUL, HOSTILE);
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 1]);
    for (const part of [".line > code", ".finding summary b", ".trace .value", ".advice"])
      expect(await page.textContent(part)).toContain("</script><img src=x onerror=alert(1)>]]>&amp;\\u001b");
  });

  test("leaves out a file that has changed since it was verified", async () => {
    const page = await open(resultOf([failed(TRACED)]), `\n${ABS}`);
    expect(await page.locator(".line").count()).toBe(0);
    expect(await page.textContent(".finding pre")).toBe("return x;");
  });
});
