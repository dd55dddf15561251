import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesOf } from "./files.js";

/** Each `«name»` is to be renamed, and nothing else. The cursor is tried on the first and on the last. */
function expectRenamed(marked: Record<string, string>, newName = "fresh", options = {}) {
  const texts = (replacement) =>
    Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace(/«(.*?)»/g, replacement)]));
  const files = filesOf(texts("$1"), options);
  const places = Object.entries(marked).flatMap(([name, text]) =>
    [...text.matchAll(/«/g)].map(({ index }) => ({ name, before: text.slice(0, index).replace(/[«»]/g, "") })),
  );
  expect(places.length).toBeGreaterThan(1);
  for (const { name, before } of [places[0], places.at(-1)])
    expect(files.renamed(`${before}|`, newName, name)).toEqual(texts(newName));
}

function refusal(texts: Record<string, string>, at: string, newName = "fresh") {
  const files = filesOf(texts);
  return expect(() => files.renamed(at, newName));
}

describe("renames", () => {
  test("a field in invariants, frames, datagroups and other files, but not in comments or strings", () =>
    expectRenamed({
      "A.java": `class A {
        //@ model int size; represents size = «count»;
        int «count»; //@ in size;
        //@ invariant «count» >= 0 && (\\forall int count; 0 < count; count > 0);
        //@ assignable «count», other.«count»; ensures «count» == \\old(this.«count»);
        void m(A other) { String s = "count"; /* count */ }
      }`,
      "B.java": "class B { int count; int m(A a) { return a.«count» + count; } }",
    }));

  test("a datagroup", () =>
    expectRenamed({
      "A.java": `class A {
        //@ model int «state»;
        int[] a = {}; //@ in «state»; maps a[*] \\into «state»;
        //@ represents «state» = a.length;
        //@ assignable «state»;
        void m() {}
      }`,
    }));

  test("a method with its overrides, and what it implements only through an heir", () =>
    expectRenamed({
      "I.java": "interface I { /*@ pure @*/ int «size»(); }",
      "A.java": "class A { public /*@ pure @*/ int «size»() { return 0; } int size(int other) { return «size»(); } }",
      "Heir.java": "class Heir extends A implements I {}",
      "C.java": `class C implements I {
        //@ constraint true for «size»();
        //@ also ensures \\result == 1;
        public int «size»() { java.util.function.IntSupplier s = this::«size»; return 1; }
        I other = new I() { public int «size»() { return 2; } };
      }`,
    }));

  test("a method that is named only inside lambdas", () =>
    expectRenamed({
      "A.java": `class A {
        int «n»() { return 0; }
        Object m(java.util.List<A> all) { return all.stream().map(a -> a.«n»()).map(i -> i + «n»()).toList(); }
      }`,
    }));

  test("a class that is not its file's, with its constructors", () =>
    expectRenamed({
      "A.java": `class A {
        static class «Oops» extends Exception { «Oops»() { this(1); } «Oops»(int n) {} }
        //@ signals_only «Oops»; signals (A.«Oops» e) \\typeof(e) == \\type(«Oops»);
        void m() throws «Oops» { Object o = new «Oops»() {}; throw new «Oops»(2); }
      }`,
    }));

  test("a top-level class, its file, its companion and its imports, in another source tree too", () => {
    const texts = (name) => ({
      "pom.xml": "",
      [`src/main/java/p/${name}.java`]: `package p; public class ${name} { public ${name}() {} public static ${name} of() { return new ${name}(); } }`,
      [`src/main/java/p/${name}.jml`]: `package p; public class ${name} { public ${name}(); /*@ ensures \\result instanceof ${name}; @*/ public static ${name} of(); }`,
      "src/test/java/q/T.java": `package q; import org.junit.Test; import p.${name}; import static p.${name}.of; class T { ${name} b = of(); p.${name} c; }`,
      "copy/p/Box.java": "package p; public class Box {}",
    });
    expect(filesOf(texts("Box")).renamed("import p.|Box", "Crate")).toEqual(texts("Crate"));
  });

  test.each(["", "package p; "])("in the tests of its own project and of no other, with %j", (header) => {
    const folder = header && "p/";
    const project = (root, name) => ({
      [`${root}/src/${folder}A.java`]: `${header}class A { int ${name}; }`,
      [`${root}/test/${folder}T.java`]: `${header}class T { int m(A a) { return a.${name}; } }`,
    });
    const files = filesOf({ ...project("one", "n"), ...project("two", "n") });
    expect(files.renamed("int |n", "k")).toEqual({ ...project("one", "k"), ...project("two", "n") });
  });

  test("a parameter, a type variable and a field in a .jml companion", () => {
    const texts = (marked) => {
      const mark = (text) => text.replace(new RegExp(`\\b${marked}\\b`, "g"), "«$&»");
      return {
        "A.java": mark("class A<T> { int f; void set(int v, T t) { f = v; } }"),
        "A.jml": mark("class A<T> { int f; /*@ assignable f; ensures f == v; @*/ void set(int v, T t); }"),
      };
    };
    for (const name of ["v", "T", "f"]) expectRenamed(texts(name));
  });

  test("a record's component, with its accessor and its canonical constructor", () => {
    expectRenamed({
      "P.java":
        "record P(int «x») { /*@ requires «x» > 0; @*/ P { «x» = «x» + 1; } int twice() { return «x»() + «x»; } }",
    });
    expectRenamed({
      "P.java":
        "record P(int «x») { P(int «x») { this.«x» = «x»; } P(long x) { this(1); } public int «x»() { return «x»; } }",
    });
  });

  const events = (marked) => {
    const mark = (text) => text.replace(new RegExp(`\\b${marked}\\b`, "g"), "«$&»");
    return {
      "Events.java": mark(`class Events {
        void event Changed { Object item; requires item != null assumes { next.invoke(); } ensures next.item == item }
        void event Moved extends Changed { String item; requires item != null assumes { next.invoke(); } }
        void m(String s) { announce Changed(s) {} announce Moved(s); }
      }`),
      "Log.java": mark(`class Log {
        when Events.Changed do note;
        void note(Events.Changed rest) { rest.invoke(); }
        boolean has(Events.Changed rest) { return rest.item() == item; }
      }`),
      "Sub.java": mark("class Sub extends Log { void note(Events.Changed rest) { invoke(rest); } }"),
    };
  };
  test.each(["item", "Changed", "note"])("Ptolemy's %s", (name) => expectRenamed(events(name)));

  test("a label in jumps and in \\old", () =>
    expectRenamed({
      "A.java": `class A { void m(int x) {
        «here»: while (x > 0) { x--; /*@ assert x < \\old(x, «here»); @*/ if (x == 3) break «here»; }
      } void n() { here: for (;;) continue here; } }`,
    }));

  test("an enum constant in a case, and an annotation's element", () => {
    expectRenamed({
      "E.java":
        "enum E { «ON», OFF; int m() { return switch (this) { case «ON» -> «ON».ordinal(); default -> 0; }; } }",
    });
    expectRenamed({ "A.java": "@interface N { int «rank»(); } @N(«rank» = 1) class A {}" });
  });

  test("a variable that is spelled like a keyword of JML, or with an escape", () => {
    expectRenamed({
      "A.java":
        "class A { void m(int «end», int[] a) { /*@ begin; @*/ «end»++; /*@ end; @*/ /*@ assert «end» > 0; @*/ } }",
    });
    expectRenamed({ "A.java": "class A { int «length»; int m(int[] a) { return a.length + «l\\u0065ngth»; } }" });
  });

  test("one overload of a static import, by adding an import", () => {
    const lib = (name) =>
      `package p; public class L { public static void ${name}(int i) {} public static void go() {} }`;
    const files = filesOf({ "p/L.java": lib("go"), "U.java": "import static p.L.go;\r\nclass U { { go(); go(1); } }" });
    expect(files.renamed("|go(1)", "run")).toEqual({
      "p/L.java": lib("run"),
      "U.java": "import static p.L.go;\r\nimport static p.L.run;\r\nclass U { { go(); run(1); } }",
    });
  });

  test("in spite of errors that cannot hide a use", () =>
    expectRenamed({ "A.java": "class A { void m(int «x») { Missing y = «x» + true; } void n() { x x x; } }" }));
});

describe("refuses", () => {
  const list = {
    "A.java":
      'class A { int n; public String toString() { return "" + Math.abs(n); } enum E { X } Object o = E.values(); }',
  };

  test.each([
    ["Math.|abs", "abs belongs to a library"],
    ["|String", "String belongs to a library"],
    ["|toString", "toString must keep the name of java.lang.Object.toString, which belongs to a library"],
    ["E.|values", "values is declared by the language"],
    ["re|turn", "there is no name here"],
  ])("at %s", (at, reason) => refusal(list, at).toThrow(reason));

  test.each(["", "1a", "a b", "a.b", "_", "a*/", "\\u0061", "a\u200b", "\\result"])("the name %j", (name) =>
    refusal(list, "int |n", name).toThrow("is not a Java identifier"),
  );

  test("a keyword", () => refusal(list, "int |n", "class").toThrow("class is a keyword of Java"));

  test.each([
    ["a duplicate", "class A { int |a, fresh; }", "would be an error at"],
    ["a capture by a local", "class A { int |a; int m(int fresh) { return a; } }", "would mean something else"],
    [
      "a capture by a quantifier",
      "class A { int |a; /*@ invariant (\\forall int fresh;; fresh > a); @*/ }",
      "would mean something else",
    ],
    ["hiding a field", "class A { int fresh; int m(int |a) { return fresh; } }", "would mean something else"],
    [
      "a better overload",
      "class A { void fresh(long x) { fresh(1); } void |a(int x) {} }",
      "would mean something else",
    ],
    [
      "a new override",
      "class A { void fresh() {} } class B extends A { void |a() {} }",
      "B.fresh would override or redeclare A.fresh",
    ],
    ["a use that an error hides", "class A { int |a; void m() { missing().a = 1; } }", "hides its meaning"],
    ["a use in a statement that is dropped", "class A { void m(int |end) { int + (1 < end); } }", "hides its meaning"],
    [
      "a use in a clause that is not read",
      "class A { /*@ requires true; implies_that requires end; @*/ void m(boolean |end) {} }",
      "hides its meaning",
    ],
    ["a use under another key", "class A { int |a;\n//+RAC@ invariant a > 0;\n}", "turned off by a key"],
    [
      "a name of several overloads",
      "class A { void |a() {} void a(int i) {} /*@ callable a; @*/ void m() {} }",
      "may also mean another",
    ],
    [
      "an heir that makes it a library's",
      "class A { public void |run() {} } class B extends A implements Runnable {}",
      "java.lang.Runnable.run",
    ],
  ])("%s", (_, text, reason) => refusal({ "A.java": text.replace("|", "") }, text).toThrow(reason));

  test("a method that would take over Ptolemy's register", () => {
    const text = "class A { void event E {} A() { register(this); } void |add(Object o) {} }";
    refusal({ "A.java": text.replace("|", "") }, text, "register").toThrow("register at");
  });

  test("to guess which of two classes a third tree uses", () => {
    const declaration = "class A { int n; }";
    const texts = {
      "one/A.java": declaration,
      "two/A.java": declaration,
      "test/T.java": "class T { int m = new A().n; }",
    };
    refusal(texts, "int |n").toThrow("T.java may use this n, or the one under");
  });

  test("a new override in a tree that has only the new name", () => {
    const texts = { "src/A.java": "class A { void a() {} }", "test/T.java": "class T extends A { void fresh() {} }" };
    refusal(texts, "void |a").toThrow("T.fresh would override or redeclare A.fresh");
  });

  test.each([
    ["a distant heir", "class C extends B implements Runnable {}"],
    ["a local class", "class C { void m() { class L extends B implements Runnable {} } }"],
  ])("a method that %s, which has neither name, makes a library's", (_, text) => {
    const texts = { "A.java": "class A { public void run() {} }", "B.java": "class B extends A {}", "C.java": text };
    refusal(texts, "void |run").toThrow("java.lang.Runnable.run");
  });

  test("an annotation's value, where another file gives it without its name", () => {
    const texts = { "N.java": "@interface N { int value(); }", "B.java": "@N(1) class B {}" };
    refusal(texts, "int |value").toThrow(/would be an error at .*B.java/);
  });

  test("to overwrite a file", () =>
    refusal({ "A.java": "class A {}", "B.java": "// notes" }, "class |A", "B").toThrow("B.java already exists"));

  test("to edit a file that is read-only, or whose encoding is a guess", () => {
    const texts = { "A.java": "class A { int n; }", "B.java": "class B { int m = new A().n; }" };
    const [locked, foreign] = [filesOf(texts), filesOf(texts)];
    chmodSync(join(locked.folder, "B.java"), 0o444);
    expect(() => locked.renamed("int |n", "k")).toThrow("B.java, which is read-only");
    writeFileSync(join(foreign.folder, "B.java"), Buffer.from(`${texts["B.java"]} // caf\xe9`, "latin1"));
    expect(() => foreign.renamed("int |n", "k")).toThrow("B.java, which is not valid UTF-8");
  });
});
