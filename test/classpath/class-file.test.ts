import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { deflateSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readClassFile } from "../../src/classpath/class-file.js";
import { openClassIndex, writeClassIndex } from "../../src/classpath/class-index.js";
import { Access } from "../../src/classpath/library.js";
import { parseFieldSignature, parseMethodSignature } from "../../src/classpath/signatures.js";

const bytesOf = (name: string) => readFileSync(new URL(`fixtures/${name}.class`, import.meta.url));
const read = (name: string) => readClassFile(bytesOf(name));

describe("a class file", () => {
  test("gives generic signatures, with what is thrown", () => {
    expect(read("Sample")?.signature).toBe("<T::Ljava/lang/Comparable<TT;>;>Ljava/lang/Object;Ljava/lang/Cloneable;");
    expect(read("Sample")?.methods).toContainEqual({
      name: "first",
      access: Access.protected | Access.varargs,
      signature: "([TT;[I)TT;^Ljava/io/IOException;",
    });
  });

  test("gives exact constants, and no private field", () => {
    expect(read("Sample")?.fields.map(({ constant }) => constant)).toEqual(["-9223372036854775808", "-0", "a\0é𝄞"]);
  });

  test("hides an inner class's enclosing instance", () => {
    expect(read("Sample$Inner")).toMatchObject({ enclosing: "Sample", methods: [{ signature: "(I)V" }] });
  });

  test("gives permitted subclasses and record components", () => {
    expect(read("Sample$Shape")?.permitted).toEqual(["Sample$Dot"]);
    expect(read("Sample$Dot")?.recordComponents).toEqual(["x", "y"]);
  });

  test("of an anonymous class declares nothing", () => {
    expect(read("Sample$1")).toBeUndefined();
  });

  test("that is cut short, or is none, is refused", () => {
    expect(() => readClassFile(bytesOf("Sample").subarray(0, 200))).toThrow();
    expect(() => readClassFile(Buffer.from("class A {}"))).toThrow("not a class file");
  });
});

test("an index gives back what was written, and does not depend on the order", () => {
  const declarations = ["Sample", "Sample$Inner", "Sample$Dot"].flatMap((name) => read(name) ?? []);
  const bytes = writeClassIndex(declarations, deflateSync);
  const index = openClassIndex(bytes, inflateRawSync);
  expect(declarations.map(({ binaryName }) => index.classDeclaration(binaryName))).toEqual(declarations);
  expect(index.classDeclaration("Other")).toBeUndefined();
  expect(writeClassIndex(declarations.toReversed(), deflateSync)).toEqual(bytes);
});

describe("a signature", () => {
  test("may name a member of a generic class, with wildcards", () => {
    expect(parseFieldSignature("La/Outer<*>.Inner<-TT;>;")).toEqual({
      kind: "class",
      binaryName: "a.Outer$Inner",
      args: [{ kind: "wildcard", lower: { kind: "variable", name: "T" } }],
      outer: { kind: "class", binaryName: "a.Outer", args: [{ kind: "wildcard" }] },
    });
  });

  test.each(["(I", "(Ljava/lang/String", "(Q)V", "<T"])("that is malformed, as %s is, is refused", (text) => {
    expect(() => parseMethodSignature(text)).toThrow("malformed signature");
  });
});
