import { describe, expect, test } from "vitest";
import { coveringCalls } from "../../src/confirm/covering-calls.js";
import type { Call, Value } from "../../src/trials/inputs.js";
import { analyse } from "../../src/workspace/analysis.js";
import { sharedProver as prover } from "../shared-solver.js";

const text = `
import java.util.*;
class Inputs {
  enum Colour { RED, GREEN }
  interface Shape { }
  static class Disc implements Shape { int radius; //@ invariant radius > 100;
  }
  static class Square implements Shape { }
  static class Link { /*@ nullable */ Link next; int key; }
  static class Cell<T> { T held; Cell(T held) { this.held = held; } }
  static class Base { //@ requires n == 77;
    void inherited(int n) { } }
  static class Heir extends Base { //@ also requires n == -55;
    void inherited(int n) { } }
  class Inner { //@ requires size == 41;
    void inner() { } }
  static int total;
  int size;
  //@ ghost \\bigint seen;

  //@ requires n == 1000; also requires n < -5000;
  static void cases(int n) { }
  static void branches(int n) { if (n == 123456) n = 0; else if (n == -99) n = 1; }
  //@ requires a == b && a.length == 2 && a[1] == 70;
  static void aliases(int[] a, int[] b) { }
  //@ requires a.length == 20 && (\\forall int i; 0 <= i < 20; a[i] == 2 * i);
  static void lengthy(int[] a) { }
  //@ requires s instanceof Disc;
  static void subclass(Shape s) { }
  //@ requires l.next != null && l.next.next == l && l.next != l && l.next.key == 31;
  static void cycle(Link l) { }
  //@ requires s.equals("key") && c == Colour.GREEN && b == 300 && Double.isNaN(d);
  static void scalars(String s, Colour c, Integer b, double d) { }
  //@ requires list.size() == 2 && list.get(1) == 50 && map.containsKey(k) && map.get(k) == 60 && k == 4;
  static void collections(List<Integer> list, Map<Integer, Integer> map, int k) { }
  //@ requires total == 12 && seen == 5000000000L;
  void state() { }
  static void generic(Cell<String> cell) { }
  //@ requires n > 0 && n < 0;
  static void never(int n) { }
}`;

const { contracts, diagnostics } = analyse([{ path: "Inputs.java", text }]);
if (!contracts) throw new Error(diagnostics.map(({ message }) => message).join("\n"));

/** Each call as text, with objects numbered. */
const callsOf = async (name: string): Promise<string[]> => {
  const method = contracts.program.classes.flatMap(({ methods }) => methods).findLast((each) => each.name === name);
  if (!method) throw new Error(`no method ${name}`);
  return (await coveringCalls(contracts, prover, method)).map(written);
};

function written({ receiver, args, objects, statics = [] }: Call): string {
  const seen = new Set<number>();
  const show = (value: Value): string => {
    if (value.kind === "null") return "null";
    if (value.kind === "constant") return value.name;
    if (value.kind !== "reference") return value.text;
    const object = objects[value.id];
    if (!object || seen.size === seen.add(value.id).size) return `#${value.id}`;
    if (object.kind === "array") return `[${object.elements.map(([, each]) => show(each))}]`;
    if (object.kind === "collection") return `[${object.elements.map(show)}]`;
    if (object.kind === "map") return `{${object.entries.map((entry) => entry.map(show).join(":"))}}`;
    if (object.kind === "box") return object.value.text;
    if (object.kind !== "object") return object.kind === "string" ? object.text : object.kind;
    const outer = object.outer ? `in ${show(object.outer)}` : "";
    return `${object.type}{${object.fields.map((each) => `${each.name}=${show(each.value)}`)}}${outer}`;
  };
  const values = [...(receiver ? [receiver] : []), ...args].map(show);
  return [...values, ...statics.map(({ name, value }) => `${name}=${show(value)}`)].join(" ");
}

describe("calls from the solver", () => {
  test.each([
    ["cases", [/^1000$/, /^-\d{4,}$/]],
    ["inherited", [/^Inputs\$Heir\{\} 77$/, /^Inputs\$Heir\{\} -55$/]],
    ["branches", [/^123456$/, /^-99$/, /^-?\d$/]],
    ["aliases", [/^\[-?\d,70\] #0$/]],
    ["lengthy", [/^\[0,2,4,6,8,10,12,14,16,18,20,22,24,26,28,30,32,34,36,38\]$/]],
    ["subclass", [/^Inputs\$Disc\{radius=\d{3,}\}$/]],
    ["cycle", [/^Inputs\$Link\{next=Inputs\$Link\{next=#0,key=31\}/]],
    ["scalars", [/^key GREEN 300 NaN$/]],
    ["collections", [/^\[[^,]+,50\] \{4:60.*\} 4$/]],
    ["state", [/seen=5000000000\} total=12$/]],
    ["inner", [/^Inputs\$Inner\{\}in Inputs\{size=41,/]],
    ["generic", [/^Inputs\$Cell\{held=[a-z]*\}$/]],
  ])("%s", async (name, patterns) => {
    const calls = await callsOf(name);
    for (const pattern of patterns) expect(calls).toContainEqual(expect.stringMatching(pattern));
  });

  test("there are none for a precondition that nothing meets", async () => {
    expect(await callsOf("never")).toEqual([]);
  });
});
