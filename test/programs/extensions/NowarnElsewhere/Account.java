class Account {
  //@ requires amount > 0; nowarn Pre; // trusted: nowarn Pre
  static void deposit(int amount) {}

  //@ requires amount > 0;
  static void withdraw(int amount) {}

  static int balance(int x) {
    return x;
  }
}
