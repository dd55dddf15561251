class Cell {
  int value;
  int mark;
  /*@ nullable @*/ Cell link;
}

void event Written {
  Cell cell;
  assignable cell.value
}

void event Anything { Cell cell; }

void event Followed {
  Cell cell;
  assignable cell.link, cell.link.value
}

void event Overreaching {
  Cell cell;
  assignable cell.value
  assumes {
    cell.mark = 1; // fails: Assignable by event
    assignable cell.mark; // fails: Assignable by event
  }
}

void event Remembering {
  Cell cell;
  relies ensures true
  assumes {
    int kept = cell.value;
    int spare = 0;
    assignable spare, cell.mark;
    next.invoke();
    cell.value = kept;
  }
  ensures cell.value == old(cell.value)
}

void event Forgetting { // fails: Postcondition by event
  Cell cell;
  relies ensures true
  assumes {
    int kept = cell.value;
    establishes true;
    cell.value = kept;
  }
  ensures cell.value == old(cell.value)
}

void event Matching {
  Object subject;
  assumes {
    if (subject instanceof Cell cell) {
      establishes true;
      //@ assert cell == subject; // fails: Assert by event
    }
  }
}

class Handlers {
  int seen;

  when Written do ownField;
  when Written do freshObject;
  when Written do nested;
  when Written do registering;
  when Followed do redirects;
  when Remembering do unlistedLocal;

  void ownField(Written next) {
    seen = 1; // fails: Assignable by handler
    next.invoke();
  }

  void freshObject(Written next) {
    Cell scratch = new Cell();
    scratch.mark = 1;
    next.invoke();
    //@ assert scratch.mark == 1 && cell.mark == \old(cell.mark);
    cell.value = scratch.mark;
  }

  void nested(Written next) {
    announce Written(cell) { next.invoke(); }
    announce Anything(cell); // fails: Assignable by announcer
  }

  void registering(Written next) {
    unregister(this);
    register(this);
  }

  void redirects(Followed next) {
    if (cell.link == null) return;
    cell.link = cell.link.link;
    next.invoke(); // fails: Assignable by handler
  }

  void unlistedLocal(Remembering next) {
    int kept = cell.value;
    int spare = 0;
    refining assignable spare, cell.mark { spare = 1; kept = 0; } // fails: Assignable by handler
    next.invoke();
    cell.value = kept;
  }
}

class Announcer {
  //@ assignable cell.value;
  void within(Cell cell, Cell other) {
    int untouched = 1;
    int assigned = 1;
    announce Written(cell) {
      //@ assert cell.mark == \old(cell.mark) && untouched == 1;
      assigned = 2;
    }
    //@ assert untouched == 1 && (other != cell ==> other.value == \old(other.value));
    //@ check assigned == 1 || assigned == 2; // fails: Assert
    //@ check cell.value == \old(cell.value); // fails: Assert
  }

  //@ assignable cell.value;
  void beyond(Cell cell, Cell other) {
    announce Written(other); // fails: Assignable by announcer
    announce Anything(cell); // fails: Assignable by announcer
  }

  /*@ pure @*/ void pure(Cell cell) {
    announce Written(new Cell());
    announce Written(cell); // fails: Assignable by announcer
  }

  void bodyWrites(Cell cell) {
    Cell earlier = new Cell();
    announce Written(cell) {
      Cell own = new Cell();
      own.mark = 1;
      earlier.mark = 1; // fails: Assignable by body
    }
  }

  void bodyStartsAnywhere(Cell cell) {
    cell.value = 1;
    announce Written(cell) {
      //@ assert cell.value == 1; // fails: Assert by body
    }
  }

  //@ requires first != second;
  void argumentsAreValues(Cell first, Cell second) {
    Cell target = first;
    announce Written(target) {
      target = second;
      target.value = 1; // fails: Assignable by body
    }
  }
}
