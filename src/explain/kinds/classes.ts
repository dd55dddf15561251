import type { KindGuide } from "./kind.js";

/** What a class or an event promises as a whole. */
export const CLASS_KINDS: readonly KindGuide[] = [
  {
    kind: "InvariantExit",
    summary: "an invariant may be false when a method ends",
    explanation:
      "Every constructor must establish the invariants, and every method must restore them, unless it is a `helper`.",
    example: `
  int stock;
  //@ invariant stock >= 0;

+ //@ requires stock > 0;
  void sell() {
    stock--;
  }`,
  },
  {
    kind: "InvariantExceptionExit",
    summary: "an invariant may be false when a method throws",
    explanation:
      "The object outlives the exception, so its invariants must hold then too. Check before changing anything.",
    example: `
  int stock;
  //@ invariant stock >= 0;

  void set(int n) {
-   stock = n;
    if (n < 0) throw new IllegalArgumentException();
+   stock = n;
  }`,
  },
  {
    kind: "InvariantEntrance",
    summary: "an invariant may be false at a call",
    explanation:
      "A callee assumes the invariants, so they must hold when it is called. Restore them first, or declare the callee `helper`, which neither assumes nor restores them.",
    example: `
  int low, high;
  //@ invariant low <= high;

  void moveTo(int n) {
    low = n;
-   changed();
    high = n;
+   changed();
  }

  /*@ pure @*/ void changed() { }`,
  },
  {
    kind: "Constraint",
    summary: "a method breaks a history constraint",
    explanation: "A `constraint` relates the states before and after every method of the class.",
    example: String.raw`
  int best;
  //@ constraint best >= \old(best);

  void record(int score) {
-   best = score;
+   if (score > best) best = score;
  }`,
  },
  {
    kind: "Initially",
    summary: "a constructor breaks an initially clause",
    explanation: "An `initially` clause is a postcondition of every constructor, in subclasses too.",
    example: `
  int lives;
  //@ initially lives > 0;

  Example() {
+   lives = 3;
  }`,
  },
  {
    kind: "StaticInit",
    summary: "class initialisation leaves or exposes a bad state",
    explanation:
      "Static initialisers run in order. They must set every non-null static field and establish the static invariants, before they end and before they call code that relies on those.",
    example: `
- static int nextId;
+ static int nextId = 1;
  //@ static invariant nextId > 0;`,
  },
  {
    kind: "EventSubtyping",
    summary: "an event promises more than the event that it extends",
    explanation:
      "The parent's handlers also run for the child, and they know only the parent's contract. So the child cannot promise what the parent does not.",
    isWholeFile: true,
    example: `
  class Door { int width; }

  void event Moved {
    Door door;
-   ensures door.width >= 0
+   ensures door.width > 0
  }

  void event Opened extends Moved {
    ensures door.width > 0
  }`,
  },
];
