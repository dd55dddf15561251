class Account {
  public int balance;
  public int version;
  //@ public invariant balance >= 0;
  //@ public constraint version >= \old(version);

  public /*@ extract @*/ void set(int amount) {
    //@ refining normal_behavior assignable balance; ensures balance == amount;
    balance = amount;
  }

  public /*@ extract @*/ void rewind() { version = 0; }

  public /*@ extract @*/ void breaksAnother(Account other) {
    //@ refining normal_behavior assignable other.balance; // fails: InvariantExit
    other.balance = -1;
  }

  /*@ public normal_behavior requires other != this; assignable other.balance;
    @ also public model_program {
    @   other.balance = -1;
    @   normal_behavior assignable \nothing; // fails: InvariantEntrance
    @   other.balance = 0;
    @ } @*/
  public void meanwhile(Account other) {
    other.balance = -1;
    //@ refining normal_behavior assignable \nothing;
    { }
    other.balance = 0;
  }
}

class Clients {
  void keeps(Account account) { account.set(1); }

  void breaks(Account account) {
    account.set(-1); // fails: InvariantExit
  }

  void breaksTheConstraint(Account account) {
    account.rewind(); // fails: Constraint
  }

  //@ requires one != two;
  void refiningCodeCountsOnOtherObjects(Account one, Account two) { one.meanwhile(two); }
}

class Named {
  public String name;

  Named() {
    measure(); // fails: NullField
    name = "named";
  }

  public final /*@ extract @*/ void measure() {
    //@ refining normal_behavior assignable \nothing;
    name.length();
  }
}
