import java.math.BigInteger;
import java.util.*;

class Values {
    //@ normal_behavior ensures \result == (name != null ? name : "nobody");
    static String named(/*@ nullable */ String name) {
        return Optional.ofNullable(name).orElse("nobody");
    }

    static String unchecked(Optional<String> name) {
        return name.get(); // fails: Precondition
    }

    //@ normal_behavior ensures \result >= 0;
    static int checked(Optional<String> name) {
        return name.isPresent() ? name.get().length() : 0;
    }

    static void identities(String name) {
        boolean optionals = Optional.of(name) == Optional.of(name);
        //@ check optionals; // fails: Assert
        boolean numbers = BigInteger.valueOf(100) == BigInteger.valueOf(100);
        //@ check numbers; // fails: Assert
    }

    //@ normal_behavior ensures \result.value() == 2 * n + 1;
    static BigInteger odd(long n) {
        return BigInteger.valueOf(n).multiply(BigInteger.TWO).add(BigInteger.ONE);
    }

    //@ normal_behavior ensures \result.compareTo(n) > 0;
    static BigInteger resultDropped(BigInteger n) {
        n.add(BigInteger.ONE);
        return n; // fails: Postcondition
    }

    //@ normal_behavior requires n.signum() > 0; ensures \result.equals(n.add(n));
    static BigInteger doubled(BigInteger n) {
        return n.shiftLeft(1);
    }

    //@ normal_behavior ensures 1 <= \result && \result <= 6;
    static int die(Random random) {
        return random.nextInt(6) + 1;
    }

    static int pick(Random random, int[] items) {
        return items[random.nextInt(items.length)]; // fails: Precondition
    }

    //@ ensures \result;
    static boolean sameTwice() {
        Random random = new Random();
        return random.nextInt(1, 7) == random.nextInt(1, 7); // fails: Postcondition
    }

    //@ normal_behavior assignable \nothing;
    static int readChecked() {
        Scanner in = new Scanner(System.in);
        return in.hasNextInt() ? in.nextInt() : 0;
    }

    //@ normal_behavior ensures true;
    static int readTwice() {
        Scanner in = new Scanner(System.in);
        if (!in.hasNextInt()) return 0;
        in.nextInt();
        return in.nextInt(); // fails: ExceptionalPostcondition
    }

    static String readOn(Scanner in) {
        return in.hasNext() ? in.next() : in.nextLine();
    }

    static class Account {
        BigInteger balance = BigInteger.ZERO;
        //@ invariant balance.signum() >= 0;
    }

    //@ ensures \result == a || \result == b;
    //@ ensures a.compareTo(b) > 0 ==> \result == a;
    static <T extends Comparable<T>> T larger(T a, T b) {
        return a.compareTo(b) > 0 ? a : b;
    }

    //@ ensures Math.floor((\real) -3 / 2) == -2 && Math.ceil((\real) 3 / 2) == 2;
    //@ ensures Math.sin((\real) x) <= 1;
    static void reals(int x) {}
}
