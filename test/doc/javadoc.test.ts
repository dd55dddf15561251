import { expect, test } from "vitest";
import { documented, inputsOf } from "./pages-of.js";

const ofClass = (members) => documented(inputsOf({ "A.java": `import java.util.*;\nclass A<T> {\n${members}\n}` }));

test.each([
  ["{@code a < b && {c}} {@literal <i>}", "<code>a &lt; b &amp;&amp; {c}</code> &lt;i&gt;"],
  ["<B>bold<p>next &amp; &copy;", "<b>bold<p>next &amp; © </p></b>"],
  ["a List<String> of x < y", "a List&lt;String&gt; of x &lt; y"],
  ["<pre>{@code\n * @Test\n *   x\n * }</pre>", "<pre><code> @Test\n   x</code></pre>"],
  ["{@snippet lang=java :\n * int x;\n * }", "<pre> int x;</pre>"],
  ["{@link #m(List, int...)}", '<a href="A.html#m(java.util.List,int%5B%5D)">m(List, int...)</a>'],
  ["{@link A#m(List<String> xs,\n * int[] ys) the {@code m}}", 'int%5B%5D)">the <code>m</code></a>'],
  ["{@linkplain B inner} {@link Map.Entry}", '<a href="A.B.html">inner</a> <code>Map.Entry</code>'],
  ["{@link T} {@link java.util}", "<code>T</code> <code>java.util</code>"],
  ["{@value #N}", '<a href="A.html#N">&quot;n&quot;</a>'],
  ["{@code never closed", "{@code never closed"],
  ["mail a@b.c \\u00e9\r\n * on", "mail a@b.c é\n on"],
  ["x\n * @apiNote Mind <i>this</i>.\n * @custom too", "<dt>API note</dt><dd> Mind <i>this</i>."],
  ["<table><tr><td colspan=2 width=9>c</table>", '<table><tbody><tr><td colspan="2">c</td></tr></tbody></table>'],
])("/** %j */", async (comment, expected) => {
  const { pages, problems } = await ofClass(
    `/** ${comment} */ int f; static final String N = "n"; class B {} void m(List<String> xs, int... ys) {}`,
  );
  expect(pages.get("A.html")).toContain(expected);
  expect(problems).toEqual([]);
});

test("a comment belongs to the declaration after it, and to no other", async () => {
  const { text } = await ofClass(`
    /** Both. */ int a, b = "/** string */".length();
    int c; // /** line */
    /** Old. */ /** New. */ /**/ @SuppressWarnings({"/** string */"}) void m() { /** Local. */ int x; }
    void n() {}
    /** Of the invariant. */ //@ invariant a > 0;
    void o() {}
    /** Of the enum. */ enum E { /** First. */ X { /** Inner. */ void f() {} }, Y }`);
  const comments = /Both|string|line|Old|New|Local|Of the \w+|First|Inner/g;
  const found = ["#a", "#b", "#c", "#m()", "#n()", "#o()", "#section-invariants"].map((id) => text(`A.html${id}`));
  expect(
    [...found, ...["X", "Y", "values()"].map((id) => text(`A.E.html#${id}`))].map((each) =>
      each.match(comments)?.join(),
    ),
  ).toEqual([
    "Both",
    "Both",
    undefined,
    "New",
    undefined,
    undefined,
    "Of the invariant",
    "First",
    undefined,
    undefined,
  ]);
});

test("each part of a method's comment is inherited by itself, and its links keep their meaning", async () => {
  const { text, links } = await ofClass(`
    interface P {
      int K = 1;
      /** Finds {@link #K}. Slowly.
       * @param key what to find
       * @param from where
       * @return its place
       * @throws java.io.IOException if unreadable
       * @throws IllegalStateException if shut */
      int find(int key, int from) throws java.io.IOException;
    }
    abstract class Q implements P {
      int K;
      /** @param start {@inheritDoc} to start */
      public abstract int find(int k, int start) throws java.io.IOException;
    }`);
  expect(text("A.Q.html#find(int,int)")).toContain(
    "Finds K. Slowly. Description inherited from A.P. Parameters k – what to find start – where to start " +
      "Returns its place Throws java.io.IOException – if unreadable Default contract",
  );
  expect(links("A.Q.html#find(int,int)")).toContain("A.P.html#K");
});

test("a reference to nothing is a warning at its place, once", async () => {
  const { problems, text } = await ofClass("/** See\n * {@link #gone(int)}. */ int a, b, c, d;");
  expect(problems).toMatchObject([
    { severity: "warning", message: expect.stringContaining("'#gone(int)'"), location: { line: 4, column: 5 } },
  ]);
  expect(text("A.html#a")).toContain("See gone(int).");
});

test("private-use characters stay as they are", async () => {
  const { text } = await ofClass("/** {@code one} \uE0000\uE001 &#xE000;1&#xE001; */ int a;");
  expect(text("A.html#a")).toContain("one \uE0000\uE001 \uE0001\uE001");
});
