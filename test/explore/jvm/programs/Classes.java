import java.util.*;
import java.util.function.*;

public class Classes {
  static void note(Object value) { System.out.println(value); }

  interface Named { default String name() { return "named"; } static String of(Named it) { return it.name(); } }
  interface Titled extends Named { default String name() { return secret() + Named.super.name(); } private String secret() { return "titled "; } }
  interface Plain extends Named {}
  static class Both implements Plain, Titled {}
  static abstract class Base { int hidden = 1; Base() { note("base sees " + seen()); } abstract int seen(); private String own() { return "base"; } String viaOwn() { return own(); } static String which() { return "Base"; } }
  static class Derived extends Base { int hidden = 2; final int fixed = 9; int late = 5; { note("block " + late); } Derived() { this(3); note("after this"); } Derived(int x) { late += x; } int seen() { return late + fixed; } String own() { return "derived"; } static String which() { return "Derived"; } }
  static class Money implements Comparable<Money>, Cloneable { int cents; Money(int cents) { this.cents = cents; } public int compareTo(Money other) { return cents - other.cents; } public Money clone() throws CloneNotSupportedException { return (Money) super.clone(); } public String toString() { return cents + "c"; } }
  interface Adder { boolean add(String text); }
  static class Names extends ArrayList<String> implements Adder {}
  static class Squares extends AbstractList<Integer> { public Integer get(int i) { return i * i; } public int size() { return 4; } }

  enum Op implements IntBinaryOperator {
    PLUS("+") { public int applyAsInt(int a, int b) { return a + b; } },
    TIMES("*") { public int applyAsInt(int a, int b) { return a * b; } public String toString() { return "times" + super.toString(); } };
    final String sign;
    Op(String sign) { this.sign = sign + ordinal() + name(); }
  }

  record Point(int x, double y, char c, String label, long... rest) {
    Point { if (x < 0) throw new IllegalArgumentException("negative " + x); label = label == null ? null : label.trim(); }
    Point() { this(1, -0.0, 'q', " p ", (long[]) null); }
  }
  record Pair<A, B>(A first, B second) { public A first() { note("accessor"); return first; } }

  int outer = 10;
  class Inner { int inner = outer + 1; class Deepest { int sum() { return outer++ + inner + Classes.this.outer; } } }
  class SubInner extends Inner { int twice() { return 2 * inner + outer; } }
  static class Outside extends Inner { Outside(Classes host) { host.super(); } }
  static class Holder { final IntSupplier held; Holder(IntSupplier held) { this.held = held; early(); } void early() {} }
  class Prologue extends Holder { Prologue(int x) { super(new IntSupplier() { public int getAsInt() { return x + outer; } }); } }

  IntSupplier locals(int a, long b) {
    class First { int get() { return a + outer; } First again() { return new First(); } Member member() { return new Member(); } class Member { long get() { return b; } } }
    class Second extends First { int get() { return super.get() + (int) member().get(); } }
    Supplier<First> maker = Second::new;
    new Holder(null) { void early() { note("early " + a); } };
    return () -> new Object() { int all() { return maker.get().get() + new Second().again().get(); } }.all();
  }

  public static void main(String[] args) throws Exception {
    note(Named.of(new Both()));
    Derived derived = new Derived();
    Base base = derived;
    note(base.hidden + " " + derived.hidden + " " + base.seen() + base.viaOwn() + base.which() + derived.which());
    List<Money> money = new ArrayList<>(List.of(new Money(3), new Money(1).clone(), new Money(2)));
    Collections.sort(money);
    note(money + " " + Collections.max(money));
    try { ((Comparable) money.get(0)).compareTo("text"); } catch (ClassCastException e) { note("bridge"); }
    Adder adder = new Names();
    note(adder.add("x") + " " + adder + new Squares() + new Squares().contains(9));
    note((adder instanceof RandomAccess) + " " + (new LinkedList<>() instanceof Deque) + (new int[0] instanceof Cloneable));
    for (Op op : Op.values()) note(op + op.sign + op.applyAsInt(3, 4) + op.compareTo(Op.TIMES) + switch (op) { case PLUS -> 'p'; case TIMES -> 't'; });
    note(Op.valueOf("TIMES") == Op.TIMES && Op.values() != Op.values());
    try { Op.valueOf("MINUS"); } catch (IllegalArgumentException e) { note(e); }
    note(new Point() + " " + new Point().equals(new Point()) + new Point().equals(new Point(1, 0.0, 'q', "p", (long[]) null)) + new Point().hashCode());
    try { new Point(-1, 0, 'a', null, 1, 2); } catch (RuntimeException e) { note(e.getMessage()); }
    note(new Pair<>(1, new Pair<>("a", 2L)) + " " + new Pair<>(true, null).hashCode() + new Pair<>(1, 2).first());
    Classes host = new Classes();
    note(host.new Inner().new Deepest().sum() + " " + host.new SubInner().twice() + " " + new Outside(host).inner);
    note(host.new Inner() { int more() { return inner + 1; } }.more());
    note(host.new Prologue(5).held.getAsInt() + " " + host.locals(1, 2).getAsInt());
    note(derived.getClass().getName() + derived.getClass().getSimpleName() + int[][].class.getName() + String[].class.getSimpleName() + (base.getClass() == Derived.class));
    Object some = args.length == 0 ? "text" : 1;
    if (!(some instanceof String text) || text.isEmpty()) return;
    note(text.length());
    host = null;
    host.new Inner();
  }
}
