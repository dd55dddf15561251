import {
  appendFileSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { doc, OutputError } from "../../src/index.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { failed, POSTCONDITION, resultOf } from "../report/samples.js";

function project(files = {}) {
  const folder = scratchFolder({ "src/A.java": "public class A { private class B {} }", ...files });
  const [src, out] = [join(folder, "src"), join(folder, "out")];
  const almagest = async (args, setup = {}) => {
    const host = fakeHost(setup);
    const code = await run(args, host);
    return { code, stdout: host.stdout.text, stderr: host.stderr.text, verify: host.operations.verify };
  };
  return {
    src,
    out,
    almagest,
    write: (options = [], setup = {}) => almagest(["doc", "-d", out, ...options, src], setup),
  };
}

test("passes the proof's options on, and succeeds though a proof fails", async () => {
  const { out, write } = project();
  const { code, stdout, verify } = await write(["--timeout", "3"], { result: resultOf([failed(POSTCONDITION)]) });
  expect(code).toBe(0);
  expect(stdout).toBe(
    `1 method: 0 verified, 1 failed, 0 undecided\nWrote 3 pages, with protected visibility: ${join(out, "index.html")}\n`,
  );
  expect(verify.mock.calls[0][1]).toMatchObject({ timeoutSeconds: 3 });
  expect((await write(["--no-proofs"])).verify).not.toHaveBeenCalled();
});

test.each(["--doc", "--command=doc"])("OpenJML's %s writes the pages without proofs", async (option) => {
  const { src, out, almagest } = project();
  const { code, stdout, verify } = await almagest([option, "-d", out, join(src, "A.java")]);
  expect([code, stdout, verify.mock.calls]).toEqual([0, "", []]);
  expect(readdirSync(out).sort()).toEqual(["A.html", "all-names.html", "index.html"]);
});

test.each([
  [{ "src/A.java": "public class A { Gone g; }" }, [], 1, /A\.java:1:18: error: cannot find symbol/],
  [{ "src/A.java": "class A {}" }, ["--visibility", "public"], 2, /no type to document with public visibility/],
  [{}, ["--visibility", "friends"], 2, /--visibility takes public/],
  [{}, ["Missing.java"], 2, /file not found: Missing.java/],
])("bad input writes nothing: %j %j", async (files, options, expected, message) => {
  const { out, write } = project(files);
  const { code, stdout, stderr } = await write(options);
  expect([code, existsSync(out)]).toEqual([expected, false]);
  expect(stdout + stderr).toMatch(message);
});

test("verdicts are not shown beside text that changed during the proofs", async () => {
  const { src, out, write } = project();
  const verify = async () => {
    appendFileSync(join(src, "A.java"), " class C {}");
    return resultOf([]);
  };
  expect(await write([], { verify })).toMatchObject({ code: 2, stderr: expect.stringContaining("changed while") });
  expect(existsSync(out)).toBe(false);
});

test.each(["out/index.html", "out/a.HTML", "out/A.html/inside", "out"])(
  "refuses to replace the user's %s, before any proof",
  async (name) => {
    const { out, write } = project({ [name]: "mine" });
    const { code, stderr, verify } = await write();
    expect([code, verify.mock.calls]).toEqual([3, []]);
    expect(stderr).toMatch(/did not write|not a folder/);
    expect(readFileSync(join(out, "..", name), "utf8")).toBe("mine");
    expect(existsSync(join(out, "all-names.html"))).toBe(false);
  },
);

test("does not write through a link", async () => {
  const { src, out } = project({ "out/keep": "" });
  symlinkSync(join(src, "nowhere"), join(out, "A.html"));
  await expect(doc([src], { out, proofs: false })).rejects.toThrow(OutputError);
  expect(readdirSync(src)).toEqual(["A.java"]);
});

test("a later run removes its own stale pages, and nothing else", async () => {
  const { src, out } = project({ "out/notes.html": "mine", "out/CNAME": "mine" });
  await doc([src], { out, proofs: false, visibility: "private" });
  copyFileSync(join(out, "index.html"), join(out, "copy.html"));
  writeFileSync(join(out, "A.html"), readFileSync(join(out, "A.html"), "utf8").replaceAll("\n", "\r\n"));
  const result = await doc([src], { out, proofs: false });
  expect(result).toMatchObject({ ok: true, removed: [join(out, "A.B.html")], kept: [join(out, "copy.html")] });
  expect(readdirSync(out).sort()).toEqual([
    "A.html",
    "CNAME",
    "all-names.html",
    "copy.html",
    "index.html",
    "notes.html",
  ]);
  appendFileSync(join(out, "A.html"), "my remark");
  await expect(doc([src], { out, proofs: false })).rejects.toThrow("has been edited");
});

test("a class from the source path gets no page, but hands down its contract and Javadoc", async () => {
  const { src, out } = project({
    "src/A.java": "public class A implements P { public int m() { return 1; } }",
    "src/P.java": "public interface P { /** Counts. */ /*@ ensures \\result > 0; @*/ int m(); }",
  });
  const { written } = await doc([join(src, "A.java")], { out, proofs: false, sourcePath: [src] });
  expect(written).toHaveLength(3);
  expect(readFileSync(join(out, "A.html"), "utf8")).toMatch(/Counts\..*inherited from <code>P\.m\(\)<\/code>/s);
});
