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

class Events {
  //@ requires tally.count < 100;
  static void bump(Tally tally) {
    announce Bumping(tally) {
      tally.count = 0;
    }
  }
}
