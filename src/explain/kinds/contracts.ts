import type { KindGuide } from "./kind.js";

/** A method's contract, and the claims in its body. */
export const CONTRACT_KINDS: readonly KindGuide[] = [
  {
    kind: "Precondition",
    summary: "a call does not meet the callee's requires clause",
    explanation:
      "The caller must establish the precondition of at least one of the callee's cases. Test for it, or require it in turn.",
    example: `
  //@ requires amount > 0;
  void deposit(int amount) { }

  void refund(int amount) {
-   deposit(amount);
+   if (amount > 0) deposit(amount);
  }`,
  },
  {
    kind: "Postcondition",
    summary: "an ensures clause may be false on return",
    explanation:
      "Either the code is wrong, or the proof lacks a fact: it knows a callee only by its contract, and what a loop assigns only by the loop's invariants.",
    example: String.raw`
  //@ ensures \result >= a && \result >= b;
  int max(int a, int b) {
-   return a < b ? a : b;
+   return a < b ? b : a;
  }`,
  },
  {
    kind: "ExceptionalPostcondition",
    summary: "an exception breaks a signals clause or normal_behavior",
    explanation:
      "A `signals` clause says what holds when the exception is thrown, and `normal_behavior` allows no exception at all.",
    example: `
  //@ signals (IllegalArgumentException e) age < 0;
  void check(int age) {
-   if (age <= 0) throw new IllegalArgumentException();
+   if (age < 0) throw new IllegalArgumentException();
  }`,
  },
  {
    kind: "ExceptionList",
    summary: "an exception is not among those allowed",
    explanation: "`signals_only` lists what a method may throw. Without it, the `throws` clause decides.",
    example: `
- //@ signals_only IllegalArgumentException;
+ //@ signals_only IllegalStateException;
  void check(boolean isOpen) {
    if (!isOpen) throw new IllegalStateException();
  }`,
  },
  {
    kind: "Assignable",
    summary: "a write is outside the frame",
    explanation:
      "A method may write only what its `assignable` clause lists and what it has allocated; a `pure` method lists nothing. A callee with no such clause may write anything.",
    example: `
  int value;
  boolean isSet;

- //@ assignable value;
+ //@ assignable value, isSet;
  void set(int v) {
    value = v;
    isSet = true;
  }`,
  },
  {
    kind: "Accessible",
    summary: "a read is outside the accessible clause",
    explanation: "A method may read only what its `accessible` clause lists.",
    example: `
  int low, high;

- //@ accessible low;
+ //@ accessible low, high;
  /*@ pure @*/ boolean isEmpty() {
    return low >= high;
  }`,
  },
  {
    kind: "Readable-if",
    summary: "a field is read where its readable clause is false",
    explanation: "`readable x if P` demands that P holds of the field's object wherever code reads `x`.",
    example: `
  boolean isOpen;
  int level;
  //@ readable level if isOpen;

+ //@ requires isOpen;
  int read() { return level; }`,
  },
  {
    kind: "Writable-if",
    summary: "a field is written where its writable clause is false",
    explanation: "`writable x if P` demands that P holds of the field's object wherever code writes `x`.",
    example: `
  boolean isOpen;
  int level;
  //@ writable level if isOpen;

+ //@ requires isOpen;
  void clear() { level = 0; }`,
  },
  {
    kind: "Callable",
    summary: "a call is outside the callable clause",
    explanation:
      "A method may call only what its `callable` clause lists. That includes whatever a callee's own contract lets it call.",
    example: String.raw`
  //@ callable \nothing;
  static void flush() { }

- //@ callable \nothing;
+ //@ callable flush();
  static void close() {
    flush();
  }`,
  },
  {
    kind: "Diverges",
    summary: "a call may not end, where the contract says that the method does",
    explanation:
      "Once a contract has a `diverges` clause, its method may call code that need not end only where each case that applies gives leave. A case with no such clause gives none.",
    example: `
  //@ requires code != 0;
- //@ diverges false;
+ //@ diverges true;
  static void quit(int code) {
    System.exit(code);
  }`,
  },
  {
    kind: "CompletePreconditions",
    summary: "the cases may not cover every call",
    explanation: "`behaviors complete` claims that some case applies to every call.",
    example: `
  //@ requires n > 0;
  //@ also
- //@ requires n < 0;
+ //@ requires n <= 0;
  //@ behaviors complete;
  void use(int n) { }`,
  },
  {
    kind: "DisjointPreconditions",
    summary: "two cases may apply to the same call",
    explanation: "`behaviors disjoint` claims that at most one case applies to any call.",
    example: `
  //@ requires n >= 0;
  //@ also
- //@ requires n <= 0;
+ //@ requires n < 0;
  //@ behaviors disjoint;
  void use(int n) { }`,
  },
  {
    kind: "Assert",
    summary: "an assertion may be false",
    explanation:
      "JML's `assert` and `check`, and Java's `assert`, must hold in every run that the precondition allows.",
    example: `
  void use(int n) {
    int digit = n % 10;
-   //@ assert 0 <= digit && digit < 10;
+   //@ assert -10 < digit && digit < 10;
  }`,
  },
  {
    kind: "Unreachable",
    summary: "a point that should be unreachable may be reached",
    explanation:
      "Control may reach an `unreachable` statement, or no case of a `switch` that must be exhaustive may match.",
    example: `
+ //@ requires n != 0;
  int sign(int n) {
    if (n > 0) return 1;
    if (n < 0) return -1;
    //@ unreachable;
    return 0;
  }`,
  },
  {
    kind: "LoopInvariantBeforeLoop",
    summary: "a loop invariant may be false on entry",
    explanation: "An invariant must hold before the first test, even if the body never runs.",
    example: `
+ //@ requires n >= 0;
  void repeat(int n) {
    //@ loop_invariant 0 <= i && i <= n;
    for (int i = 0; i < n; i++) { }
  }`,
  },
  {
    kind: "LoopInvariant",
    summary: "an iteration may break a loop invariant",
    explanation:
      "From any state that meets the invariants and the test, one iteration must restore them. That includes the last iteration, and states that no real run reaches: if the path starts in one, strengthen the invariants.",
    example: `
  //@ requires n > 0;
  void repeat(int n) {
-   //@ loop_invariant 0 <= i && i < n;
+   //@ loop_invariant 0 <= i && i <= n;
    for (int i = 0; i < n; i++) { }
  }`,
  },
  {
    kind: "LoopInvariantAfterLoop",
    summary: "the test that ends a loop may break its invariant",
    explanation:
      "A test with side effects runs once more than the body. The invariant must also hold after that last run.",
    example: `
  void repeat() {
    int i = 0;
    //@ loop_invariant 0 <= i && i <= 3;
-   while (i++ < 3) { }
+   while (i < 3) { i++; }
  }`,
  },
  {
    kind: "LoopDecreases",
    summary: "an iteration may not lower the variant",
    explanation:
      "The `decreases` expression must be smaller after each iteration. It is usually the distance still to go.",
    example: `
  void repeat(int n) {
    //@ loop_invariant 0 <= i;
-   //@ decreases i;
+   //@ decreases n - i;
    for (int i = 0; i < n; i++) { }
  }`,
  },
  {
    kind: "LoopDecreasesNonNegative",
    summary: "the variant may be negative",
    explanation:
      "The `decreases` expression must be at least zero whenever the body starts, or it could fall for ever.",
    example: `
  void repeat(int n) {
-   //@ decreases n - i - 2;
+   //@ decreases n - i;
    for (int i = 0; i < n; i++) { }
  }`,
  },
  {
    kind: "TerminationDecreases",
    summary: "a recursive call may not lower the measure",
    explanation: "The `measured_by` expression must be at least zero, and smaller at each recursive call.",
    example: `
  //@ requires n >= 0;
  //@ measured_by n;
  void countDown(int n) {
-   if (n > 0) countDown(n);
+   if (n > 0) countDown(n - 1);
  }`,
  },
  {
    kind: "InfeasiblePrecondition",
    summary: "no call can meet the precondition",
    explanation: "The preconditions and invariants contradict each other, so the method is proved for no input at all.",
    feasibility: "basic",
    example: `
- //@ requires n < 0 && n > 9;
+ //@ requires n < 0 || n > 9;
  void reject(int n) { }`,
  },
  {
    kind: "Infeasible",
    summary: "no run reaches a point that was asked about",
    explanation:
      "The code there is dead, or the assumptions before it contradict each other. Whatever follows is proved vacuously.",
    feasibility: "reachable",
    example: `
- //@ requires n > 0;
  void use(int n) {
    if (n < 0) {
      //@ reachable;
    }
  }`,
  },
];
