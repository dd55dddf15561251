// The copy rule: a call is verified as the callee's model program.
class Meter {
  public int reading;
  public int peak;

  /*@ public model_program {
    @   normal_behavior requires 0 < step && reading < 100 && step < 100; assignable reading;
    @     ensures reading == \old(reading) + step;
    @   if (reading > peak) peak = reading;
    @   return reading;
    @ } @*/
  public int advance(int step) {
    //@ refining normal_behavior requires 0 < step && reading < 100 && step < 100; assignable reading;
    //@   ensures reading == \old(reading) + step;
    reading += step;
    if (reading > peak) peak = reading;
    return reading;
  }

  public /*@ extract @*/ int share(int parts) {
    return peak / parts; // fails: PossiblyDivideByZero
  }

  public /*@ extract @*/ int locals() {
    int kept = 1;
    int changed = 1;
    //@ refining normal_behavior assignable changed; ensures changed > \old(changed) || \old(changed) > 9;
    if (changed <= 9) changed++;
    //@ assert kept == 1;
    return changed;
  }

  public /*@ extract @*/ int unframed() {
    int kept = 1;
    //@ refining normal_behavior ensures true;
    { }
    return kept;
  }

  public /*@ extract @*/ int hiddenResult() {
    //@ refining normal_behavior assignable \nothing; ensures \result > 0;
    return 7;
  }

  public /*@ extract @*/ Object rebinds(Object given) {
    if (given instanceof Meter meter) {
      //@ refining normal_behavior assignable meter; ensures meter != null;
      meter = this;
      return meter;
    }
    return given;
  }

  public /*@ extract @*/ void rejects(int value) {
    if (value < 0) throw new IllegalArgumentException();
    //@ refining assignable peak; ensures peak == value;
    peak = value;
  }

  public /*@ extract @*/ static int sum(int[] values) {
    int seen = 0;
    //@ loop_invariant 0 <= i && i <= values.length && seen == i;
    for (int i = 0; i < values.length; i++) seen++;
    return seen;
  }
}

class Clients {
  //@ requires meter.reading == 5 && meter.peak == 6;
  //@ assignable meter.reading, meter.peak;
  void strong(Meter meter) {
    int step = 9;
    int reading = meter.advance(2);
    //@ assert reading == 7 && meter.peak == 7 && step == 9;
    //@ assert meter.peak == 6; // fails: Assert
  }

  //@ requires meter.reading == 5;
  void copiedChecksAreTheCallers(Meter meter) {
    meter.share(2);
    meter.share(meter.reading - 5);
  }

  void localsChangeOnlyIfListed(Meter meter) {
    int changed = meter.locals();
    //@ check changed > 1;
    //@ check changed == 2; // fails: Assert
    int kept = meter.unframed();
    //@ check kept == 1; // fails: Assert
  }

  void results(Meter meter) {
    int result = meter.hiddenResult();
    //@ check result > 0;
    //@ check result == 7; // fails: Assert
    Object same = meter.rebinds(meter);
    //@ check same == meter; // fails: Assert
  }

  void exceptions(Meter meter) {
    try {
      meter.rejects(-1);
      //@ unreachable;
    } catch (IllegalArgumentException expected) { }
    try {
      meter.rejects(1);
      //@ assert meter.peak == 1;
    } catch (RuntimeException allowedByDefault) {
      //@ assert false; // fails: Assert
    }
  }

  //@ normal_behavior requires true;
  void duringAnEvent(Meter meter) {
    announce Read() { meter.locals(); }
  }

  void loops() {
    int count = Meter.sum(new int[3]);
    //@ assert count == 3;
  }
}

void event Read { }

class Framed {
  public int level;

  public /*@ extract @*/ void reset() {
    level = 0; // fails: Assignable
  }

  //@ assignable \nothing;
  void copiedWritesAreTheCallers() { reset(); }
}

class Refinements {
  public int level;
  public int other;

  public /*@ extract @*/ void fromItsPreconditionAlone() {
    level = 1;
    //@ refining normal_behavior assignable other; ensures other == 1; // fails: Postcondition
    other = level;
  }

  public /*@ extract @*/ void beyondItsFrame() {
    //@ refining normal_behavior assignable other;
    level = 1; // fails: Assignable
  }

  public /*@ extract @*/ void unlistedLocal() {
    int local = 0;
    //@ refining normal_behavior assignable other;
    local = 1; // fails: Assignable
  }

  public /*@ extract @*/ void throwsUnderNormalBehavior() {
    //@ refining normal_behavior assignable other;
    throw new IllegalStateException(); // fails: ExceptionalPostcondition
  }

  //@ assignable other;
  void quiet() { other = 0; }

  //@ assignable other;
  void noisy() { throw new IllegalStateException(); }

  public /*@ extract @*/ void calls() {
    //@ refining normal_behavior assignable other;
    quiet();
    //@ refining normal_behavior assignable other;
    noisy(); // fails: ExceptionalPostcondition
  }

  void outsideAModelProgram() {
    level = 1;
    //@ refining normal_behavior assignable other; ensures other == 1;
    other = level;
    //@ refining normal_behavior requires level == 2; assignable other; // fails: Precondition
    other = 0;
  }
}

class Fatal {
  public /*@ extract @*/ void hides(boolean isDoomed) {
    //@ refining assignable \nothing;
    if (isDoomed) throw new Error();
  }

  void catches() {
    try {
      hides(true);
    } catch (Error thrown) {
      //@ assert false; // fails: Assert
    }
  }
}
