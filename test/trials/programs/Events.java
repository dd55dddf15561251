class Tally {
  int count;
}

void event Bumping {
  Tally tally;
  requires tally.count < 100
  assumes {
    next.invoke();
  }
  ensures true
}

class Doubler {
  when Bumping do twice;

  void twice(Bumping next) throws Throwable {
    next.invoke();
  }
}

void event Sharing {
  Tally tally;
  requires 0 < tally.count && tally.count < 100
  ensures true
}

class Sharer {
  when Sharing do badShare;

  void badShare(Sharing next) throws Throwable {
    int share = 100 / (next.tally().count - 42);
    next.invoke();
  }
}

class Events {
  //@ requires tally.count < 100;
  static void bump(Tally tally) {
    announce Bumping(tally) {
      tally.count = 0;
    }
  }
}
