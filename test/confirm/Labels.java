import java.util.*;

// Each failure's line says how it is labelled: `confirmed` with what found it, or the cause and a part of the message.
class Labels {
    static int counter;
    int balance;
    //@ invariant balance >= 0;
    //@ ghost int visits;

    //@ ensures \result >= 0;
    static int magnitude(int n) {
        if (n == 7_654_321) return -1; // Postcondition: confirmed model
        return 0;
    }

    //@ requires a.length == 2 && b.length == 2 && a[0] == 1;
    static void aliased(int[] a, int[] b) {
        b[0] = 2;
        //@ assert a[0] == 1; // Assert: confirmed model
    }

    //@ requires amount >= 0;
    void withdraw(int amount) { // InvariantExit: confirmed model
        balance -= amount;
    }

    Labels(int opening) { // InvariantExit: confirmed model
        balance = opening;
    }

    void ghostly() {
        //@ assert visits != 4242 || counter != 777; // Assert: confirmed model
    }

    static int looksUp(Map<String, Integer> table, String key) {
        return table.get(key); // PossiblyNullUnbox: confirmed model
    }

    static int casts(Object any) {
        return ((String) any).length(); // PossiblyBadCast: confirmed model
    }

    //@ requires 0 <= n <= 1000;
    //@ ensures \result == 2 * n;
    static int doubled(int n, int key) {
        int sum = 0;
        //@ loop_invariant 0 <= i <= n && 0 <= sum <= 3 * i;
        for (int i = 0; i < n; i++) sum += i == 3 && key == 31 * n + 98_765 ? 3 : 2;
        return sum; // Postcondition: confirmed unrolling
    }

    //@ ensures 0 <= \result <= 1;
    //@ pure
    static int parity(int n) {
        return n & 1;
    }

    //@ ensures \result == 0;
    static int usesParity(int n) {
        return n == 4 ? parity(n) : 0; // Postcondition: callee the contract of `parity` allows `parity(4)` to give 1, but its body gives 0
    }

    //@ assignable counter;
    static void reset() {
        counter = 0;
    }

    static void usesReset() {
        reset();
        //@ assert counter == 0; // Assert: callee the contract of `reset` allows this, but the run ended with no violation
    }

    //@ requires 0 <= n <= 20;
    //@ ensures \result == n;
    static int counts(int n) {
        int i = 0;
        //@ loop_invariant 0 <= i;
        while (i < n) i++;
        return i; // Postcondition: loop admits this state (i =
    }

    //@ ensures \result > 0;
    //@ pure
    static int wrong() {
        return 0; // Postcondition: confirmed model
    }

    static void afterWrong() {
        int n = wrong();
        //@ assert n > 5; // Assert: otherViolation another violation came first: Postcondition at
    }

    static void unbounded() {
        //@ assert (\forall Labels other; other.balance != 9_999); // Assert: notExecutable
    }

    static void huge(byte[] data) {
        //@ assert data.length < 2_000_000_000; // Assert: inputs the inputs could not be built
    }

    static void endless() {
        spin();
        //@ assert false; // Assert: limit the run hit its limit
    }

    static void spin() {
        while (counter == counter) {}
    }

    interface Source {
        int next();
    }

    static void reads(Source source) {
        int n = source.next();
        //@ assert n != 86_420; // Assert: confirmed model
    }

    //@ ensures \result == 0;
    static int exits(int n) {
        if (n == 2) return parity(n); // Postcondition: callee but its body gives 0
        if (n == 3) return parity(n); // Postcondition: confirmed model
        return 0;
    }

    static Runnable local(int n) {
        return new Runnable() {
            public void run() {}

            int quotient = 10 / n; // PossiblyDivideByZero: confirmed search
        };
    }
}

class Table { // StaticInit: confirmed model
    static int size = 3;
    //@ static invariant size == 4;
}
