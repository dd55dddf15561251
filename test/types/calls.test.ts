import { describe, expect, it } from "vitest";
import { typeText } from "../../src/types/model/java-type.js";
import { expectErrors, outlineOf, statementsAt, wellFormed } from "./checking.js";

describe("overloads", () => {
  const overloads = (...lists: string[]): string => lists.map((list) => `static void f(${list}) {}`).join(" ");

  it.each([
    ["f(1);", ["long x", "Integer x", "int... x"], "(f[long] (primitive:long 1))"],
    ["f(1);", ["Object x", "int... x"], "(f[Object] (box:Integer 1))"],
    ["f(1, 2);", ["int x", "long... x"], "(f[long[]] (arrayLiteral (primitive:long 1) (primitive:long 2)))"],
    ["f();", ["int... x", "long... x"], "(f[int[]] arrayLiteral)"],
    ["f(null);", ["Object x", "String x"], "(f[String] null)"],
    ["f(null);", ["String... x"], "(f[String[]] null)"],
    ["f(() -> {});", ["Runnable x", "Supplier<String> x"], "(f[Runnable] (lambda block))"],
    ["f(() -> 1);", ["IntSupplier x", "Supplier<Integer> x"], "(f[IntSupplier] (lambda (return 1)))"],
    ["f(Object::new);", ["Runnable x", "Supplier<Object> x"], "(f[Supplier<Object>] methodReference)"],
    ["f(int[]::new);", ["Supplier<int[]> x", "IntFunction<int[]> x"], "(f[IntFunction<int[]>] methodReference)"],
  ])("%s among %j", (call, lists, expected) => {
    expect(outlineOf("", call, overloads(...lists))).toBe(expected);
  });

  it("says why none fits", () => {
    expectErrors(`class A {
      void one(int x) {}
      void two(Integer x, int y) {}
      void two(int x, Integer y) {}
      static void m(A a, Object o) {
        a.one("x"); // error: method one(int) in A cannot be applied to (String): String cannot be converted to int
        a.one(); // error: the argument lists differ in length
        a.two(1, 1); // error: reference to two is ambiguous
        a.two("", ""); // error: no suitable method found for two(String,String)
        a.three(1); // error: cannot find symbol: method three(int) in A
        one(1); // error: non-static method one(int) cannot be referenced from a static context
        o.clone(); // error: clone() has protected access in Object
        new A(1); // error: constructor A() in A cannot be applied to (int)
        new Runnable(); // error: Runnable is abstract
      }
    }`);
  });
});

describe("inference", () => {
  it.each([
    ["List.of(1, 2)", "List<Integer>"],
    ["new ArrayList<>(names)", "ArrayList<String>"],
    ["Collections.emptyList()", "List<Object>"],
    ["Collections.<String>emptyList()", "List<String>"],
    ["Collections.max(names)", "String"],
    ["numbers.get(0)", "Number"],
    ["names.getClass()", "Class<? extends List>"],
    ["names.toArray(String[]::new)", "String[]"],
    ["names.stream().map(x -> x.length())", "Stream<Integer>"],
    ["names.stream().flatMap(x -> Stream.of(x.toCharArray()))", "Stream<char[]>"],
    ["names.stream().collect(Collectors.groupingBy(x -> x.length()))", "Map<Integer,List<String>>"],
    ["names.stream().collect(Collectors.toMap(x -> x, String::length, Integer::sum))", "Map<String,Integer>"],
    ["Comparator.comparing(String::length).thenComparing(x -> x)", "Comparator<String>"],
    ["Optional.of(1).map(x -> switch (x) { case 1 -> names; default -> null; })", "Optional<List<String>>"],
    ["Arrays.asList(1, Arrays.asList(2)).get(0)", "Object"],
  ])("%s is a %s", (expression, expected) => {
    const code = `class A { void m(List<String> names, List<? extends Number> numbers) { var r = ${expression}; } }`;
    const [declared] = statementsAt(wellFormed(code), "A.m");
    expect(declared?.kind === "declare" && typeText(declared.symbol.type)).toBe(expected);
  });

  it("takes the target into account", () => {
    wellFormed(`class A<T> {
      static <U> U id(U u) { return u; }
      <U> A<U> chain(A<U> other, U value) { return other.chain(other, value); }
      T get(Supplier<? extends T> source) { return get(new Supplier<T>() { public T get() { return null; } }); }
      void m(List<String> names, boolean b) {
        List<Number> widened = List.of(1, 2.0);
        long unboxed = id(id(1));
        Map<String, List<Integer>> nested = new HashMap<>(Map.of("a", new ArrayList<>()));
        List<String> chosen = b ? new ArrayList<>() : Collections.emptyList();
        Comparator<? super String> explicit = (Object x, Object y) -> 0;
        Function<Integer, Function<Integer, Integer>> curried = x -> y -> x + y;
        Comparator<String> anonymous = new Comparator<>() { public int compare(String x, String y) { return 0; } };
        names.sort(Comparator.comparing(x -> x.length()));
      }
    }`);
  });

  it("joins two captures at the type variable that bounds both", () => {
    expectErrors(`class A {
      static <E> List<E> same(List<E> all) { return all; }
      static <E> List<E> join(List<? extends E> a, List<? extends E> b) { return null; }
      static <E> List<E> both(List<? extends E> a, List<? extends E> b) { return same(join(a, b)); }
    }`);
  });

  it("reports what cannot be inferred, where it is", () => {
    expectErrors(`class A { void m(List<? extends Number> numbers) {
      List<String> a = List.of(1); // error: List<Integer> cannot be converted to List<String>
      numbers.add(1); // error: int cannot be converted to capture of ?
      Collections.sort(new ArrayList<Object>()); // error: cannot be applied to (ArrayList<Object>)
      Stream<String> b = Stream.of(1).map(x ->
        x + 1); // error: int cannot be converted to String
      Object c = () -> {}; // error: Object is not a functional interface
      Runnable d = x -> {}; // error: incompatible parameter types
      Function<String, Integer> e = String::size; // error: String has no method size
      Function<Integer, String> f = Integer::toString; // error: ambiguous
      var g = () -> {}; // error: needs an explicit target type
    } }`);
  });
});
