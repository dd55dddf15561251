// The situations of Sánchez and Leavens's particle example, each beside a wrong variant.
class Bead {
  private /*@ spec_public @*/ int position;

  //@ assignable \nothing;
  //@ ensures \result == position;
  int position() { return position; }

  //@ assignable position;
  //@ ensures position() == target;
  void moveTo(int target) { position = target; }

  //@ assignable position;
  //@ ensures position() == target;
  void missTarget(int target) { position = 0; } // fails: Postcondition
}

void event Sliding {
  Bead bead;
  relies requires true
         ensures bead.position() >= old(bead.position())
  requires true
  assumes {
    next.invoke();
    if (bead.position() < 0) { establishes bead.position() == 0; }
  }
  ensures bead.position() >= 0
}

void event SlidingInBounds {
  Bead bead;
  relies requires bead.position() < 1000
         ensures bead.position() >= old(bead.position())
  requires true
  assumes {
    next.invoke();
    if (bead.position() < 0) { establishes bead.position() == 0; }
  }
  ensures bead.position() >= 0
}

class Stopper {
  when Sliding do stop;
  when Sliding do overshoot;

  void stop(Sliding next) throws Throwable {
    next.invoke();
    if (next.bead().position() < 0) {
      refining establishes next.bead().position() == 0 { next.bead().moveTo(0); }
    }
  }

  void overshoot(Sliding next) throws Throwable {
    next.invoke();
    if (next.bead().position() < 0) {
      refining establishes next.bead().position() == 0 { next.bead().moveTo(1); } // fails: Postcondition by handler
    }
  }
}

class Abacus {
  static void installUnframed() { register(new Stopper()); }

  //@ assignable \nothing;
  static void install() { register(new Stopper()); }

  void asPublished(Bead bead) {
    bead.moveTo(1);
    installUnframed();
    announce Sliding(bead) { // fails: Postcondition by body
      bead.moveTo(bead.position() + 1); // fails: ArithmeticOperationRange by body
    }
    //@ assert bead.position() >= 0; // fails: Assert
  }

  /*@ code_bigint_math @*/ void withUnboundedIntegers(Bead bead) {
    bead.moveTo(1);
    install();
    announce Sliding(bead) { bead.moveTo(bead.position() + 1); }
    //@ assert bead.position() >= 0;
  }

  void withABoundInRelies(Bead bead) {
    bead.moveTo(1);
    install();
    announce SlidingInBounds(bead) { bead.moveTo(bead.position() + 1); }
    //@ assert bead.position() >= 0;
  }
}
