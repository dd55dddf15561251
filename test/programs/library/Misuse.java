import java.util.*;

class Misuse {
    static char unguarded(String text) {
        return text.charAt(0); // fails: Precondition
    }

    //@ normal_behavior ensures \result == (text.length() > 0 ? text.charAt(0) : '?');
    static char caught(String text) {
        try {
            return text.charAt(0);
        } catch (StringIndexOutOfBoundsException e) {
            return '?';
        }
    }

    //@ ensures \result != '?' || text.length() > 0;
    static char handlerIsReached(String text) {
        try {
            return text.charAt(0);
        } catch (RuntimeException e) {
            return '?'; // fails: Postcondition
        }
    }

    static String otherException(String text) {
        try {
            return text.substring(1); // fails: Precondition
        } catch (ArithmeticException e) {
            return "";
        }
    }

    //@ signals_only IndexOutOfBoundsException;
    //@ signals (IndexOutOfBoundsException e) text.isEmpty();
    static String declared(String text) {
        return text.substring(1);
    }

    //@ signals_only IndexOutOfBoundsException;
    static void oneOfTwoDeclared(int[] a, int from, int to) {
        Arrays.fill(a, from, to, 0); // fails: Precondition
    }

    //@ normal_behavior assignable to[*]; ensures \result <==> from.length <= to.length;
    static boolean copied(int[] from, int[] to) {
        try {
            System.arraycopy(from, 0, to, 0, from.length);
            return true;
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    static int throwingIsThePurpose(int a, String text, /*@ nullable */ Object o) {
        Objects.requireNonNull(o);
        return Math.addExact(a, Integer.parseInt(text));
    }

    //@ ensures \result == text.charAt(0); // fails: UndefinedCalledMethodPrecondition
    //@ signals_only IndexOutOfBoundsException;
    static char undefined(String text) {
        return text.isEmpty() ? ' ' : text.charAt(0);
    }

    static void queuesNull() {
        new java.util.PriorityQueue<String>().add(null); // fails: Precondition
    }
}
