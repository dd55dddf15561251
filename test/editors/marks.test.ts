import fc from "fast-check";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Marks, worstByLine } from "../../editors/vscode/src/marks.js";

const text = fc.string({ unit: fc.constantFrom("a", " ", "\n", "😀"), maxLength: 12 });

test("a mark follows its method's name through any edits, and is stale after the first", () => {
  fc.assert(
    fc.property(text, text, fc.array(fc.tuple(fc.nat(), fc.nat(6), text), { minLength: 1 }), (before, after, edits) => {
      const document = TextDocument.create("u", "java", 1, `${before}M${after}`);
      const place = () => document.positionAt(document.getText().indexOf("M"));
      const marks = new Marks();
      const methods = [{ name: "M", nameRange: { start: place(), end: place() }, status: "verified" }];
      marks.accept("u", 1, { uri: "u", version: 1, methods });
      const changes = edits.map(([at, length, text]) => {
        const start = at % (document.getText().length + 1);
        const change = { range: { start: document.positionAt(start), end: document.positionAt(start + length) }, text };
        TextDocument.update(document, [change], 2);
        return change;
      });
      marks.edit("u", changes);
      expect(marks.of("u")).toEqual(
        document.getText().includes("M") ? [{ name: "M", at: place(), status: "stale" }] : [],
      );
    }),
  );
});

test("a line with several methods shows the worst", () => {
  const marks = ["verified", "failed", "running"].map((status) => ({ at: { line: 3 }, status }));
  expect(worstByLine(marks).map((mark) => mark.status)).toEqual(["failed"]);
});
