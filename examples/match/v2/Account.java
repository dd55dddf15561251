public final class Account {
    private /*@ spec_public @*/ int balance;

    //@ public invariant balance >= 0;

    //@ requires 0 < sum && sum <= balance;
    //@ assignable balance;
    //@ ensures balance == \old(balance) - sum;
    public void withdraw(int sum) {
        balance -= sum;
    }

    //@ ensures \result == balance;
    public /*@ pure @*/ int available() {
        return balance;
    }
}
