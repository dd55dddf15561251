import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../schema/report.schema.json" with { type: "json" };
import { run } from "../../src/cli/run.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { resultOf, VERIFIED } from "../report/samples.js";
import { verifyQuickly } from "../verify-quickly.js";

const FILES = {
  "A.java": "class A { void a() {} void a(int x) {} void b() {} class In { void c() {} } }",
  "B.java": "class B { void a() { class L {} } void b() { class L {} } /*@ skipesc @*/ void c() {} }",
};

const names = ({ methods }) => methods.map(({ signature, location }) => `${signature}:${location.column}`).sort();

test("each method is in one shard, whatever the folder and the order of the files", async () => {
  const [here, there] = [scratchFolder(FILES), scratchFolder(FILES)];
  const whole = await verifyQuickly([here]);
  const shares: string[][] = [];
  for (const index of [1, 2, 3]) {
    const shard = { index, count: 3 };
    const result = await verifyQuickly([here], { shard });
    expect(result.shard).toEqual({ ...shard, total: whole.methods.length });
    expect(result.assumptions).toEqual(whole.assumptions);
    expect(names(await verifyQuickly([join(there, "B.java"), join(there, "A.java")], { shard }))).toEqual(
      names(result),
    );
    shares.push(names(result));
  }
  expect(shares.flat().sort()).toEqual(names(whole));
  const sizes = shares.map(({ length }) => length);
  expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
});

test("an empty shard still has the run's warnings", async () => {
  const text = `import org.jmlspecs.annotation.*;
abstract class A { @Options("--frobnicate") void a() {} }`;
  const result = await verifyQuickly([{ path: "A.java", text }], { shard: { index: 9, count: 9 } });
  expect(result).toMatchObject({ methods: [], warnings: [{ message: expect.stringContaining("frobnicate") }] });
});

test("the library refuses a shard that does not exist", async () => {
  await expect(verifyQuickly([scratchFolder(FILES)], { shard: { index: 0, count: 2 } })).rejects.toThrow(RangeError);
});

test.each(["0/2", "3/2", "1/0", "1", "1/2/3", "a/b", "1.5/2"])("--shard %s is a usage error", async (shard) => {
  const host = fakeHost();
  expect(await run(["verify", "A.java", "--shard", shard], host)).toBe(2);
  expect(host.stderr.text).toContain("--shard takes i/n");
});

async function reportOf(methods, ...args: string[]) {
  const host = fakeHost({ result: { ...resultOf(methods), shard: { index: 2, count: 3, total: 4 } } });
  expect(await run(["verify", "A.java", "--shard", "2/3", ...args], host)).toBe(0);
  expect(host.operations.verify.mock.calls[0][1].shard).toEqual({ index: 2, count: 3 });
  return host.stdout.text;
}

test.each([
  ["text", "This is shard 2/3, with 1 of 4 methods; this run does not verify the other 3"],
  ["html", "this run does not verify the other 3"],
  ["junit", 'name="Almagest, shard 2/3"'],
  ["sarif", "almagest/shard 2 of 3/"],
])("a %s report says that it is one shard's", async (format, words) => {
  expect(await reportOf([VERIFIED], "--format", format)).toContain(words);
});

test("so does JSON, by its schema", async () => {
  const report = JSON.parse(await reportOf([VERIFIED], "--json"));
  expect(new Ajv().validate(schema.properties.shard, report.shard)).toBe(true);
});

test("a --method that matches only in another shard is no error", async () => {
  expect(await reportOf([], "--method", "a")).toContain("0 of 4 methods");
});
