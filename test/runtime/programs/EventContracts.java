public class EventContracts {
  static class Tank { int level, spare; }

  void event Filled {
    Tank t;
    relies requires t.level >= 0 ensures t.level >= old(t.level)
    requires t.level < 50
    assignable t.level
    assumes {
      next.invoke();
      requires t.level >= 0 ensures t.level <= 9;
    }
    ensures t.level <= 9
  }

  static class Cap {
    final int limit;
    Cap(int limit) { this.limit = limit; }
    when Filled do clip;
    void clip(Filled rest) throws Throwable {
      rest.invoke();
      refining requires rest.t().level >= 0 ensures t.level <= 9 { // violates: Postcondition
        if (t.level <= limit) return;
        t.level = limit;
      }
    }
  }

  public static void main(String[] args) {
    Tank k = new Tank();
    announce Filled(k) { k.level = 20; }
    announce Filled(k) { k.level = 19; } // violates: Postcondition, Postcondition
    announce Filled(k) { k.spare = 1; } // violates: Assignable
    k.level = -1;
    announce Filled(k); // violates: Precondition, Precondition
    k.level = 0;
    Cap cap = register(new Cap(9));
    announce Filled(k) { k.level = 20; }
    unregister(cap);
    register(new Cap(30));
    announce Filled(k) { k.level = 20; } // violates: Postcondition
  }
}
