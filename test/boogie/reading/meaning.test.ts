import { expect, test } from "vitest";
import { readBoogie } from "../../../src/boogie/read.js";
import { typeText } from "../../../src/boogie/types.js";
import { sourceFile } from "../../../src/source/source-file.js";
import { accepted, problems, read, sample, shown } from "./reading.js";

const NAMES = `const a, b, c: bool; const i, j: int; const r: real; const w: bv8; type Key t; const k: Key real;
  const heap: <t>[Key t]t; function any<t>(): t; function same<t>(x: t): t; function pair<u, t>(x: t, y: u): bool;
  datatype Shape<t> { Dot(at: t), Line(at: t, to: t), Nothing() } const s: Shape int;`;

const axiom = (text: string) => accepted(`${NAMES} axiom ${text};`).axioms[0].condition;

test("one of everything is read", () => {
  const program = accepted(sample("current"));
  expect(program.dialect).toBe("current");
  expect(program.axioms).toHaveLength(7);
  expect(program.constants.map(({ name, isUnique }) => `${name} ${isUnique}`)).toEqual([
    "balance true",
    "limit true",
    "rate false",
    "spare false",
  ]);
  expect(read(sample("current")).diagnostics).toEqual([]);
});

test.each([
  ["a ==> b ==> c <==> a", "((a ==> (b ==> c)) <==> a)"],
  ["a <== b <== c", "(c ==> (b ==> a))"],
  ["a && b && !c ==> i - j - 1 < -i * 2", "(((a && b) && !(c)) ==> (((i - j) - 1) < (-(i) * 2)))"],
  ["r ** r ** 2.0 == i / r", "((r ** (r ** 20/10)) == (real(i) / r))"],
  ["12e2 > 1.25e-1", "(1200/1 > 125/1000)"],
  ["if a then b else i == j", "(if a then b else (i == j))"],
  ["w[8:4] ++ 17bv4 == w", "((w[8:4] ++ 1) == w)"],
  ["heap[k := any()][any()]", "heap<real>[k := any<real>()]<bool>[any<Key bool>()]"],
  ["pair(i, any() : Key int)", "pair<int, Key int>(i, any<Key int>())"],
  [
    "same(any())[i] && any() + r > r",
    "(same<<key0, value>[key0]value>(any<<key0, value>[key0]value>())<int, bool>[i] && ((any<real>() + r) > r))",
  ],
  ["any() ++ w == 0bv11", "((any<bv3>() ++ w) == 0)"],
  ["(var x := any(); x[k] > r && x == heap)", "(var x := any<<t>[Key t]t>(); ((x<real>[k] > r) && (x == heap)))"],
  ["s is Dot && s->at > 0", "(is#Dot<int>(s) && (at#Shape<int>(s) > 0))"],
  [
    "s->(at := 1) == s",
    "((var record, value := s, 1; (if is#Line<int>(record) then Line<int>(value, to#Shape<int>(record)) else Dot<int>(value))) == s)",
  ],
])("%s", (text, expected) => expect(shown(axiom(text))).toBe(expected));

test.each([
  ["0x1.8e1f24e8", 24],
  ["-0x0.0e0f24e8", -0],
  ["0x8.0e-38f24e8", 2 ** -149],
  ["0xF.FFFFFFFFFFFF8e255f53e11", Number.MAX_VALUE],
  ["0x4.0e-269f53e11", Number.MIN_VALUE],
  ["0-oo24e8", -Infinity],
  ["0NaN53e11", NaN],
])("the float %s", (text, value) => expect(axiom(`${text} == any()`).left.value).toBe(value));

test("a type argument that nothing determines is int, with a warning", () => {
  expect(shown(axiom("pair(any(), a)"))).toBe("pair<int, bool>(any<int>(), a)");
  expect(problems(`${NAMES} axiom any() == any();`)).toEqual(
    Array(2).fill(expect.stringMatching(/^any\(\) \| nothing determines .*<int>/)),
  );
});

test.each([
  ["m[i][j] := 1;", ["m := m[i := m[i][j := 1]]"]],
  ["x, y := y, x;", ["x, y := y, x"]],
  ["Line(x, y) := s;", ["assert is#Line<int>(s)", "x, y := at#Shape<int>(s), to#Shape<int>(s)"]],
  ["t->to := 2;", ["t := (var record, value := t, 2; Line<int>(at#Shape<int>(record), value))"]],
])("%s is desugared", (text, expected) => {
  const program = accepted(`${NAMES} procedure P() { var m: [int][int]int, x, y: int, t: Shape int; ${text} }`);
  expect(program.implementations[0].body.map(shown)).toEqual(expected);
});

test("an implementation has its own parameters, which match the procedure's by position", () => {
  const {
    procedures: [procedure],
    implementations: [inner, outer],
  } = accepted(`procedure {:mark} P<b, a>(x: a where x == x, y: b) {} implementation P<c, d>(p: c, q: d) {}`);
  expect(inner.inputs[0]).not.toBe(procedure.inputs[0]);
  expect([procedure, inner].map(({ inputs }) => inputs[0].where?.kind)).toEqual(["binary", undefined]);
  expect([procedure, inner, outer].map(({ typeParameters }) => typeParameters.map(typeText).join())).toEqual([
    "a,b",
    "a,b",
    "c,d",
  ]);
  expect([procedure, inner, outer].map(({ attributes }) => attributes.length)).toEqual([1, 1, 0]);
});

test("a body that fits only some type arguments is an axiom about those", () => {
  const { functions, axioms } = accepted("function f<t>(x: t): t { 5 }");
  expect(functions[0].body).toBeUndefined();
  expect(shown(axioms[0].condition.body)).toBe("(f<t>(x) == 5)");
});

test("what has no translation is named", () => {
  const { procedures, implementations } = accepted(
    "procedure P(n: int) measure n; { push; assert |{ A: return true; }|; while (*) measure n; {} }",
  );
  const [push, assertion, loop] = implementations[0].body;
  expect(
    [procedures[0].unsupported, push, assertion.condition, loop.body[0]].map(({ construct }) => construct),
  ).toEqual(["a measure clause", "a 'push' statement", "a code expression", "a measure clause"]);
});

test("files make one program, in which {:extern} gives way and #if tells them apart", () => {
  const text =
    "const {:extern} c: int;\n#if FILE_0\nconst first: int;\n#elsif FILE_1\nconst c: bool;\n#else\n?!\n#endif";
  const { program } = readBoogie([sourceFile("a.bpl", text), sourceFile("b.bpl", text)]);
  expect(program.constants.map(({ name, type }) => `${name}: ${type.kind}`)).toEqual(["first: int", "c: bool"]);
});

test("an attribute's string may hold escaped quotes, or end in a backslash", () => {
  const [{ attributes }] = accepted('axiom {:note "a \\"b\\" c", 1}\n{:path "d\\"} true;').axioms;
  expect(attributes.map(({ args }) => args[0])).toEqual(['a \\"b\\" c', "d\\"]);
});

test("newer keywords are still names", () => {
  const { body } = accepted(
    "procedure P() { var push, measure, left, yield, \\if: int; push := measure; yield := \\if; }",
  ).implementations[0];
  expect(body.map(shown)).toEqual(["push := measure", "yield := if"]);
});

test("a long conjunction is read, and deep nesting is a located error", () => {
  expect(read(`axiom ${Array(20_000).fill("true").join(" && ")};`).program.axioms).toHaveLength(1);
  const doubling = `type P a b; function g<a>(): a; function half<a>(x: P a a): a; axiom ${"half(".repeat(60)}g()${")".repeat(60)};`;
  for (const text of [`axiom ${"(".repeat(20_000)}true;`, `axiom ${"1 + ".repeat(20_000)}1 > 0;`, doubling]) {
    expect(problems(text)).toEqual([expect.stringContaining("nested too deeply")]);
  }
});
