class Subjects {
  int balance;
  //@ invariant balance >= 0;

  //@ requires 0 <= amount && amount <= balance;
  //@ assignable balance;
  //@ ensures balance == \old(balance) - amount;
  void withdraw(int amount) { balance -= amount; }

  //@ requires 0 <= amount;
  void overdraw(int amount) { balance -= amount; }

  //@ requires balance >= 5;
  void calls() {
    withdraw(5);
    withdraw(5);
  }

  //@ ensures \result >= a && \result >= b;
  static int max(int a, int b) { return a < b ? b : a; }

  //@ ensures \result >= a && \result >= b;
  static int notMax(int a, int b) { return a < b ? a : b; }

  static int middle(int low, int high) { return (low + high) / 2; }

  //@ ensures \result == -2;
  static int truncates() {
    int a = -7;
    return a / 3 + a % 3 + 1;
  }

  static int divides(int a, int b) { return a % b; }

  static int length(/*@ nullable @*/ int[] a) { return a.length; }

  //@ ensures (\forall int k; 0 <= k && k < a.length; a[k] == 0);
  static void clear(int[] a) {
    //@ loop_invariant 0 <= i && i <= a.length;
    //@ loop_invariant (\forall int k; 0 <= k && k < i; a[k] == 0);
    //@ decreases a.length - i;
    for (int i = 0; i < a.length; i++) a[i] = 0;
  }

  static void overrun(int[] a) {
    //@ loop_invariant 0 <= i;
    for (int i = 0; i <= a.length; i++) a[i] = 0;
  }

  static void wrongInvariants(int n) {
    //@ loop_invariant i != 3;
    for (int i = 0; i < n; i++) { }
    //@ loop_invariant j > 0;
    for (int j = 0; j < n; j++) { }
  }

  //@ ensures \result[2] == 0;
  static int[] fresh() { return new int[3]; }

  //@ ensures \result <==> x == x;
  static boolean isNumber(double x) { return !(x != x); }

  static void notEveryFloatIsItself(float x) {
    //@ assert x == x;
  }

  static String casts(Object o) { return (String) o; }

  static int catches(int[] a) {
    try {
      return a[0];
    } catch (ArrayIndexOutOfBoundsException e) {
      return 0;
    }
  }
}
