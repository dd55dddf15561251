class Nowarn {
  int count;
  //@ invariant count >= 0;

  static int everything(int[] a, int i) {
    return a[i] / i; //@ nowarn; // trusted: nowarn
  }

  static int onlyTheNamedKind(int[] a, int i) {
    return a[i]; //@ nowarn IndexNegative; // fails: PossiblyTooLargeIndex
  }

  static int severalKinds(int[] a, int i) {
    return a[i]; //@ nowarn IndexNegative, PossiblyTooLargeIndex // trusted: nowarn
  }

  static int onlyItsLine(int a, int b) {
    //@ nowarn ZeroDiv;
    return a % b; // fails: PossiblyDivideByZero
  }

  static int insideAnExpression(/*@ nullable @*/ String s) {
    return s /*@ nowarn Null @*/ .length(); // trusted: nowarn Null
  }

  static void whatFollowsAssumesIt(int a, int b) {
    int rest = a % b; //@ nowarn ZeroDiv;
    //@ assert b != 0;
    //@ assert b > 0; // fails: Assert
  }

  //@ ensures \result > 0; nowarn Post; // trusted: nowarn Post
  //@ ensures \result < 9;
  static int atTheClause(int x) {
    return x; // fails: Postcondition
  }

  void atTheClosingBrace(int x) {
    count = x;
  } //@ nowarn Invariant; // trusted: nowarn Invariant

  //@ requires x > 0;
  static void positive(int x) {}

  static void atTheCall(int x, int y) {
    positive(x); //@ nowarn Pre; // trusted: nowarn Pre
    positive(y); // fails: Precondition
  }

  static int misspelt(int a, int b) {
    return a % b; //@ nowarn ZeroDivide; // fails: PossiblyDivideByZero
  }

  static void namesInAQuantifier(boolean nowarn, boolean ignore) {
    //@ check (\forall int i; ignore; ignore);
    //@ check (\forall int i; nowarn; i > 0); // fails: Assert
  }

  static void theWordIsNotReserved() {
    //@ ghost int nowarn = 1;
    //@ set nowarn = 2;
    //@ assert nowarn == 1; // fails: Assert
  }
}
