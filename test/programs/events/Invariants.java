// Handlers and bodies are callbacks: every object is in order whenever one starts or ends.
class Range {
  int low;
  int high;
  //@ invariant low <= high;

  void announcesWhileBroken() {
    low = 1;
    high = 0;
    announce Ticked(); // fails: InvariantEntrance by announcer
    high = low;
  }

  void bodyCountsOnIt() {
    announce Moved(this) {
      //@ assert low <= high;
      low = high;
    }
    //@ assert low <= high;
  }

  void bodyBreaksIt() {
    announce Moved(this) { low = 1; high = 0; } // fails: InvariantExit by body
  }

  private /*@ helper @*/ void fromAHelper() {
    announce Ticked(); // fails: InvariantEntrance by announcer
  }
}

void event Ticked { }

void event Moved { Range range; }

void event Hidden {
  Range range;
  assumes { establishes true; next.invoke(); establishes true; }
}

void event Listed { String[] names; }

class Watcher {
  int depth;
  //@ invariant depth >= 0;

  when Moved do countsOnThem;
  when Moved do breaksTheContext;
  when Hidden do invokesWhileBroken;
  when Hidden do endsBroken;
  when Ticked do trustsItsField;
  when Listed do clears;
  when Listed do reads;

  void countsOnThem(Moved next) {
    //@ assert depth >= 0 && range.low <= range.high;
    next.invoke();
    //@ assert depth >= 0 && range.low <= range.high;
  }

  void breaksTheContext(Moved next) { // fails: InvariantExit by handler
    range.low = 1;
    range.high = 0;
  }

  void invokesWhileBroken(Hidden next) {
    refining establishes true { depth = -1; }
    next.invoke(); // fails: InvariantEntrance by handler
    refining establishes true { depth = 0; }
  }

  void endsBroken(Hidden next) { // fails: InvariantExit by handler
    refining establishes true { }
    next.invoke();
    refining establishes true { depth = -1; }
  }

  void trustsItsField(Ticked next) {
    depth = 1;
    next.invoke();
    //@ assert depth == 1; // fails: Assert by handler
  }

  void clears(Listed next) {
    if (names.length > 0) names[0] = null;
    next.invoke(); // fails: NullElement by handler
  }

  void reads(Listed next) {
    next.invoke();
    if (names.length > 0) names[0].length();
  }
}

class Early {
  Range range;
  int rate;
  //@ invariant rate > 0;

  Early(Range range) {
    this.range = range;
    rate = 1;
    register(this);
  }

  Early(Range range, int given) {
    this.range = range;
    register(this); // fails: InvariantEntrance
    rate = 1;
  }

  Early() {
    rate = 1;
    register(this); // fails: NullField
    range = new Range();
  }

  Early(Range range, boolean announces) {
    this.range = range;
    rate = 1;
    register(this);
    rate = 0;
    announce Ticked(); // fails: InvariantEntrance by announcer
    rate = 1;
  }

  Early(int unseen) {
    announce Ticked();
    range = new Range();
    rate = 1;
  }

  void registersNull(/*@ nullable @*/ Early other) {
    Early same = register(this);
    //@ assert same == this;
    register(other); // fails: PossiblyNullValue
  }
}

class Base {
  Base() {
    register(this); // fails: NullField
  }
}

class Derived extends Base {
  String name = "derived";
}

class Settings {
  static {
    announce Ticked(); // fails: StaticInit by announcer
  }

  static String title = "settings";
}
