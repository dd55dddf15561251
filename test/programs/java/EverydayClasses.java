// Common idioms, which need no annotation of their own.
import java.util.Objects;

class MainArguments {
    int count;

    void reset() {
        count = 0;
    }

    public static void main(String[] args) {
        new MainArguments().reset();
    }
}

class OwnException extends Exception {
    OwnException(String message) {
        super(message);
    }

    //@ exceptional_behavior
    //@   signals_only OwnException;
    static void refuse() throws OwnException {
        throw new OwnException("no");
    }
}

class Comparing implements Comparable<Comparing> {
    int rank;

    public int compareTo(Comparing other) {
        return Integer.compare(rank, other.rank);
    }

    public String toString() {
        return String.format("%d", rank);
    }
}

class UsualHashCode {
    String name = "";
    int age;

    public boolean equals(Object other) {
        return other instanceof UsualHashCode that && Objects.equals(name, that.name) && age == that.age;
    }

    public int hashCode() {
        return Objects.hash(name, age);
    }

    //@ ensures \result == first.equals(second);
    static boolean same(Object first, Object second) {
        return first.equals(second);
    }

    //@ ensures \result == first.hashCode();
    static int hash(Object first) {
        return first.hashCode();
    }
}

class PrintsElements {
    Object[] items = new Object[10];
    int count;
    //@ invariant 0 <= count && count <= items.length;
    //@ invariant (\forall int i; 0 <= i && i < count; items[i] != null);

    //@ requires count > 0;
    void printFirst() {
        System.out.println(items[0]);
    }

    void print() {
        //@ loop_invariant 0 <= i;
        for (int i = 0; i < count; i++) System.out.println(items[i]);
    }
}

abstract class AnonymousArguments {
    //@ requires size > 0;
    AnonymousArguments(int size) {}

    static Object good() {
        return new AnonymousArguments(1) {};
    }

    static Object bad() {
        return new AnonymousArguments(0) {}; // fails: Precondition
    }
}
