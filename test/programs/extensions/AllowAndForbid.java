class AllowAndForbid {
  static int allowed(int[] a, int i) {
    return a[i]; //@ allow IndexOutOfBoundsException; // trusted: allow
  }

  static int anotherException(int[] a) {
    return a[0]; //@ allow NullPointerException; // fails: PossiblyTooLargeIndex
  }

  //@ normal_behavior requires true;
  static int stillThrown(int[] a) {
    return a[0]; //@ allow ArrayIndexOutOfBoundsException; // fails: ExceptionalPostcondition
  }

  //@ normal_behavior requires true;
  static int ignored(int[] a) {
    return a[0]; //@ ignore ArrayIndexOutOfBoundsException; // trusted: ignore
  }

  static int caught(int a, int b) {
    try {
      return a % b;
    } catch (ArithmeticException e) {
      return 0;
    }
  }

  static void misspelt() {
    //@ forbid ArithmeticExeption; // warning: has no effect
  }

  static int forbidden(int a, int b) {
    try {
      return a % b; //@ forbid ArithmeticException; // fails: PossiblyDivideByZero
    } catch (ArithmeticException e) {
      return 0;
    }
  }
}
