import type { KindGuide } from "./kind.js";

/** Null where a declaration allows none. */
export const NULLNESS_KINDS: readonly KindGuide[] = [
  {
    kind: "PossiblyNullAssignment",
    summary: "null is assigned to a non-null variable",
    explanation: "In JML a reference is non-null unless it is declared `nullable`.",
    example: `
- String title = "";
+ /*@ nullable @*/ String title = "";

  void reset() {
    title = null;
  }`,
  },
  {
    kind: "PossiblyNullInitialization",
    summary: "a non-null variable starts as null",
    explanation:
      "In JML a reference is non-null unless it is declared `nullable`, and this one's initialiser may give null.",
    example: `
- String cached = null;
+ /*@ nullable @*/ String cached = null;`,
  },
  {
    kind: "PossiblyNullReturn",
    summary: "a method may return null",
    explanation:
      "A result is non-null unless it is declared `nullable`. Callers of a nullable method must then test what they get.",
    example: `
- String label(boolean known) {
+ /*@ nullable @*/ String label(boolean known) {
    return known ? "yes" : null;
  }`,
  },
  {
    kind: "NullFormal",
    summary: "null is passed for a non-null parameter",
    explanation:
      "A parameter is non-null unless it is declared `nullable`, and so are the elements of an array parameter.",
    example: `
- void log(String detail) { }
+ void log(/*@ nullable @*/ String detail) { }

  void start() {
    log(null);
  }`,
  },
  {
    kind: "NullField",
    summary: "a constructor leaves a non-null field null",
    explanation: "Every field that is not `nullable` must have been set when the constructor ends.",
    example: `
  String name;

  Example(String name) {
-   name = name;
+   this.name = name;
  }`,
  },
  {
    kind: "NullElement",
    summary: "an array argument is left holding null",
    explanation: "The elements of an array are non-null by default, and the caller counts on that after the call.",
    example: `
  //@ requires names.length > 0;
  void forget(String[] names) {
-   names[0] = null;
+   names[0] = "";
  }`,
  },
];
