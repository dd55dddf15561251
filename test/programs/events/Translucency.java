// What an announcer learns from an assumes block, and what it must not.
class Box {
  int size;
  int label;
  /*@ nullable @*/ Box inner;
}

void event Once {
  Box box;
  assumes {
    assignable box.label;
    next.invoke();
    assignable box.label;
  }
}

void event Optional {
  Box box;
  assumes { either { next.invoke(); } or { } }
}

void event Guarded {
  Box box;
  assumes {
    if (box.label == 0) return;
    next.invoke();
  }
}

void event Twice {
  Box box;
  assumes { next.invoke(); if (box.label > 0) next.invoke(); }
}

void event Looping {
  Box box;
  assumes { while (box.label > 0) next.invoke(); }
}

void event ShortCircuit {
  Box box;
  assumes { boolean done = box.label > 0 || announce Asked(box) { next.invoke(); return true; }; }
}

boolean event Asked { Box box; }

void event ChangesInput {
  Box box;
  assumes { box.label = 7; next.invoke(); }
}

void event ChangesOutput {
  Box box;
  assumes { next.invoke(); assignable box.size; }
}

void event Wandering {
  Box box;
  assumes {
    next.invoke();
    if (box.inner != null) box.inner = box.inner.inner;
    assignable box.inner.size;
  }
}

void event Unframed {
  Box box;
  assumes { next.invoke(); establishes true; }
}

void event OneSlot {
  int[] slots;
  requires slots.length == 2
  assignable slots[*]
  assumes { next.invoke(); slots[0] = 0; }
}

void event Risky throws IllegalStateException {
  Box box;
  assumes { try { next.invoke(); } catch (IllegalStateException ignored) { } }
}

int event Relayed {
  Box box;
  assumes { int answer = next.invoke(); assignable box.label; return answer; }
}

int event Rewritten {
  Box box;
  assumes { int answer = next.invoke(); assignable answer; return answer; }
}

int event Open {
  Box box;
  assumes { next.invoke(); }
}

void event Narrower extends Once {
  assumes {
    assignable box.label;
    next.invoke();
    assignable box.label, box.size;
  }
}

void event Plain { Box box; }

void event BelowPlain extends Plain {
  assumes { next.invoke(); }
}

void event BelowOnce extends Once {
  assumes { assignable box.label; next.invoke(); assignable box.label; }
}

class Announcer {
  void effectIsKnown(Box box, Box other) {
    box.size = 1;
    int runs = 0;
    announce Once(box) { box.size++; runs++; }
    //@ assert box.size == 2 && runs == 1;
    //@ assert box.label == \old(box.label); // fails: Assert
  }

  void bodyReadsWhatIsHidden(Box box) {
    box.label = 1;
    announce Once(box) { box.size = box.label; }
    //@ assert box.size == 1; // fails: Assert
  }

  void aliasOfTheContext(Box box, Box other) {
    announce Once(box) { other.label = 1; }
    //@ assert other != box ==> other.label == 1;
    //@ assert other.label == 1; // fails: Assert
  }

  void atMostOnce(Box box) {
    int runs = 0;
    announce Optional(box) { runs++; }
    //@ assert runs == 0 || runs == 1;
    //@ assert runs == 1; // fails: Assert
  }

  void earlyReturn(Box box) {
    boolean ran = false;
    announce Guarded(box) { ran = true; }
    //@ assert ran; // fails: Assert
  }

  void twice(Box box) {
    boolean ran = false;
    announce Twice(box) {
      //@ assert !ran; // fails: Assert by body
      ran = true;
    }
  }

  void looping(Box box) {
    boolean ran = false;
    announce Looping(box) {
      //@ assert !ran; // fails: Assert by body
      ran = true;
    }
  }

  void conditionally(Box box) {
    boolean ran = false;
    announce ShortCircuit(box) { ran = true; }
    //@ assert ran; // fails: Assert
  }

  void input(Box box) {
    box.label = 1;
    announce ChangesInput(box) {
      //@ assert box.label == 1; // fails: Assert by body
    }
  }

  void output(Box box) {
    box.label = 1;
    announce ChangesOutput(box) {
      //@ assert box.label == 1;
      box.size = 1;
    }
    //@ assert box.size == 1; // fails: Assert
  }

  //@ requires box.inner != null && other != box && other != box.inner && other != box.inner.inner;
  void eachHandlerGoesFurther(Box box, Box other) {
    announce Wandering(box) { other.size = 1; other.label = 1; }
    //@ assert other.label == 1;
    //@ assert other.size == 1; // fails: Assert
  }

  void localsOutliveAnyHiddenCode(Box box) {
    int local = 0;
    announce Unframed(box) { box.size = 1; local = 1; }
    //@ assert local == 1;
    //@ assert box.size == 1; // fails: Assert
  }

  //@ requires slots.length == 2;
  void elements(int[] slots) {
    int[] mine = {5};
    announce OneSlot(slots) { slots[0] = 1; }
    //@ assert mine[0] == 5;
    //@ assert slots[0] == 1; // fails: Assert
  }

  void swallowed(Box box) {
    boolean finished = false;
    announce Risky(box) {
      if (box.size < 0) throw new IllegalStateException();
      finished = true;
    }
    //@ assert finished; // fails: Assert
  }

  void results(Box box) {
    int relayed = announce Relayed(box) { return 3; };
    //@ assert relayed == 3;
    int rewritten = announce Rewritten(box) { return 3; };
    //@ check rewritten == 3; // fails: Assert
    int open = announce Open(box) { return 3; };
    //@ check open == 3; // fails: Assert
  }

  void subtypes(Box box) {
    announce BelowOnce(box) { box.size = 1; }
    //@ check box.size == 1;
    announce Narrower(box) { box.size = 1; }
    //@ check box.size == 1; // fails: Assert
    announce BelowPlain(box) { box.size = 1; }
    //@ check box.size == 1; // fails: Assert
  }

  void inALoop(Box box) {
    box.size = 0;
    //@ loop_invariant 0 <= i && i <= 5 && box.size == i;
    for (int i = 0; i < 5; i++) announce Once(box) { box.size++; }
    //@ assert box.size == 5;
    //@ assert box.label == \old(box.label); // fails: Assert
  }
}
