import java.util.function.*;

public class Classes {
  interface Counter {
    //@ model instance int count;
    //@ ghost instance int ticks;
    //@ constraint count >= \old(count);

    //@ requires by > 0;
    //@ ensures count == \old(count) + by;
    void add(int by);
  }

  static class Plain implements Counter {
    /*@ spec_public */ private int n; //@ in count;
    //@ represents count = n;
    //@ invariant n < 100;
    //@ initially n == 0;

    Plain(int n) { this.n = n; } // violates: Initially

    //@ also requires by == -1;
    public void add(int by) { // violates: Postcondition, Constraint, InvariantExit
      n += by == 3 ? 4 : by;
      //@ set ticks++;
    }

    void spoil(Plain other) { other.n = 100; mend(); } // violates: InvariantExit
    static void spoilFirst(Plain[] all) { all[0].n = 100; } // violates: InvariantExit
    /*@ helper */ private void mend() {}
    /*@ pure */ int get() { return n; } // violates: InvariantExit
  }

  static class Numbered {
    static int made;
    final int id = made++;
    String name;
    //@ ghost int initial = 7;
    //@ static invariant made >= 0;

    //@ requires made < 2;
    //@ ensures made == \old(made) + 1 && id == \old(made) && initial == 7;
    Numbered(boolean isNamed) { // violates: NullField
      if (isNamed) name = "n";
    }
  }

  static class Heir<T> extends Numbered {
    //@ requires n > 0;
    //@ ensures n > 0;
    <S extends T> Heir(int n, S... rest) { super(n-- > 0); }
  }

  static class Unset { // violates: InvariantExit, StaticInit
    int n;
    static int m;
    //@ invariant n > 0;
    //@ static invariant m > 0 || n() > 0;
    /*@ pure helper */ static int n() { return 0; }
  }

  record Range(int low, int high) {
    //@ public invariant low <= high;
    //@ requires low >= 0;
    Range { if (high > 9) high = 9; } // violates: InvariantExit
  }

  enum Coin {
    PENNY(1), BAD(0) { }, // violates: Precondition
    ;
    //@ requires worth > 0;
    Coin(int worth) {}
  }

  interface Shrinker {
    //@ requires n > 0;
    //@ ensures \result < n;
    int shrink(int n);
  }

  int limit = 3;

  class Inner {
    int used;
    //@ invariant used <= limit;
    void use(int n) { used = n; } // violates: InvariantExit
  }

  public static void main(String[] args) {
    Counter counter = new Plain(0);
    counter.add(1);
    counter.add(3);
    //@ assert counter.ticks == 2;
    counter.add(-1); // violates: Precondition
    counter.add(200);
    Plain other = new Plain(1);
    new Plain(0).spoil(other);
    other.get(); // violates: InvariantEntrance
    Plain.spoilFirst(new Plain[] {new Plain(0)});
    new Numbered(false);
    new Heir<Object>(1, "a");
    new Numbered(true); // violates: Precondition
    new Unset();
    new Range(1, 20);
    new Range(10, 20);
    Coin.values();
    Shrinker half = n -> n / 2;
    Shrinker same = n -> n; // violates: Postcondition
    half.shrink(same.shrink(4));
    half.shrink(0); // violates: Precondition
    new Classes().new Inner().use(4);
    int most = args.length + 2;
    new Object() {
      int held;
      //@ requires n <= most;
      //@ ensures held == n;
      void hold(int n) { held = -n; } // violates: Postcondition
    }.hold(1);
  }
}
