import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cacheFolder, DiskStore } from "../../src/cache/disk-store.js";
import { MemoryStore } from "../../src/cache/store.js";
import { digest } from "../../src/common/digest.js";
import { readOutcome, writeOutcome } from "../../src/prove/outcome-text.js";
import { scratchFolder } from "../cli/scratch-folder.js";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

test.each([
  [{ ALMAGEST_CACHE: "off", XDG_CACHE_HOME: "/x" }, "linux", false],
  [{ ALMAGEST_CACHE: "here", XDG_CACHE_HOME: "/x" }, "linux", "here"],
  [{ XDG_CACHE_HOME: "/x", HOME: "/h" }, "darwin", "/x/almagest"],
  [{ XDG_CACHE_HOME: "relative", HOME: "/h" }, "linux", "/h/.cache/almagest"],
  [{ HOME: "/h" }, "darwin", "/h/Library/Caches/almagest"],
  [{ LOCALAPPDATA: "/l" }, "win32", "/l/almagest/Cache"],
])("the cache's folder under %j on %s", (env, platform, folder) => {
  expect(cacheFolder(env, platform)).toBe(folder);
});

describe("the store on disk", () => {
  const KEY = digest("key");

  test("gives another process what was put", () => {
    const folder = scratchFolder({});
    new DiskStore(folder).put(KEY, "é text");
    expect(new DiskStore(folder).get(KEY)).toBe("é text");
    expect(filesIn(folder)).toHaveLength(1);
  });

  test.each([
    ["cut short", (text) => text.slice(0, -1)],
    ["altered", (text) => text.replace("failed", "proved")],
    ["emptied", () => ""],
    ["meant for another key", () => `${digest(`${digest("other")}proved`)}proved`],
  ])("misses an entry that is %s, and mends it", (_, damage) => {
    const folder = scratchFolder({});
    const store = new DiskStore(folder);
    store.put(KEY, "failed");
    for (const path of filesIn(folder)) writeFileSync(path, damage(readFileSync(path, "utf8")));
    expect(store.get(KEY)).toBeUndefined();
    store.put(KEY, "failed");
    expect(store.get(KEY)).toBe("failed");
  });

  test("does without a folder that cannot be written", () => {
    const store = new DiskStore(join(scratchFolder({ file: "" }), "file", "cache"));
    store.put(KEY, "text");
    expect(store.get(KEY)).toBeUndefined();
  });

  test("stays within its size, and removes only its own files", () => {
    const folder = scratchFolder({});
    const notes = join(folder, `entries-${KEY[0]}`, "notes.txt");
    mkdirSync(join(notes, ".."));
    writeFileSync(notes, "mine");
    const store = new DiskStore(folder, 16 * 4 * 4096);
    for (let i = 0; i < 400; i++) store.put(digest(`${i}`), "text");
    expect(filesIn(folder).length).toBeGreaterThan(16);
    expect(filesIn(folder).length).toBeLessThanOrEqual(16 * 4);
    expect(existsSync(notes)).toBe(true);
  });
});

test("the store in memory forgets what was used longest ago", () => {
  const store = new MemoryStore();
  const large = "x".repeat(12 * 2 ** 20);
  store.put("a", large);
  store.put("b", large);
  store.get("a");
  store.put("c", large);
  expect(["a", "b", "c"].map((key) => store.get(key) !== undefined)).toEqual([true, false, true]);
});

test("an outcome keeps every kind of value", () => {
  const values = [true, -(2n ** 70n), -0, 0.1, Number.NaN, Number.NEGATIVE_INFINITY, undefined, { element: "1n" }];
  const outcome = { failures: [{ id: 1, confirmed: true, trace: [{ id: 2, values }] }], undecided: [], effort: 3 };
  expect(readOutcome(writeOutcome(outcome))).toEqual(outcome);
});
