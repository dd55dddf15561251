class Tap {
  int flow;

  void quiet() { flow = 0; }

  void noisy() { if (flow < 0) throw new IllegalArgumentException(); }

  void fatal() { if (flow < 0) throw new Error(); }

  void announces() { announce Leaked(); }

  //@ signals_only IllegalStateException;
  void declared() { if (flow < 0) throw new IllegalStateException(); }
}

interface Unknown { void run(); }

class Jam extends Exception {}

void event Leaked throws IllegalStateException { }

void event Opened {
  Tap tap;
}

void event Strained throws IllegalStateException, Jam {
  Tap tap;
  requires tap.flow >= 0
  ensures tap.flow >= 0
}

void event Recovering throws IllegalStateException { // fails: Postcondition by event
  Tap tap;
  assumes {
    try { establishes tap.flow == 0; } catch (IllegalStateException e) { }
  }
  ensures tap.flow == 0
}

void event Throwing {
  assumes { throw new IllegalStateException(); } // fails: ExceptionList by event
}

void event Choosing {
  Tap tap;
  assumes {
    try {
      either { tap.flow = 1; } or { tap.flow = 2; }
    } catch (ArithmeticException e) {
      tap.flow = 0;
    }
  }
  ensures tap.flow > 0
}

void event Either {
  Tap tap;
  assumes { either { next.invoke(); } or { } }
}

class Handlers {
  when Opened do undeclared;
  when Opened do callsQuiet;
  when Opened do callsNoisy;
  when Strained do declared;
  when Strained do swallows;
  when Strained do repairs;
  when Choosing do throwsIntoCatch;
  when Either do divides;

  void undeclared(Opened next) throws Throwable {
    throw new Jam(); // fails: ExceptionList by handler
  }

  void callsQuiet(Opened next) throws Throwable { tap.quiet(); }

  void callsNoisy(Opened next) throws Throwable {
    tap.noisy(); // fails: ExceptionList by handler
  }

  void declared(Strained next) throws Throwable {
    if (tap.flow > 9) throw new Jam();
    next.invoke();
  }

  void swallows(Strained next) throws Throwable { // fails: Postcondition by handler
    try { next.invoke(); } catch (Jam e) { }
  }

  void repairs(Strained next) throws Throwable {
    try { next.invoke(); } catch (Throwable e) { tap.flow = 0; }
  }

  void throwsIntoCatch(Choosing next) { // fails: Postcondition by handler
    try {
      if (10 / tap.flow > 1) { tap.flow = 1; } else { tap.flow = 2; }
    } catch (ArithmeticException e) {
      tap.flow = 0;
    }
  }

  void divides(Either next) {
    if (10 / tap.flow > 1) next.invoke(); // fails: PossiblyDivideByZero by handler
  }
}

class Announcer {
  //@ normal_behavior requires true;
  void nothingEscapes(Tap tap, Unknown unknown) {
    announce Opened(tap) { tap.quiet(); unknown.run(); }
  }

  void errorsCountToo(Tap tap) {
    announce Opened(tap) { tap.fatal(); } // fails: ExceptionList by body
  }

  void aCalleeThatAnnounces(Tap tap) {
    announce Opened(tap) { tap.announces(); } // fails: ExceptionList by body
  }

  void catchingDoesNotExcuseTheBody(Tap tap) {
    try {
      announce Opened(tap) { tap.declared(); } // fails: ExceptionList by body
    } catch (IllegalStateException e) { }
  }

  //@ normal_behavior requires tap.flow >= 0;
  void mayEscape(Tap tap) {
    announce Strained(tap); // fails: ExceptionalPostcondition
  }

  //@ normal_behavior requires tap.flow >= 0;
  void onlyTheDeclaredTypes(Tap tap) {
    int step = 0;
    try {
      announce Strained(tap) { step = 1; if (tap.flow > 5) throw new Jam(); }
    } catch (IllegalStateException | Jam e) {
      //@ check tap.flow >= 0; // fails: Assert
      //@ check step == 0; // fails: Assert
    }
  }
}
