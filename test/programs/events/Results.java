class Item { int price; }

int event Quoted {
  Item item;
  relies ensures \result >= 10
  requires true
  assumes {
    int quote = next.invoke();
    requires quote >= 0 ensures 0 <= \result && \result <= old(quote);
  }
  ensures \result >= 0
}

int event Unsaid { // fails: Postcondition by event
  assumes { next.invoke(); establishes true; }
  ensures \result >= 0
}

int event Counted { assumes { next.invoke(); } }

Item event Found { Item hint; }

/*@ nullable @*/ Item event Sought { Item hint; }

class Handlers {
  when Quoted do halves;
  when Quoted do raises;
  when Counted do passesOn;
  when Found do loses;
  when Found do uses;
  when Sought do misuses;

  int halves(Quoted next) {
    int offer = next.invoke();
    refining requires offer >= 0 ensures 0 <= \result && \result <= old(offer) { return offer / 2; }
  }

  int raises(Quoted next) {
    int offer = next.invoke();
    refining requires offer >= 0 ensures 0 <= \result && \result <= old(offer) { return 10; } // fails: Postcondition by handler
  }

  int passesOn(Counted next) { return next.invoke(); }

  /*@ nullable @*/ Item loses(Found next) {
    return null; // fails: PossiblyNullReturn by handler
  }

  Item uses(Found next) {
    Item found = invoke(next);
    found.price = 1;
    return found;
  }

  Item misuses(Sought next) {
    next.invoke().price = 1; // fails: PossiblyNullDeReference by handler
    return hint;
  }
}

class Announcer {
  //@ ensures \result >= 0;
  int asAStatement(Item item) {
    announce Quoted(item) { return 12; }
  }

  //@ ensures \result >= 10;
  int handlersDecide(Item item) {
    return announce Quoted(item) { return 12; }; // fails: Postcondition
  }

  int bodyOwesItsResult(Item item) {
    return announce Quoted(item) { return 9; }; // fails: Postcondition by body
  }

  void returnEndsOnlyTheBody(Item item) {
    announce Quoted(item) { return 12; }
    //@ assert false; // fails: Assert
  }

  void nullResult(Item item) {
    Item found = announce Found(item) { return null; }; // fails: PossiblyNullReturn by body
  }

  void noResult(Item item) {
    announce Sought(item);
    announce Found(item); // fails: PossiblyNullReturn by body
  }
}

int event Polled { assignable \nothing }

class Poller {
  /*@ pure @*/ int poll() { return announce Polled() { return 1; }; }

  void registeringChangesTheAnswer() {
    int before = poll();
    register(new Object() {
      when Polled do answer;

      int answer(Polled next) { return 2; }
    });
    int after = poll();
    //@ assert before == after; // fails: Assert
  }
}
