package store;

abstract class SecretBase {
  /** Rings the bell. */
  //@ ensures \result == 1;
  public /*@ pure @*/ int ring() {
    return 1;
  }
}
