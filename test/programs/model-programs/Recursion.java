class Stairs {
  public int climbed;

  public /*@ extract @*/ void climb(int steps) {
    if (steps > 0) {
      climb(steps - 1);
      climbed = steps;
    }
  }

  public /*@ extract @*/ void stumble(int steps) {
    if (steps < 0 || steps > 9) return;
    climbed = 100 / (steps - 7); // fails: PossiblyDivideByZero
    stumble(steps + 1);
  }

  /*@ public normal_behavior requires steps >= 0; assignable climbed; ensures climbed == 0;
    @ also public model_program { if (steps > 0) descend(steps - 1); else climbed = 0; } @*/
  public void descend(int steps) {
    if (steps > 0) descend(steps - 1);
    else climbed = 0;
  }

  public /*@ extract @*/ void left(int steps) { if (steps > 0) right(steps - 1); }

  public /*@ extract @*/ void right(int steps) { if (steps > 0) left(steps - 1); else climbed = 1; }
}

class Clients {
  //@ assignable stairs.climbed;
  //@ ensures stairs.climbed == 2;
  void withinTheBound(Stairs stairs) { stairs.climb(2); }

  void pastTheBound(Stairs stairs, Stairs other) {
    other.climbed = 4;
    stairs.climb(9);
    //@ assert stairs.climbed == 9;
    //@ assert other == stairs || other.climbed == 4; // fails: Assert
  }

  void deepFaultsAreFound(Stairs stairs) { stairs.stumble(0); }

  //@ normal_behavior assignable stairs.climbed; ensures stairs.climbed == 0;
  void byTheOrdinaryCase(Stairs stairs) { stairs.descend(9); }

  void mutual(Stairs stairs, int steps) {
    stairs.left(1);
    //@ assert stairs.climbed == 1;
    stairs.left(steps);
    //@ assert stairs.climbed == 1; // fails: Assert
  }
}
