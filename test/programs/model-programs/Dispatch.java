// Dynamic types, inheritance, and model programs beside ordinary cases.
class Lamp {
  public int brightness;

  //@ public normal_behavior assignable brightness;
  public void adjust() { brightness = 1; }

  public /*@ extract @*/ void switchOn() {
    //@ refining normal_behavior assignable brightness; ensures brightness == 0;
    brightness = 0;
    adjust();
  }
}

class BrightLamp extends Lamp {
  //@ also public normal_behavior assignable brightness; ensures brightness == 9;
  public void adjust() { brightness = 9; }
}

class DimLamp extends Lamp {
  public /*@ extract @*/ void adjust() { brightness = 2; }

  public void switchOn() {
    //@ refining normal_behavior assignable brightness; ensures brightness == 0; // fails: Postcondition
    brightness = 1;
    this.adjust();
  }
}

class Lamps {
  void byCreation() {
    Lamp lamp = new BrightLamp();
    lamp.switchOn();
    //@ assert lamp.brightness == 9;
  }

  //@ requires lamp instanceof DimLamp;
  void byPrecondition(Lamp lamp) {
    lamp.switchOn();
    //@ assert lamp.brightness == 2;
  }

  void unknown(Lamp lamp) {
    lamp.switchOn();
    //@ assert lamp.brightness == 1 || lamp.brightness == 2 || lamp.brightness == 9; // fails: Assert
  }
}

class Both {
  public int count;

  /*@ public normal_behavior requires count < 10; assignable count; ensures count <= 10;
    @ also public model_program { count = count + 1; } @*/
  public void bump() { count = count + 1; }

  /*@ public normal_behavior requires true; ensures count > 0;
    @ also public model_program { count = 0; } @*/
  public void owesItsOrdinaryCase() { count = 0; } // fails: Postcondition

  /*@ public behavior requires true; assignable \nothing; signals_only ArithmeticException;
    @ also public model_program { return 10 / by; } @*/
  public int divide(int by) { return 10 / by; }

  //@ requires count == 3 || count == 30;
  //@ ensures count == \old(count) + 1;
  void eitherCase() { bump(); }

  //@ normal_behavior requires true;
  void providedForIsNotRuledOut() {
    divide(0); // fails: ExceptionalPostcondition
  }
}

// Some calls are never copied, so these methods are verified in full.
interface Task { void run(int by); }

class NotOnlyCopied implements Task {
  public int value;

  public /*@ extract @*/ NotOnlyCopied(int by) {
    value = 10 / by; // fails: PossiblyDivideByZero
  }

  public /*@ extract @*/ void run(int by) {
    value = 10 / by; // fails: PossiblyDivideByZero
  }

  public /*@ extract pure @*/ int writes() {
    return value = 1; // fails: Assignable
  }

  //@ private model_program { value = 10 / by; }
  public void secret(int by) {
    value = 10 / by; // fails: PossiblyDivideByZero
  }

  //@ public model_program { choose { value = 1; } or { value = 2; } }
  public void chooses(int by) {
    if (10 / by > 1) value = 1; // fails: PossiblyDivideByZero
    else value = 2;
  }
}
