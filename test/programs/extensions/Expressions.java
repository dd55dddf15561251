// options: {"keys": ["MINE"]}
class Expressions {
  //@ ensures \exception == null;
  //@ signals (Exception e) \exception == e && \exception instanceof IllegalStateException;
  //@ signals (RuntimeException) \exception != null;
  static void exception(boolean fails) {
    if (fails) throw new IllegalStateException();
  }

  //@ signals (Exception) \exception instanceof IllegalStateException;
  static void otherException() {
    throw new IllegalArgumentException(); // fails: ExceptionalPostcondition
  }

  static void keys() {
    //@ assert \key(OPENJML) && \key(ESC, "MINE");
    //@ assert !\key(RAC) && !\key(MINE, DEBUG) && !\key(mine) && !\key(STRICT);
    //@ assert \key(KeY); // fails: Assert
  }

  static void conditional(int x) {
    //+MINE@ check x == 1; // fails: Assert
    //-MINE@ check x == 2;
    //+RAC@ check x == 3;
    //-RAC@ check x == 4; // fails: Assert
    //+RAC+ESC@ check x == 5; // fails: Assert
    /*+ESC-MINE@ check x == 6; @*/
  }

  //@ requires x < y;
  static void distinct(int x, int y, long z, Object o) {
    //@ check \distinct(x, y, y + 1) && \distinct(o, null);
    //@ check \distinct(x, y, x); // fails: Assert
    //@ check \distinct(x, y, z); // fails: Assert
  }

  static void choice() {
    //@ check (\choosex int i; 3 < i && i < 5; i * i) == 16;
    //@ check (\choosex int i; 3 < i && i < 6; i) == (\choosex int i; 3 < i && i < 6; i);
    //@ check (\choosex int i; 3 < i && i < 6; i * i) == 16; // fails: Assert
  }

  static void noWitness() {
    //@ assert (\choosex int i; 3 < i && i < 4; i) == 9; // fails: ChooseNotDefined
  }
}
