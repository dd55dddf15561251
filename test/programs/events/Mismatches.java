class Door { int code; boolean open; Door twin = new Door(); }

void event Opened {
  Door door;
  Door other;
  assumes {
    next.invoke();
    requires door.code > 0 assignable door.open ensures door.open;
  }
}

class Straight {
  when Opened do spelledOtherwise;
  when Opened do noInvoke;
  when Opened do noRefining;
  when Opened do missing;
  when Opened do leftover;
  when Opened do weaker;
  when Opened do widerFrame;
  when Opened do swapped;
  when Opened do hiddenInvoke;

  void spelledOtherwise(Opened rest) {
    { invoke(rest); }
    refining requires old(rest.door().code) > 0 && true assignable rest.door.open ensures (door.open) { door.open = true; }
  }

  void noInvoke(Opened rest) {
    refining requires door.code > 0 assignable door.open ensures door.open { } // error: the contract has an invoke here
  }

  void noRefining(Opened rest) {
    rest.invoke();
    door.open = true; // error: must be met by a refining statement
  }

  void missing(Opened rest) { // error: a specification statement of the contract has no counterpart
    rest.invoke();
  }

  void leftover(Opened rest) {
    rest.invoke();
    refining requires door.code > 0 assignable door.open ensures door.open { }
    door.open = false; // error: the contract has nothing more here
  }

  void weaker(Opened rest) {
    rest.invoke();
    refining requires door.code > 1 assignable door.open ensures door.open { } // error: must repeat the contract's specification
  }

  void widerFrame(Opened rest) {
    rest.invoke();
    refining requires door.code > 0 ensures door.open { } // error: must repeat the contract's specification
  }

  void swapped(Opened rest) {
    rest.invoke();
    refining requires other.code > 0 assignable door.open ensures door.open { } // error: must repeat the contract's specification
  }

  void hiddenInvoke(Opened rest) {
    rest.invoke();
    refining requires door.code > 0 assignable door.open ensures door.open {
      announce Opened(door, other) { rest.invoke(); } // error: an invoke must not be hidden
    }
  }
}

void event Shaped {
  Door door;
  assumes {
    int first = door.code;
    int second = door.code;
    while (first > 0) {
      establishes true;
      either { next.invoke(); } or { first = second; }
    }
  }
}

class Shapes {
  when Shaped do otherType;
  when Shaped do swappedLocals;
  when Shaped do returnsEarly;
  when Shaped do breaks;
  when Shaped do effectInGuard;
  when Shaped do branchesSwapped;

  void otherType(Shaped next) {
    long a = door.code; // error: a declaration must be the same
  }

  void swappedLocals(Shaped next) {
    int a = door.code;
    int b = door.code;
    while (b > 0) { } // error: a loop must be the same
  }

  void returnsEarly(Shaped next) {
    int a = door.code;
    int b = door.code;
    while (a > 0) {
      refining establishes true { if (door.open) return; } // error: may return only if nothing follows it
      next.invoke();
    }
  }

  void breaks(Shaped next) {
    int a = door.code;
    int b = door.code;
    while (a > 0) {
      refining establishes true { if (door.open) break; } // error: a jump must not leave
      next.invoke();
    }
  }

  boolean toggles() { return true; }

  void effectInGuard(Shaped next) {
    int a = door.code;
    int b = door.code;
    while (a > 0) {
      refining establishes true { for (;;) break; }
      if (toggles()) next.invoke(); else a = b; // error: must have no side effect
    }
  }

  void branchesSwapped(Shaped next) {
    int a = door.code;
    int b = door.code;
    while (a > 0) {
      refining establishes true { }
      if (door.open) a = b; else next.invoke(); // error: an invoke must be the same
    }
  }
}

class Sensor {
  //@ requires false; assignable \nothing;
  boolean reads() { return true; }
}

class Counting extends Sensor {
  int reads;

  //@ also requires true; assignable reads;
  boolean reads() { return true; }
}

void event Sensed { Sensor sensor; assumes { either { next.invoke(); } or { } } }

class Sensing {
  when Sensed do overrideWrites;

  void overrideWrites(Sensed next) {
    if (sensor instanceof Counting && sensor.reads()) next.invoke(); // error: must have no side effect
  }
}

void event Haunted {
  Door door;
  assumes {
    //@ ghost int before = door.code;
    establishes door.code == old(before);
  }
}

class Ghosts {
  //@ static ghost int count;

  when Haunted do otherValue;
  when Haunted do setsIt;
  when Haunted do setsAField;

  void otherValue(Haunted next) {
    //@ ghost int before = 5;
    refining establishes door.code == old(before) { door.code = 5; } // error: must repeat the contract's specification
  }

  void setsIt(Haunted next) {
    //@ ghost int before = door.code;
    //@ set before = 5; // error: must be met by a refining statement
    refining establishes door.code == old(before) { door.code = 5; }
  }

  void setsAField(Haunted next) {
    //@ ghost int before = door.code;
    refining establishes door.code == old(before) { }
    //@ set count = 1; // error: the contract has nothing more here
  }
}

void event Announcing {
  Door door;
  assumes { announce Shaped(door) { next.invoke(); } }
}

class Announcements {
  when Announcing do otherEvent;
  when Announcing do otherArgument;
  when Announcing do otherBody;

  void otherEvent(Announcing next) {
    announce Haunted(door) { next.invoke(); } // error: an announcement must be the same
  }

  void otherArgument(Announcing next) {
    announce Shaped(door.twin) { next.invoke(); } // error: an announcement must be the same
  }

  void otherBody(Announcing next) {
    announce Shaped(door) { next.invoke(); next.invoke(); } // error: the contract has nothing more here
  }
}

class Parent {
  when Announcing do run;

  void run(Announcing next) { announce Shaped(door) { next.invoke(); } }

  void callsAHandler() {
    run(null); // error: cannot be called
  }
}

class Child extends Parent {
  void run(Announcing next) {
    next.invoke(); // error: handler Child.run does not refine
  }
}

void event General {
  assumes { next.invoke(); next.invoke(); } // error: the assumes block of General does not refine that of its subtype
}

void event Special extends General {
  assumes { next.invoke(); }
}

void event LoopFrame {
  Door door;
  assumes {
    //@ loop_modifies door.open;
    while (!door.open) establishes true; // error: needs one of its own
  }
}
