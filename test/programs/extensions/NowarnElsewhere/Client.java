class Client {
  void use(int x, int y) {
    Account.deposit(x);
    Account.withdraw(y); // fails: Precondition
  }
}
