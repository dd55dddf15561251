import { expect, test } from "vitest";
import { binaryClasses } from "../../src/types/binary/class-loader.js";
import { typeText } from "../../src/types/model/java-type.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";

const library = openBundledLibrary();
const classes = binaryClasses(library);

function field(className: string, name: string) {
  return classes.find(className)?.fields.find((each) => each.name === name);
}

test("the index holds Java 21's API, java.base's internal classes, and nothing later", () => {
  const present = ["java.util.SequencedCollection", "javax.swing.JButton", "java.util.Map.Entry"];
  expect(present.map((name) => classes.find(name)?.qualifiedName)).toEqual(present);
  expect(classes.find("java.util.stream.Gatherer")).toBeUndefined();
  expect(classes.find("jdk.internal.misc.Unsafe")?.name).toBe("Unsafe");
  expect(["java", "java.util", "java.ut"].map((name) => library.hasPackage(name))).toEqual([true, true, false]);
});

test("a class has one symbol", () => {
  expect(classes.find("java.util.ArrayList")?.superclass?.symbol).toBe(classes.find("java.util.AbstractList"));
  expect(classes.find("java.util.List")?.superclass).toBeUndefined();
});

test.each([
  ["Long", "MIN_VALUE", -(2n ** 63n)],
  ["Character", "MAX_VALUE", 65535n],
  ["Float", "MIN_VALUE", 2 ** -149],
  ["Double", "NaN", Number.NaN],
  ["Double", "NEGATIVE_INFINITY", -Infinity],
])("%s.%s is a constant", (className, name, value) => {
  expect(field(`java.lang.${className}`, name)?.constant).toBe(value);
});

test("a method without a specification may return null", () => {
  const method = classes.find("java.util.Arrays")?.methods.find(({ name }) => name === "asList");
  expect(method && typeText(method.resultType)).toBe("List<T>");
  expect(method).toMatchObject({ isVarargs: true, resultNullness: { nonNull: false } });
});

test("a specification is found by its class's name", () => {
  expect(library.specificationOf("java.lang.Math")?.text).toContain("class Math");
  expect(library.specificationOf("javax.swing.JButton")).toBeUndefined();
});
