import { expect, test } from "vitest";
import { verifyQuickly } from "../verify-quickly.js";

test("only a failure that follows a library call with no contract says how to supply one", async () => {
  const text = `class Paths {
    int after(java.io.File file) { return file.getParent().length(); }
    int beside(java.io.File file, int n) { if (n > 0) { file.getParent(); return 0; } return 1 / n; }
  }`;
  const { methods } = await verifyQuickly([{ path: "Paths.java", text }]);
  const notes = (name) => methods.find((method) => method.name === name).failures.map((failure) => failure.notes);
  expect(notes("after")).toEqual([[expect.stringMatching(/getParent\(\) has no contract.*java\/io\/File\.jml/)]]);
  expect(notes("beside")).toEqual([[]]);
});
