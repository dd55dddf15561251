import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { textOf } from "../../src/source/source-file.js";
import { expressionOf, reported } from "./harness.js";

describe("literals", () => {
  it.each([
    ["-2147483648", "int", -2147483648n],
    ["0xFFFF_FFFF", "int", -1n],
    ["0_17", "int", 15n],
    ["0b101L", "long", 5n],
    ["-9223372036854775808L", "long", -(2n ** 63n)],
    ["1e3", "double", 1000],
    ["09.5", "double", 9.5],
    [".5f", "float", 0.5],
    ["1d", "double", 1],
    ["0x1.8p1", "double", 3],
    ["0x1p-1074", "double", Number.MIN_VALUE],
    // Just above the midpoint of two floats: rounding to a double first would lose that.
    ["1.00000005960464477539062500000001f", "float", 1 + 2 ** -23],
    ["'\\177'", "char", 127n],
    ["'\\u0041'", "char", 65n],
    ['"a\\tb\\s\\400"', "string", "a\tb  0"],
    ['"\\\\u0041"', "string", "\\u0041"],
    ['"""\n    a  \n      b\\\n    c\n    """', "string", "a\n  bc\n"],
    ['"""\r\n  a\r\n\r\n  \\"""b"""', "string", 'a\n\n"""b'],
  ])("reads %s", (text, type, value) => {
    expect(expressionOf(text)).toMatchObject({ kind: "literal", type, value });
  });

  it("reads every double as it was printed", () => {
    const doubles = fc.double({ min: 0, noDefaultInfinity: true, noNaN: true });
    const roundTrips = (value: number): void => {
      expect(expressionOf(`${value}d`)).toMatchObject({ value });
    };
    fc.assert(fc.property(doubles, roundTrips), { seed: 1, numRuns: 300 });
  });

  it("widens an integer in a specification", () => {
    expect(expressionOf("2147483648", "jml")).toMatchObject({ type: "long" });
    expect(expressionOf("9223372036854775808", "jml")).toMatchObject({ type: "bigint" });
  });

  it.each([
    ["2147483648", "integer number too large"],
    ["0x1_0000_0000", "integer number too large"],
    ["1_", "illegal underscore"],
    ["09", "malformed number: 09"],
    ["1e39f", "floating-point number too large"],
    ["1e-999999999999", "floating-point number too small"],
    ["''", "empty character literal"],
    ['"\\q"', "illegal escape character"],
    ['"open', "unclosed string literal"],
    ['"\\u00g0"', "illegal unicode escape"],
    ["#", "illegal character: '#'"],
  ])("rejects %s", (text, message) => {
    expect(reported(`class T { Object x = ${text};\n}`)).toEqual([`1: ${message}`]);
  });

  it("decodes Unicode escapes first, and keeps the places as written", () => {
    const sum = expressionOf("\\u0061 // \\u000a + größe");
    expect(sum).toMatchObject({ operator: "+", left: { name: "a" }, right: { name: "größe" } });
    expect(sum.kind === "binary" && [textOf(sum.left.span), textOf(sum.right.span)]).toEqual(["\\u0061", "größe"]);
  });
});
