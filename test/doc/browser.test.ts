import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser, SKIPS_BROWSER } from "../report/browser.js";
import { ATTACK_COUNT, HOSTILE } from "./hostile.js";
import { documented, SHOP } from "./pages-of.js";

describe.skipIf(SKIPS_BROWSER)("the pages in a browser, from files (skipped without chromium)", () => {
  let browser: Browser;
  let page: Page;
  let site: Awaited<ReturnType<typeof documented>>;
  const faults = [];
  const urlOf = (name) => pathToFileURL(join(site.out, name)).href;

  beforeAll(async () => {
    site = await documented([SHOP, HOSTILE], { visibility: "private", title: "</title><script>alert(1)</script>" });
    browser = await launchBrowser();
    // The pages must be inert without their policy too.
    page = await browser.newPage({ offline: true, bypassCSP: true });
    for (const event of ["pageerror", "console", "dialog"]) page.on(event, (each) => faults.push(each));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => browser?.close());

  test("every link leads to a page and an anchor, and no page is wider than a phone", async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    const [targets, links] = [[], new Set()];
    for (const name of site.pages.keys()) {
      await page.goto(urlOf(name));
      const found = await page.evaluate(() => ({
        ids: [...document.querySelectorAll("[id]")].map(({ id }) => id),
        links: [...document.links].map(({ href }) => href),
        width: document.documentElement.scrollWidth,
      }));
      expect(found.width, name).toBeLessThanOrEqual(360);
      targets.push(urlOf(name), ...found.ids.map((id) => `${urlOf(name)}#${id}`));
      for (const link of found.links) links.add(decodeURI(link));
    }
    expect(new Set(targets).size).toBe(targets.length);
    expect(links.size).toBeGreaterThan(100);
    expect([...links].filter((link) => !targets.includes(link))).toEqual(["https://example.org/carts"]);
  });

  test("hostile Javadoc stays inert, and inside its own member", async () => {
    await page.goto(urlOf("Hostile.html"));
    const active =
      "script, img, svg, math, iframe, form, input, link, base, style, meta, template, [style], .badge.verified";
    expect(await page.locator("body").locator(active).count()).toBe(0);
    const names = await page.$$eval("body *", (all) => [...new Set(all.flatMap((each) => each.getAttributeNames()))]);
    expect(names.sort()).toEqual(["aria-label", "class", "href", "id", "title"]);
    expect(await page.locator("main > section#section-methods > article").count()).toBe(ATTACK_COUNT + 1);
    expect(await page.textContent("[id='m0(int)'] .prose")).toContain("<script>alert(1)</script>");
    expect(await page.title()).toBe("Hostile · </title><script>alert(1)</script>");
  });

  test("the keyboard leads from a name in a contract to its declaration, and opens a default contract", async () => {
    await page.goto(urlOf("store.Cart.html"));
    await page
      .locator("[id='add(int)'] .clauses a", { hasText: /^count$/ })
      .first()
      .press("Enter");
    await page.waitForURL(`${urlOf("store.Container.html")}#count`);
    expect(await page.textContent(":target .declaration")).toBe("public model int count");
    await page.goto(`${urlOf("store.Cart.html")}#careless(int)`);
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    expect(await page.locator(":target .clauses").isVisible()).toBe(true);
  });

  test("follows the reader's choice of light or dark", async () => {
    const colours = [];
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      colours.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    }
    expect(colours).toEqual(["rgb(246, 247, 249)", "rgb(17, 21, 28)"]);
  });
});
