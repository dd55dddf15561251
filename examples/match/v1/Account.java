public final class Account {
    private /*@ spec_public @*/ int balance;

    //@ public invariant balance >= 0;

    //@ requires 0 <= amount && amount <= balance;
    //@ assignable balance;
    //@ ensures balance == \old(balance) - amount;
    public void withdraw(int amount) {
        balance -= amount;
    }

    //@ ensures \result >= 0;
    public /*@ pure @*/ int available() {
        return balance;
    }
}
