import { expect, test } from "vitest";
import { Client } from "./client.js";

test("checks unsaved text against the unsaved text of another file", async () => {
  const client = await Client.start({ files: { "p/B.java": "package p; class B { int x; }" } });
  await client.open("p/A.java", "package p; class A { int f(B b) { return b.y; } }");
  expect(await client.diagnostics("p/A.java")).toMatchObject([{ message: expect.stringContaining("cannot find") }]);
  await client.open("p/B.java", "package p; class B { int y; }");
  await client.diagnostics("p/A.java", (all) => all.length === 0);
  expect(await client.stop()).toBe(0);
});
