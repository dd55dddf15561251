class Behaviors {
  //@ requires x >= 0;
  //@ also requires x < 0;
  //@ behaviors complete;
  //@ behaviors disjoint;
  static void both(int x) {}

  //@ requires x > 0;
  //@ also requires x < 0;
  //@ behaviors complete; // fails: CompletePreconditions
  static void gap(int x) {}

  //@ requires x >= 0;
  //@ also requires x <= 0; // fails: DisjointPreconditions
  //@ behaviors disjoint;
  static void overlap(int x) {}

  //@ requires x > 0;
  //@ {| requires x < 5; also requires x > 3; |} // fails: DisjointPreconditions
  //@ behaviors disjoint;
  static void nested(int x) {}

  static class Parent {
    //@ requires x >= 0;
    void complete(int x) {}

    //@ requires x >= 0;
    void locallyComplete(int x) {}

    //@ requires x >= 0;
    void locallyDisjoint(int x) {}
  }

  static class Child extends Parent {
    //@ also requires x < 0;
    //@ behaviors complete;
    void complete(int x) {}

    //@ also requires x < 0;
    //@ behaviors local_complete; // fails: CompletePreconditions
    void locallyComplete(int x) {}

    //@ also requires x <= 0;
    //@ behaviors local_disjoint;
    void locallyDisjoint(int x) {}
  }

  interface Bodiless {
    //@ requires x > 0;
    //@ also requires x < 0;
    //@ behaviors complete; // fails: CompletePreconditions
    void gap(int x);
  }
}
