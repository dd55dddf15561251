class FieldGuards {
  boolean open;
  int value;
  //@ readable value if open;
  //@ writable value if !open;

  //@ requires open;
  int read() {
    return value;
  }

  int readBlindly() {
    return value; // fails: Readable-if
  }

  boolean readAfterTest() {
    return open && value > 0;
  }

  //@ requires open;
  int readAnother(FieldGuards other) {
    return other.value; // fails: Readable-if
  }

  //@ requires !open;
  void write() {
    value = 1;
  }

  void writeBlindly() {
    value = 1; // fails: Writable-if
  }

  //@ requires !open;
  void update() {
    value |= 1; // fails: Readable-if
  }
}
