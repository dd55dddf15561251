import { describe, expect, test } from "vitest";
import { charsetNamed } from "../../src/source/charsets.js";
import { decodeSource, MAX_SOURCE_BYTES } from "../../src/source/decode.js";
import { excerptOf, lineText, positionAt, sourceFile } from "../../src/source/source-file.js";

const TEXT = 'class A { String s = "é𝄞"; }\n';

function verdictOn(bytes: Uint8Array): string[] {
  return decodeSource("A.java", bytes).diagnostics.map(({ severity, span }) => `${severity} at ${span.start}`);
}

describe("decoding", () => {
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
    ["UTF-16LE", Buffer.from(TEXT, "utf16le")],
    ["UTF-16LE with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
    ["UTF-16BE", Buffer.from(TEXT, "utf16le").swap16()],
    ["UTF-16BE with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ])("reads %s", (_, bytes) => {
    expect(decodeSource("A.java", bytes)).toMatchObject({ file: { text: TEXT }, diagnostics: [] });
  });

  test.each([
    ["// é\nclass A {}", "warning"],
    ["/** é */ class A {}", "warning"],
    ["class A { char c = 'é'; }", "error"],
    ['class A { String s = "// é"; }', "error"],
    ["class A { /*@ ghost int é; */ }", "error"],
    ["// \\u000a class é {}", "error"],
  ])("in a file that is partly UTF-8, a Latin-1 byte in %j is a located %s", (text, severity) => {
    const bytes = Buffer.concat([Buffer.from(text, "latin1"), Buffer.from("// ü")]);
    expect(verdictOn(bytes)).toEqual([`${severity} at ${text.indexOf("é")}`]);
  });

  test("other bytes are read as Windows-1252, with a warning where it matters", () => {
    const { file, diagnostics } = decodeSource("A.java", Buffer.from("/* \xe9 */ '\x80'", "latin1"));
    expect(file.text).toBe("/* é */ '€'");
    expect(diagnostics).toMatchObject([{ severity: "warning", span: { start: 9 } }]);
    expect(diagnostics[0]?.message).toMatch(/'€'.*-encoding/);
    expect(verdictOn(Buffer.from("'\x81'", "latin1"))).toEqual(["error at 1"]);
  });

  test.each([
    ["Cp1252", "80e9", "€é"],
    ["ISO8859_1", "80e9", "\x80é"],
    ["ISO-8859-15", "a4", "€"],
    ["UTF8", "c3a9", "é"],
    ["windows-1251", "e9", "й"],
    ["Shift_JIS", "955c", "表"],
    ["EUC_JP", "c9bd", "表"],
    ["Cp1252", "efbbbfc3a9", "é"],
  ])("obeys the encoding %s for %s", (name, hex, text) => {
    const decoded = decodeSource("A.java", Buffer.from(hex, "hex"), charsetNamed(name));
    expect(decoded).toMatchObject({ file: { text }, diagnostics: [] });
  });

  test.each(["UTF-8", "US-ASCII"])("makes no guess against a declared %s", (name) => {
    const { diagnostics } = decodeSource("A.java", Buffer.from("'é'", "latin1"), charsetNamed(name));
    expect(diagnostics).toMatchObject([{ severity: "error" }]);
  });

  test("refuses a file above the limit", () => {
    expect(decodeSource("A.java", Buffer.alloc(MAX_SOURCE_BYTES + 1, 32)).diagnostics[0]?.message).toMatch(/16 MiB/);
  });

  test("accepts an empty file, and a replacement character that was written on purpose", () => {
    expect(verdictOn(Buffer.alloc(0))).toEqual([]);
    expect(verdictOn(Buffer.from("class A { char c = '\uFFFD'; }"))).toEqual([]);
  });

  test.each([
    ["cafebabe00000041000a0700020100", /binary file/],
    ["fffe000063000000", /UTF-32/],
  ])("refuses the bytes %s", (hex, message) => {
    expect(decodeSource("A.java", Buffer.from(hex, "hex")).diagnostics[0]?.message).toMatch(message);
  });
});

describe("positions", () => {
  test("count all three line endings", () => {
    const file = sourceFile("A.java", "a\r\nb\rcd\ne");
    expect([0, 3, 6, 9].map((offset) => Object.values(positionAt(file, offset)).join(":"))).toEqual([
      "1:1",
      "2:1",
      "3:2",
      "4:2",
    ]);
    expect([1, 2, 3, 4].map((line) => lineText(file, line))).toEqual(["a", "b", "cd", "e"]);
  });

  test("an excerpt drops the margins of JML comments", () => {
    const file = sourceFile("A.java", "a &&\n  //@ b &&\n   @ c");
    expect(excerptOf({ file, start: 0, end: file.text.length })).toBe("a && b && c");
  });
});
