import type { KindGuide } from "./kind.js";

/** What the JVM would throw, and arithmetic that leaves its range. */
export const RUN_TIME_KINDS: readonly KindGuide[] = [
  {
    kind: "PossiblyNullDeReference",
    summary: "a field, element or method of null is used",
    explanation:
      "The JVM would throw a NullPointerException. Test the reference first, require it to be non-null, or drop its `nullable`.",
    example: `
  int size(/*@ nullable @*/ String text) {
-   return text.length();
+   return text == null ? 0 : text.length();
  }`,
  },
  {
    kind: "PossiblyNullUnbox",
    summary: "null is converted to a primitive",
    explanation:
      "A box that may be null is used as a number or a boolean, which throws a NullPointerException. The conversion is often invisible, as after `Map.get`.",
    example: `
  int orZero(/*@ nullable @*/ Integer count) {
-   return count;
+   return count == null ? 0 : count;
  }`,
  },
  {
    kind: "PossiblyNullValue",
    summary: "null is thrown, locked or switched on",
    explanation: "`throw`, `synchronized` and `switch` throw a NullPointerException when their operand is null.",
    example: `
+ //@ requires lock != null;
  void pause(/*@ nullable @*/ Object lock) {
    synchronized (lock) { }
  }`,
  },
  {
    kind: "PossiblyNegativeIndex",
    summary: "an array index may be below zero",
    explanation:
      "The JVM would throw an ArrayIndexOutOfBoundsException. Inside a loop, the usual cause is that no loop invariant gives the counter a lower bound.",
    example: `
+ //@ requires a.length > 0;
  int last(int[] a) {
    return a[a.length - 1];
  }`,
  },
  {
    kind: "PossiblyTooLargeIndex",
    summary: "an array index may be past the end",
    explanation:
      "The JVM would throw an ArrayIndexOutOfBoundsException. The last index is `length - 1`, and an array may be empty.",
    example: `
  void clear(int[] a) {
    //@ loop_invariant 0 <= i;
-   for (int i = 0; i <= a.length; i++) a[i] = 0;
+   for (int i = 0; i < a.length; i++) a[i] = 0;
  }`,
  },
  {
    kind: "PossiblyNegativeSize",
    summary: "an array is created with a negative size",
    explanation: "The JVM would throw a NegativeArraySizeException.",
    example: `
+ //@ requires size >= 0;
  int[] buffer(int size) {
    return new int[size];
  }`,
  },
  {
    kind: "PossiblyDivideByZero",
    summary: "an integer is divided by zero",
    explanation: "`/` and `%` on integers throw an ArithmeticException when the divisor is zero.",
    example: `
- //@ requires people >= 0;
+ //@ requires people > 0;
  int share(int total, int people) {
    return total / people;
  }`,
  },
  {
    kind: "PossiblyBadCast",
    summary: "a cast may fail",
    explanation:
      "Nothing shows that the value has the type, so the JVM may throw a ClassCastException. An unchecked cast gets the same failure, though it would throw later.",
    example: `
  String name(Object value) {
-   return (String) value;
+   return value instanceof String ? (String) value : "";
  }`,
  },
  {
    kind: "PossiblyBadArrayAssignment",
    summary: "an array may be unable to hold the value",
    explanation:
      "An `Object[]` may really be a `String[]`, and storing anything else in it throws an ArrayStoreException. Say what the array's run-time type is.",
    example: String.raw`
  //@ requires slots.length > 0;
+ //@ requires \typeof(slots) == \type(Object[]);
  void put(Object[] slots, Object value) {
    slots[0] = value;
  }`,
  },
  {
    kind: "ArithmeticOperationRange",
    summary: "integer arithmetic may overflow",
    explanation:
      "Java would wrap around silently, which is rarely meant. Bound the operands, rearrange the sum or use a wider type. Where wrapping is meant, mark the method `code_java_math`.",
    example: `
  //@ requires 0 <= low && low <= high;
  int middle(int low, int high) {
-   return (low + high) / 2;
+   return low + (high - low) / 2;
  }`,
  },
  {
    kind: "ArithmeticCastRange",
    summary: "a narrowing cast may change the value",
    explanation:
      "The value may not fit the smaller type, and Java would drop its high bits. Where that is meant, mark the method `code_java_math`.",
    example: `
+ //@ requires 0 <= millis && millis <= Integer.MAX_VALUE;
  int timeout(long millis) {
    return (int) millis;
  }`,
  },
  {
    kind: "PossiblyLargeShift",
    summary: "a shift's distance may be out of range",
    explanation: "Java uses only the low five bits of the distance, or six for a `long`, so `1 << 32` is 1.",
    example: `
+ //@ requires 0 <= position && position < 32;
  int shifted(int word, int position) {
    return word >> position;
  }`,
  },
];
