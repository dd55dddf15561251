import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../cli/scratch-folder.js";
import { sharedCache } from "../jvm/shared-cache.js";
import { hasJdk } from "../library/jdk.js";
import { transcriptsIn } from "./transcripts.js";

const ROOT = join(import.meta.dirname, "../..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

describe("the manual's commands print what it shows", () => {
  const transcripts = PAGES.flatMap((page) => transcriptsIn(read(page)).map((each) => ({ page, ...each })));

  test.for(transcripts)("$page: $command", ({ command, output, files }, { skip }) => {
    const words = command.split(" ");
    skip(/^(run|test)$/.test(words[0]) && !hasJdk && !process.env.CI, "there is no JDK");
    const folder = scratchFolder(Object.fromEntries(Object.entries(files).filter(([name]) => words.includes(name))));
    const env = { ...process.env, ALMAGEST_CACHE: sharedCache, FORCE_COLOR: "0" };
    const line = [join(ROOT, "dist/almagest.js"), ...words];
    expect(spawnSync(process.execPath, line, { cwd: folder, env, encoding: "utf8" }).stdout).toBe(output);
  });
});

const withoutCode = (text) => text.replace(/^```.*?^```$/gms, "");

function anchorsIn(page) {
  return [...withoutCode(read(page)).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [
    ...withoutCode(read(page))
      .replace(/`.*?`/g, "")
      .matchAll(/\]\((?!https:)(.*?)\)/g),
  ].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});
