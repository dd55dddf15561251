interface Bell { void ring(); }

class Gate {
  public boolean open;
  private int secret;

  /*@ public model_program {
    @   refining normal_behavior assignable open; ensures open;
    @   bell.ring();
    @ } @*/
  public void unlock(Bell bell, Bell spare) {
    //@ refining normal_behavior assignable open; ensures open;
    open = true;
    bell.ring();
  }

  //@ public model_program { secret = 1; } // error: private field secret cannot be named
  public void reveals() { secret = 1; }

  public /*@ extract @*/ void extractsASecret() {
    //@ refining normal_behavior ensures true;
    secret = 1;
    secret = 2; // error: private field secret cannot be named
  }

  public /*@ extract @*/ void assignsAParameter(int times) {
    //@ refining normal_behavior ensures true;
    times = 0; // error: cannot assign to its parameter times
  }

  public /*@ extract @*/ void nests() {
    //@ refining normal_behavior assignable open;
    {
      //@ refining normal_behavior assignable open; // error: cannot be nested
      open = true;
    }
  }

  //@ public model_program { normal_behavior assignable open; }
  public void lacksTheKeyword() {
    //@ normal_behavior assignable open; // error: must begin with 'refining'
    open = true;
  }

  //@ public model_program { open = true; }
  public void assertsUnseen() {
    open = true;
    //@ assert !open; // error: nothing would prove this assertion
  }

  public /*@ extract @*/ void returnsEarly(Bell bell) {
    //@ refining normal_behavior assignable \nothing;
    if (open) return; // error: may return only if nothing follows it
    bell.ring();
  }

  //@ public model_program { open = true; }
  public void shows() { open = true; }

  class Inner extends Gate {
    public void shows() {
      Gate.this.open = true; // error: does not match the model program of Gate.shows
    }
  }
}

class Renamed extends Gate {
  public void unlock(Bell chime, Bell other) {
    /*@ refining normal_behavior
      @   assignable this.open;
      @   ensures this.open; @*/
    { this.open = !false; }
    chime.ring();
  }
}

class OtherBell extends Gate {
  public void unlock(Bell bell, Bell spare) {
    //@ refining normal_behavior assignable open; ensures open;
    open = true;
    spare.ring(); // error: a call must be the same as the contract's
  }
}

class MayThrow extends Gate {
  public void unlock(Bell bell, Bell spare) {
    //@ refining assignable open; ensures open; // error: must repeat the contract's specification
    open = true;
    bell.ring();
  }
}

class Delegates extends Gate {
  public void unlock(Bell bell, Bell spare) {
    super.unlock(bell, spare); // error: must be met by a refining statement
  }
}

class Hides extends Gate {
  public boolean open;

  public void shows() {
    open = true; // error: does not match the model program of Gate.shows
  }
}

interface Ringing {
  //@ public model_program { bell.ring(); }
  void use(Bell bell);
}

class Silent {
  public void use(Bell bell) { } // error: a call of the contract has no counterpart
}

class Adapted extends Silent implements Ringing { }
