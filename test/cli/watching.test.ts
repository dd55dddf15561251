import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { run } from "../../src/cli/run.js";
import { fakeHost } from "./fake-host.js";
import { scratchFolder } from "./scratch-folder.js";

const program = (last) => `class A {
  //@ ensures \\result > 0;
  static int first(int x) { return x; }
  //@ ensures \\result > 0;
  static int last() { return ${last}; }
}`;
const helper = (least) => `class B {\n//@ ensures \\result >= ${least};\nstatic int one() { return 1; } }`;

test("--watch verifies after each change, the edited method first, and outlasts broken and missing files", async () => {
  const folder = scratchFolder({ "A.java": program("1"), "B.java": helper(1) });
  const path = join(folder, "A.java");
  const controller = new AbortController();
  const host = fakeHost({ signal: controller.signal });
  const exit = run(["verify", "--watch", "--quiet", "--profile", path], host);
  const after = async (change) => {
    host.stdout.text = host.stderr.text = "";
    change();
    await vi.waitFor(() => expect(host.stderr.text).toContain("Watching for changes"), { timeout: 120_000 });
    return host.stdout.text;
  };
  const save = (text) => () => {
    writeFileSync(`${path}.tmp`, text);
    renameSync(`${path}.tmp`, path);
  };
  try {
    expect(await after(() => {})).toContain("2 verified, 1 failed");
    const broken = await after(save(program("0")));
    expect(broken).toMatch(/^A\.last\(\): failed\n.*in method A\.last\(\).*in method A\.first.*1 verified, 2 failed/s);
    expect(broken.match(/in method A\.last/g)).toHaveLength(1);
    expect(host.stderr.text).not.toContain("A.first");
    expect(await after(save("class A {"))).toContain("nothing was verified");
    await after(() => rmSync(path));
    expect(host.stderr.text).toContain("file not found");
    expect(await after(save(program("B.one()")))).toMatch(/^A\.last\(\): verified\n/);
    expect(await after(() => writeFileSync(join(folder, "B.java"), helper(0)))).toContain("1 verified, 2 failed");
  } finally {
    controller.abort();
  }
  expect(await exit).toBe(5);
});
