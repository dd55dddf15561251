import { beforeAll, describe, expect, test } from "vitest";
import { verifyQuickly } from "../verify-quickly.js";
import { documented, inputsOf, SHOP } from "./pages-of.js";

describe("a code base with its proofs", () => {
  const sites = {};
  beforeAll(async () => {
    const skipped = [];
    const result = await verifyQuickly([SHOP], { onSkipped: (method) => skipped.push(method) });
    const prove = async (onSkipped) => {
      skipped.forEach(onSkipped);
      return result;
    };
    for (const visibility of ["public", "protected", "package", "private"])
      sites[visibility] = await documented([SHOP], { visibility }, prove);
  });

  test.each([
    ["public", []],
    ["protected", ["guardedLabel"]],
    ["package", ["guardedLabel", "localShelf", "SecretBase"]],
    [
      "private",
      [
        "guardedLabel",
        "localShelf",
        "SecretBase",
        "secretCount",
        "secretHelper",
        "secretRemark",
        "SecretWheel",
        "turns",
      ],
    ],
  ])("%s pages name nothing less visible", (visibility, expected) => {
    const names = sites[visibility].all.match(/guardedLabel|localShelf|secret\w+|\bturns\b(?! how)/gi) ?? [];
    expect([...new Set(names)].sort()).toEqual(expected.sort());
    expect(sites[visibility].all).not.toContain(SHOP);
  });

  test("a contract has its inherited cases in the method's own terms, with what nobody wrote marked", () => {
    expect(sites.public.text("store.Cart.html#add(int)")).toContain(
      "Contract · inherited from Container.add(int) requires 0 < n && n <= room(); diverges false; by default " +
        "assignable count; ensures count == \\old(count) + n; signals_only \\nothing; implied",
    );
    expect(sites.public.text("store.Cart.html#add(int)")).not.toContain("n == 0");
    expect(sites.private.text("store.Cart.html#add(int)")).toContain("Case 1 · private requires n == 0;");
    expect(sites.public.links("store.Cart.html#add(int)")).toEqual(
      expect.arrayContaining(["store.Container.html#room()", "store.Container.html#count"]),
    );
  });

  test("a type has its own and its inherited clauses, its model and ghost fields, and its relatives", () => {
    const { text, links } = sites.public;
    expect(text("store.Cart.html#section-invariants")).toContain(
      "Inherited from Container public invariant count >= 0; Nothing can be owed.",
    );
    expect(text("store.Cart.html#section-constraints")).toContain("public constraint trips >= \\old(trips);");
    expect(text("store.Cart.html#section-initial-conditions")).toContain("initially count == 0;");
    expect(text("store.Cart.html#section-model-and-ghost-fields")).toContain("public ghost int trips How often");
    expect(text("store.Cart.html")).toContain("public class Cart implements Container<String>");
    expect(text("store.Cart.html#ring()")).toContain("ring inherited verified public pure int ring() Rings the bell.");
    expect(links("store.Container.html")).toContain("store.Cart.html");
    expect(sites.private.text("store.Cart.html")).toContain("private represents count = secretCount;");
    expect(sites.private.text("store.Cart.html#secretCount")).toContain("in count;");
  });

  test("an event has its contracts, announcers and handlers, and they link back", () => {
    const { text, links } = sites.public;
    expect(text("events.Charged.html#section-context")).toContain("Till tillThe one that rang.");
    expect(text("events.Charged.html#section-contract")).toMatch(
      /relies.*ensures till.total >= 0; For handlers.*assumes \{ next.invoke\(\); requires till.total >= 0/,
    );
    expect(links("events.Charged.html#section-contract")).toContain("events.Till.html#total");
    expect(links("events.Charged.html#section-announcers")).toEqual(["events.Till.html#charge(int)"]);
    expect(links("events.Charged.html#section-handlers")).toEqual(["events.Cap.html#limit(events.Charged)"]);
    expect(text("events.Charged.html#section-proof")).toContain("The event's contract verified");
    expect(text("events.Till.html#charge(int)")).toContain("Announces Charged");
    expect(text("events.Cap.html#limit(events.Charged)")).toContain("Handles Charged");
  });

  test.each([
    [
      "half(int)",
      /half deprecated failed .*The postcondition may not hold. Cart.java:\d+.*\\result <= price;? Inputs: price = -\d+/,
    ],
    ["careless(int)", /careless failed .*Precondition: a call does not meet/],
    ["hopeful(int)", /hopeful verified .*Taken on trust: 1 assume statement, 1 library contract.*Math.abs/],
    ["unchecked()", /unchecked skipped .*marked skipesc/],
    ["vague()", /vague undecided .*is not supported/],
    ["section-other-proofs", /Less visible code: 1 failed/],
  ])("the proof status at %s", (anchor, expected) => {
    expect(sites.public.text(`store.Cart.html#${anchor}`)).toMatch(expected);
  });

  test("the private audience sees the code that fails", () => {
    expect(sites.private.text("store.Cart.html#careless(int)")).toContain("return secretHelper(price);");
  });

  test("the index counts every verdict, and summarises each package and type", () => {
    const index = sites.public.text("index.html");
    expect(index).toContain("14 verified 1 skipped 1 undecided 3 failed");
    expect(index).toContain("store Things that hold goods. Cart classA cart for at most 100 goods.3 failed");
  });

  test("without proofs there is no status", async () => {
    const { text, methods } = await documented([SHOP]);
    expect(text("index.html") + text("store.Cart.html")).not.toMatch(/verified|failed|trust|proof/i);
    expect(methods).toBeUndefined();
  });
});

test("clauses that nobody could give a visibility keep their private names to themselves", async () => {
  const files = {
    "A.java": `public class A {
      private int secret = 7;
      public int open = 1;
      private static int secretTotal;
      private /*@ spec_public @*/ int promoted;
      //@ requires open > 0;
      public /*@ inline @*/ final int peek() { return secret; }
      public static class B { public B() { secretTotal = 1; } }
      public void event E { A a; requires a.secret > 0 assignable a.secret, a.open assumes { next.invoke(); establishes a.secret > 0; } }
      public void event F { A a; assumes { next.invoke(); requires true assignable a.secret ensures true; } }
      when E do secretHandler;
      private void secretHandler(E next) { next.invoke(); refining establishes a.secret > 0 { a.secret = 1; } }
      /** @hidden */ public void secretByTag() {}
      public void local() { class SecretLocal { public void secretRun() { announce F(A.this); } } }
    }`,
  };
  const { all, text } = await documented(inputsOf(files));
  expect(all).not.toMatch(/secret/i);
  expect(text("A.html#new()")).toContain("ensures …; names something less visible");
  expect(text("A.html#new()")).toContain("open == 1");
  expect(text("A.html#promoted")).toContain("private spec_public int promoted");
  expect(text("A.E.html")).toMatch(/requires …; names something less visible.*1 not shown/);
  const whole = await documented(inputsOf(files), { visibility: "private" });
  expect(whole.text("A.F.html")).toContain("assignable a.secret");
  expect(whole.text("A.F.html#section-announcers")).toContain("AIn an initialiser or a local class.");
});

test("a failure does not quote a less visible clause or state", async () => {
  const inputs = inputsOf({
    "A.java": `public final class A {
      private int secret;
      //@ private invariant secret != 4711;
      public void set(int x) { secret = x; }
      //@ private normal_behavior ensures \\result == 4712 + x;
      public int m(int x) { return x; }
    }`,
  });
  const { all, text } = await documented(inputs, {}, () => verifyQuickly(inputs));
  expect(text("A.html#set(int)")).toMatch(/failed.*Inputs: x = 4711/);
  expect(text("A.html#m(int)")).toContain("The postcondition may not hold.");
  expect(all).not.toMatch(/secret|!= 4711|4712 \+/);
});

test("each kind of type is declared as Java writes it", async () => {
  const { text } = await documented(
    inputsOf({
      "K.java": `import java.util.*;
        sealed interface Shape permits Dot {}
        record Dot(int x, /*@ nullable @*/ String name) implements Shape {}
        @interface Mark { int value(); }
        abstract class Box<T extends Comparable<T>> extends AbstractList<T> {
          //@ model \\seq<T> items;
          static <U> void all(Map.Entry<U, int[]> one, U... more) throws java.io.IOException {}
        }`,
    }),
  );
  expect(text("Shape.html")).toContain("sealed interface Shape permits Dot");
  expect(text("Dot.html")).toContain("record Dot(int x, nullable String name) implements Shape");
  expect(text("Mark.html")).toContain("@interface Mark");
  expect(text("Box.html")).toContain("abstract class Box<T extends Comparable<T>> extends AbstractList<T>");
  expect(text("Box.html")).toContain("model \\seq<T> items");
  expect(text("Box.html")).toContain("static <U> void all(Map.Entry<U, int[]> one, U... more) throws IOException");
});

test("a .jml file gives the contract, and the source the Javadoc", async () => {
  const { text } = await documented(
    inputsOf({
      "A.java": "/** Of the class. */ public class A { /** Of the method. */ public int m(int x) { return x; } }",
      "A.jml":
        "public class A { //@ ensures \\result == x;\n public int m(int x); /** In the specification. */ /*@ public ghost int g; @*/ }",
    }),
  );
  expect(text("A.html")).toContain("Of the class.");
  expect(text("A.html#m(int)")).toMatch(/Of the method.*ensures \\result == x;/);
  expect(text("A.html#g")).toContain("In the specification.");
});

test("page names are plain, and differ in more than case", async () => {
  const names = ["Foo", "FOO", "index", "Nul", "$", "Größe", "Grüße", "L".repeat(300), "Plain"];
  const pagesFor = async (classes) => {
    const { pages } = await documented(inputsOf({ "N.java": classes.map((name) => `class ${name} {}`).join("") }));
    return [...pages.keys()].sort();
  };
  const pages = await pagesFor(names);
  expect(new Set(pages.map((name) => name.toLowerCase())).size).toBe(names.length + 2);
  expect(pages.filter((name) => !/^[\w-]{1,140}\.html$/.test(name) || /^nul\./i.test(name))).toEqual([]);
  expect(pages).toContain("Plain.html");
  expect(await pagesFor(names.toReversed())).toEqual(pages);
});
