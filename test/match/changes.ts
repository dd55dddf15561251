// Each library comes with a client that verifies against it, and with edits. An edit lists what it must break, as
// `aspect/clients`; a `?` marks what is undecided. `fails` says that the client no longer verifies, or compiles.

export const LIBRARIES = {
  methods: {
    text: String.raw`
      final class L {
        static final int LIMIT = 10;
        static int a, b;
        /*@ normal_behavior requires 0 <= x && x < LIMIT; assignable a; ensures \result > x;
          @ also exceptional_behavior requires x < 0; assignable \nothing; signals_only IllegalArgumentException; @*/
        static native int f(int x);
        /*@ normal_behavior ensures \result == (n > 0); @*/ static native /*@ pure @*/ boolean valid(int n);
        /*@ normal_behavior requires valid(k); assignable \nothing; @*/ static native void use(int k);
        /*@ normal_behavior assignable \nothing; @*/ static native Object id(/*@ nullable @*/ Object o);
        /*@ normal_behavior assignable \nothing; ensures (\forall int i; 0 <= i && i < v.length; v[i] <= \result); @*/
        static native long top(int[] v, long hint);
        /*@ static model pure int twice(int m) { return m + m; } @*/
        private static void secret() {}
      }`,
    client: `
      /*@ normal_behavior requires L.valid(2); assignable L.a; @*/ static void run() {
        int r = L.f(0); /*@ assert r > 0 && L.LIMIT == 10 && L.twice(2) == 4; @*/
        try { L.f(-1); /*@ unreachable; @*/ } catch (IllegalArgumentException e) {}
        L.use(1); Object o = L.id(null);
        int[] v = {3}; long t = L.top(v, 1); /*@ assert t >= v[0]; @*/
      }`,
    edits: [
      ["a renamed parameter", /\bx\b/g, "y", []],
      ["reordered cases", /(normal_behavior .* > x;)(\s*@ also )(.*Exception;)/, "$3$2$1", []],
      ["a reworded precondition", "0 <= x && x < LIMIT", "!(x < 0) && x <= 9", []],
      ["a weaker precondition", "0 <= x && x < LIMIT", "0 <= x && x < 99", []],
      ["a stronger postcondition", "\\result > x", "\\result == x + 1", []],
      [
        "a reworded quantifier",
        "0 <= i && i < v.length; v[i] <= \\result",
        "i < v.length && i > -1; !(\\result < v[i])",
        [],
      ],
      ["a smaller frame", "assignable a;", "assignable \\nothing;", []],
      ["a narrower exception", "IllegalArgumentException", "NumberFormatException", []],
      ["a reworded model method", "m + m", "2 * m", []],
      ["an unfolded pure call", "requires valid(k)", "requires k >= 1", []],
      ["a removed private method", "private static void secret() {}", "", []],
      ["a more specific result", "native Object id", "native String id", []],
      ["an unrelated overload", "private static", "static native int f(String s); private static", []],
      ["a stronger precondition", "0 <= x &&", "0 < x &&", ["precondition/callers"], "fails"],
      ["a weaker postcondition", "\\result > x", "\\result >= x", ["postcondition/callers"], "fails"],
      ["a larger frame", "assignable a;", "assignable a, b;", ["frame/callers"], "fails"],
      ["a wider exception", "IllegalArgumentException", "RuntimeException", ["exceptions/callers"], "fails"],
      ["leave to throw", "normal_behavior requires valid", "requires valid", ["exceptions/callers"], "fails"],
      ["leave to diverge", "assignable a;", "assignable a; diverges true;", ["termination/callers"]],
      ["a new meaning of an unchanged text", "n > 0", "n > 1", ["postcondition/callers"], "fails"],
      ["another model method", "m + m", "m + 1", ["postcondition/callers"], "fails"],
      ["a non-null parameter", "/*@ nullable @*/ Object o", "Object o", ["nullness/callers"], "fails"],
      ["a nullable result", "native Object id", "native /*@ nullable @*/ Object id", ["nullness/callers"], "fails"],
      ["another constant", "LIMIT = 10", "LIMIT = 11", ["constant/callers"], "fails"],
      ["a removed method", "void use(", "void used(", ["removal/callers"], "fails"],
      ["a hidden method", "static native void use", "private static native void use", ["visibility/callers"], "fails"],
      [
        "a private case",
        "/*@ normal_behavior requires valid",
        "/*@ private normal_behavior requires valid",
        ["frame/callers", "exceptions/callers"],
        "fails",
      ],
      ["another result", "native int f", "native long f", ["declaration/callers"], "fails"],
      ["a checked exception", "use(int k)", "use(int k) throws Exception", ["exceptions/callers"], "fails"],
      [
        "an overload that takes calls",
        "private static",
        "static native long top(int[] v, int h); private static",
        ["?declaration/callers"],
        "fails",
      ],
      ["a waived break", "\\result > x;", "\\result >= x; nowarn;", ["postcondition/callers"], "fails"],
    ],
  },
  state: {
    text: String.raw`
      final class L implements Cloneable {
        int open; /*@ nullable @*/ Object slot; final int[] pair = new int[2];
        private /*@ spec_public @*/ int seen; //@ in size;
        private int hidden;
        //@ model int size; represents size = seen;
        //@ invariant open >= 0;
        //@ invariant seen >= 0;
        //@ private invariant hidden >= 0;
        //@ private invariant seen != 77;
        //@ constraint seen >= \old(seen);
        //@ initially seen == 0;
        /*@ normal_behavior assignable \nothing; @*/ L() {}
        /*@ normal_behavior assignable size; @*/ native void step();
        /*@ normal_behavior requires true; @*/ /*@ pure @*/ int peek() { return hidden; }
      }`,
    client: `
      /*@ normal_behavior assignable l.size, l.open, l.slot; @*/ static void run(L l) {
        int p = l.peek(); l.open = 0; l.slot = null; /*@ assert p == l.peek() && l.pair.length == 2; @*/
        /*@ ghost int before = l.seen; @*/ l.step();
        /*@ assert l.size >= before && before >= 0 && l.seen != 77; @*/ Cloneable c = l;
        L made = new L(); /*@ assert made.seen == 0; @*/
      }`,
    edits: [
      ["a renamed private field", /hidden/g, "kept", []],
      ["a stronger private invariant", "hidden >= 0", "hidden == 0", []],
      ["a stronger invariant that no client can break", "invariant seen >= 0", "invariant seen >= 0 && seen < 9", []],
      ["a reworded invariant", "open >= 0", "open > -1", []],
      ["a reworded constraint", "seen >= \\old(seen)", "!(\\old(seen) > seen)", []],
      ["a reworded represents clause", "size = seen", "size = seen + 0", []],
      [
        "a new field with an invariant",
        "private int hidden;",
        "private int hidden; int extra; //@ invariant extra >= 0;",
        [],
      ],
      ["a weaker invariant", "invariant seen >= 0", "invariant seen >= -1", ["invariant/callers"], "fails"],
      ["a weaker private invariant on a visible field", "seen != 77", "true", ["invariant/callers"], "fails"],
      ["an invariant made private", "//@ invariant seen", "//@ private invariant seen", ["invariant/callers"]],
      ["a stronger invariant on a written field", "open >= 0", "open > 0", ["invariant/writers"], "fails"],
      [
        "a private invariant on a written field",
        "hidden >= 0",
        "hidden >= 0 && open != 0",
        ["invariant/writers"],
        "fails",
      ],
      [
        "another class's invariant on a written field",
        "final class L",
        "class W { L l = new L(); /*@ invariant l.open > 0; @*/ } final class L",
        ["?invariant/writers"],
        "fails",
      ],
      ["a lost constraint", "//@ constraint seen >= \\old(seen);", "", ["constraint/callers"], "fails"],
      ["a lost initially clause", "//@ initially seen == 0;", "", ["constraint/callers"], "fails"],
      ["another represents clause", "size = seen", "size = seen - 1", ["represents/callers"], "fails"],
      ["a larger datagroup", "int open;", "int open; /*@ in size; @*/", ["frame/callers"]],
      ["a non-null field", "/*@ nullable @*/ Object slot", "Object slot = this", ["nullness/writers"], "fails"],
      ["a final field", "int open;", "final int open = 0;", ["declaration/writers"], "fails"],
      [
        "a guarded field",
        "//@ initially",
        "//@ writable open if seen > 0;\n//@ initially",
        ["constraint/writers"],
        "fails",
      ],
      ["another length", "int[2]", "int[3]", ["constant/callers"], "fails"],
      ["a lost supertype", " implements Cloneable", "", ["supertypes/callers"], "fails"],
      ["lost purity", "/*@ pure @*/ int peek", "int peek", ["purity/callers", "frame/callers"], "fails"],
      ["a body that reads more", "return hidden", "return open", ["?body/callers"], "fails"],
      ["a helper", "native void step", "/*@ helper @*/ native void step", ["invariant/callers"], "fails"],
      ["a removed type", /\bL\b/g, "M", ["removal/callers"], "fails"],
    ],
  },
  heirs: {
    text: String.raw`
      interface I { /*@ requires i > 0; ensures \result > 0; @*/ int f(int i); }
      class Base { /*@ ensures \result > 1; @*/ int g() { return 9; } }
      class L extends Base { /*@ ensures \result > 2; @*/ int h() { return 9; } }
      enum E { A, B }
      sealed interface S { record One(int v) implements S {} }`,
    client: `
      static class Mine implements I { public int f(int i) { return i; } }
      static void run(L l, E e, S s) {
        int g = l.g(), h = l.h(); /*@ assert g > 1 && h > 2 && (e == E.A || e == E.B) && s instanceof S.One; @*/
        /*@ assert new S.One(1).v() == 1; @*/
      }`,
    edits: [
      ["a stronger promise of a class", "\\result > 2", "\\result > 3", [], "postcondition/overriders"],
      ["a method moved up", /\}\s*class L extends Base \{(.*)\}\n/, "$1} class L extends Base {}\n", []],
      ["a new default method", "int f(int i);", "int f(int i); default void k() {}", []],
      ["a stronger promise of an interface", "\\result > 0", "\\result > 1", ["postcondition/implementers"], "fails"],
      ["a weaker precondition of an interface", "i > 0", "i >= 0", ["precondition/implementers"], "fails"],
      ["a new abstract method", "int f(int i);", "int f(int i); void k();", ["declaration/implementers"], "fails"],
      ["a final class", "class L", "final class L", ["declaration/implementers"]],
      ["a weaker inherited contract", "\\result > 1", "\\result > 0", ["postcondition/callers"], "fails"],
      ["a lost superclass", " extends Base", "", ["supertypes/callers", "removal/callers"], "fails"],
      ["a new enum constant", "A, B", "A, B, C", ["constant/callers", "postcondition/callers"], "fails"],
      [
        "a new permitted class",
        "record One",
        "record Two() implements S {} record One",
        ["supertypes/callers"],
        "fails",
      ],
    ],
  },
  events: {
    text: `
      class L { int n, m; }
      void event Changed {
        L l;
        relies requires l.n >= 0 ensures l.n >= 0
        requires l.n < 100
        assignable l.n;
        assumes { next.invoke(); establishes next.l().n >= 5; }
        ensures l.n >= 5
      }`,
    client: `
      /*@ requires l.n == 0; assignable l.n; @*/ static void run(L l) {
        announce Changed(l) { l.n = 0; } /*@ assert l.n >= 0; @*/
      }`,
    edits: [
      ["a reworded precondition", "l.n < 100", "l.n <= 99", []],
      ["a reworded postcondition", "ensures l.n >= 5", "ensures l.n > 4", []],
      [
        "a stronger precondition",
        "relies requires l.n >= 0",
        "relies requires l.n > 0",
        ["precondition/announcers"],
        "fails",
      ],
      ["a weaker precondition", "l.n < 100", "l.n < 200", ["precondition/handlers"]],
      ["a stronger promise of handlers", "ensures l.n >= 5", "ensures l.n >= 6", ["postcondition/handlers"]],
      ["a weaker promise of handlers", "ensures l.n >= 5", "ensures l.n >= -1", ["postcondition/announcers"]],
      ["a stronger promise of bodies", "ensures l.n >= 0", "ensures l.n >= 1", ["postcondition/announcers"], "fails"],
      ["a larger frame", "assignable l.n;", "assignable l.n, l.m;", ["frame/announcers"], "fails"],
      ["a smaller frame", "assignable l.n;", "assignable \\nothing;", ["frame/handlers"], "fails"],
      ["another assumes block", "next.invoke(); ", "", ["?contract/handlers"]],
      ["a further context variable", "L l;", "L l; int k;", ["declaration/announcers", "?contract/handlers"], "fails"],
    ],
  },
};
