import { describe, expect, it } from "vitest";
import type { LocalSymbol } from "../../src/types/model/symbols.js";
import { walk } from "../../src/types/model/walk.js";
import { legal, methodAt, present } from "./checking.js";

describe("nullness", () => {
  it.each([
    ["String f;", true, false],
    ["String[][] f;", true, true],
    ["int f;", false, false],
    ["/*@ nullable @*/ String f;", false, false],
    ["@Nullable String f;", false, false],
    ["@Nullable String[] f;", true, false],
    ["String @Nullable [] f;", false, true],
  ])("of %s", (field, nonNull, nonNullElements) => {
    expect(legal(`class A { ${field} }`).findClass("A")?.fields[0]?.nullness).toEqual({ nonNull, nonNullElements });
  });

  it.each([
    ["org.jmlspecs.annotation", "Nullable", "NonNull"],
    ["org.jspecify.annotations", "Nullable", "NonNull"],
    ["org.jetbrains.annotations", "Nullable", "NotNull"],
    ["org.checkerframework.checker.nullness.qual", "Nullable", "NonNull"],
    ["javax.annotation", "CheckForNull", "Nonnull"],
    ["javax.annotation", "Nonnull(when = javax.annotation.meta.When.MAYBE)", "Nonnull(when = ALWAYS)"],
    ["jakarta.annotation", "Nullable", "Nonnull"],
  ])("is read from %s, with no jar, as @%s and @%s", (packageName, nullable, nonNull) => {
    const code = `import ${packageName}.*; class A { @${nullable} String f; @${nonNull} String g; }`;
    for (const nullableByDefault of [false, true]) {
      const fields = legal(code, { nullableByDefault }).findClass("A")?.fields;
      expect(fields?.map(({ nullness }) => nullness.nonNull)).toEqual([false, true]);
    }
  });

  it.each([
    ["@NullMarked package p; import org.jspecify.annotations.NullMarked;", true],
    ["@NullUnmarked package p; import org.jspecify.annotations.*;", false],
    ["@org.jmlspecs.annotation.NullableByDefault package p;", false],
  ])("follows %s", (info, nonNull) => {
    const files = {
      "A.java": "package p; class A { String f; }",
      "B.java": "class B { String f; }",
      "package-info.java": info,
    };
    const { classes } = legal(files, { nullableByDefault: nonNull });
    expect(classes.map(({ fields }) => fields[0]?.nullness.nonNull)).toEqual([nonNull, !nonNull]);
  });

  it("follows the nearest default", () => {
    const code = "class A { String f; } /*@ non_null_by_default @*/ class B { String f; class C { String f; } }";
    const { classes } = legal(code, { nullableByDefault: true });
    expect(classes.map(({ fields }) => fields[0]?.nullness.nonNull)).toEqual([false, true, true]);
  });

  it("is nullable where a local's value comes from elsewhere", () => {
    const program = legal(`class A { void m(String[] all) {
      String plain = "";
      var inferred = "";
      for (String each : all) {}
      Consumer<String> use = taken -> {};
      //@ assert (\\forall String bound; bound == bound);
    } }`);
    const locals: LocalSymbol[] = [];
    walk(present(program.bodyOf(methodAt(program, "A.m"))), (node) => {
      if (node.kind === "declare") locals.push(node.symbol);
      if (node.kind === "forEach") locals.push(node.variable);
      if (node.kind === "lambda") locals.push(...node.parameters);
      if (node.kind === "quantified") locals.push(...node.variables);
    });
    const nullable = locals.filter(({ nullness }) => !nullness.nonNull);
    expect(nullable.map(({ name }) => name)).toEqual(["inferred", "each", "taken"]);
  });

  it("lets an override take the null that its parent takes", () => {
    const program = legal("class A { public boolean equals(Object o) { return false; } void m(Object o) {} }");
    expect(methodAt(program, "A.equals").parameters[0]?.nullness.nonNull).toBe(false);
    expect(methodAt(program, "A.m").parameters[0]?.nullness.nonNull).toBe(true);
  });
});
