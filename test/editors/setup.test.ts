import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { ROOT, skipsWithout } from "./installed.js";

// Each editor loads the manual's own lines, and opens a wrong program. Its driver prints the failures, corrects the
// program without saving, breaks another method, and prints the failures again.

const PROGRAM = `class Sums {
  //@ ensures \\result == 1;
  static int one() { return 0; }

  //@ ensures \\result == 2;
  static int two() { return 2; }
}
`;

function failuresSeen(language, program, args) {
  const folder = mkdtempSync(join(tmpdir(), "almagest-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const manual = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
  writeFileSync(join(folder, `init.${language}`), manual.split(`\`\`\`${language}\n`)[1].split("```")[0]);
  writeFileSync(join(folder, "Sums.java"), PROGRAM);
  symlinkSync(join(ROOT, manifest.bin.almagest), join(folder, "almagest"));
  const { PATH, ALMAGEST_CACHE } = process.env;
  const env = { HOME: folder, PATH: `${folder}${delimiter}${PATH}`, ALMAGEST_CACHE };
  const { stdout, stderr, status } = spawnSync(program, args, { cwd: folder, env, encoding: "utf8", timeout: 170_000 });
  expect(status, stderr).toBe(0);
  return stdout.trim().split("\n");
}

const EXPECTED = [expect.stringMatching(/^3: .*postcondition/i), expect.stringMatching(/^6: .*postcondition/i)];
const runs = (program, ...args) => spawnSync(program, args).status === 0;

test.skipIf(skipsWithout(runs("nvim", "--version"), "Neovim is not tested: there is no nvim."))("Neovim", () => {
  const args = ["--headless", "-n", "-u", "init.lua", "Sums.java", "-S", join(import.meta.dirname, "drive.lua")];
  expect(failuresSeen("lua", "nvim", args)).toEqual(EXPECTED);
});

const hasEglot = runs("emacs", "--batch", "--eval", "(require 'eglot)");
test.skipIf(skipsWithout(hasEglot, "Emacs is not tested: there is no emacs with eglot."))("Emacs", () => {
  const args = ["--batch", "-l", "./init.elisp", "-l", join(import.meta.dirname, "drive.el")];
  expect(failuresSeen("elisp", "emacs", args)).toEqual(EXPECTED);
});
