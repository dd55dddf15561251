import type { KindGuide } from "./kind.js";

/** Specifications that have no value in some state. */
export const UNDEFINED_KINDS: readonly KindGuide[] = [
  {
    kind: "UndefinedNullDeReference",
    summary: "a specification uses a member of null",
    explanation:
      "A specification must have a value wherever it is evaluated. Earlier clauses, and the left side of `&&`, `||` and `==>`, guard what follows.",
    example: `
- //@ requires a.length > 0;
+ //@ requires a != null && a.length > 0;
  void use(int /*@ nullable @*/ [] a) { }`,
  },
  {
    kind: "UndefinedNullUnbox",
    summary: "a specification converts null to a primitive",
    explanation: "A box that may be null has no number. Guard it with a test for null.",
    example: `
- //@ requires limit > 0;
+ //@ requires limit != null ==> limit > 0;
  void use(/*@ nullable @*/ Integer limit) { }`,
  },
  {
    kind: "UndefinedNullValue",
    summary: "a specification switches on null",
    explanation: "A `switch` with no `case null` has no value when its selector is null.",
    example: `
+ //@ requires mode != null;
  //@ requires switch (mode) { case "r" -> true; default -> false; };
  void open(/*@ nullable @*/ String mode) { }`,
  },
  {
    kind: "UndefinedNegativeIndex",
    summary: "a specification's index may be below zero",
    explanation:
      "An element outside the array has no value. Put the bounds first; in a quantifier, put them in the range.",
    example: `
- //@ requires i < a.length && a[i] > 0;
+ //@ requires 0 <= i && i < a.length && a[i] > 0;
  void use(int[] a, int i) { }`,
  },
  {
    kind: "UndefinedTooLargeIndex",
    summary: "a specification's index may be past the end",
    explanation:
      "An element outside the array has no value. Put the bounds first; in a quantifier, put them in the range.",
    example: String.raw`
- //@ requires (\forall int k; 0 <= k < a.length; a[k] <= a[k + 1]);
+ //@ requires (\forall int k; 0 <= k < a.length - 1; a[k] <= a[k + 1]);
  void search(int[] a) { }`,
  },
  {
    kind: "UndefinedNegativeSize",
    summary: "a specification creates an array of negative size",
    explanation: "Such an array does not exist. Bound the size first.",
    example: `
+ //@ requires size >= 0;
  void use(int size) {
    //@ assert new int[size].length == size;
  }`,
  },
  {
    kind: "UndefinedDivideByZero",
    summary: "a specification divides by zero",
    explanation: "A quotient or remainder by zero has no value. Rule zero out first.",
    example: `
- //@ requires total % step == 0;
+ //@ requires step != 0 && total % step == 0;
  void use(int total, int step) { }`,
  },
  {
    kind: "UndefinedBadCast",
    summary: "a cast in a specification may fail",
    explanation: "The cast has no value unless the operand has the type. Test it with `instanceof` first.",
    example: `
- //@ requires ((int[]) data).length > 0;
+ //@ requires data instanceof int[] && ((int[]) data).length > 0;
  void use(Object data) { }`,
  },
  {
    kind: "UndefinedCalledMethodPrecondition",
    summary: "a specification calls a method outside its precondition",
    explanation:
      "A pure method has a value only where its precondition holds. Establish that in an earlier clause or conjunct.",
    example: String.raw`
  //@ requires n >= 0;
  //@ ensures \result == n / 2;
  /*@ pure @*/ static int half(int n) { return n / 2; }

+ //@ requires n >= 0;
  //@ requires half(n) < 10;
  void use(int n) { }`,
  },
  {
    kind: "ChooseNotDefined",
    summary: "\\choose may have nothing to choose",
    explanation: "`\\choose` has a value only if some value meets its condition.",
    example: String.raw`
+ //@ requires a.length > 0 && a[0] == 0;
  void use(int[] a) {
    //@ assert (\choose int k; 0 <= k < a.length; a[k] == 0) >= 0;
  }`,
  },
];
