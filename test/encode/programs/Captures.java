// Bodies that use what is around them.
import java.util.ArrayList;
import java.util.List;

class Base {
    protected int shared;
    void reset() { }
}

public class Captures<T extends Comparable<T>> extends Base {
    private int hidden;
    private static int closure, self;
    List<T> items = new ArrayList<>();

    public void event Changed {
        Captures<?> subject;
        requires subject.hidden >= closure
        ensures (\forall int i; 0 <= i && i < subject.hidden; i != old(self))
    }

    static String toString(int value) { return "" + value; }

    class Part {
        int size;

        void grow(int i) {
            announce Changed(Captures.this) {
                size += hidden + i + Captures.this.shared;
                this.size = new Part().size;
            }
        }
    }

    <U> void generic(T item, U other, List<? extends U> others) {
        final int one = 1;
        int unset;
        var inferred = others.get(0);
        announce Changed(this) {
            T copy = item;
            items.add(copy);
            unset = one;
            Runnable later = () -> reset();
            Runnable bound = this::reset;
            switch (unset) { case one: hidden++; }
            String text = toString().trim() + other + inferred + """
                first
                  second""";
            //@ assert 0 <= hidden <= unset || shared > 0;
            announce Changed(this) { unset = hidden; }
        }
    }

    void tied(int k) {
        class Local { int size; }
        Local local = new Local();
        //@ ghost int seen = 0;
        announce Changed(this) { super.reset(); if (k > 0) return; k = 1; }
        announce Changed(this) { local.size = k; }
        announce Changed(this) { /*@ set seen = 1; @*/ throw new IllegalStateException(); }
        announce Changed(this) { /*@ assert hidden == \old(hidden); @*/ }
        new Base() {
            void reset() { announce Changed(Captures.this) { shared = hidden; this.reset(); } }
        }.reset();
    }

    interface Face {
        default void touch(Captures<String> them) { announce Changed(them) { touch(them); } }
    }

    enum Mode {
        ON { void flip(Captures<String> them) { announce Changed(them) { flip(them); } } };

        void flip(Captures<String> them) { announce Changed(them) { name(); } }
    }

    record Pair(int left, int right) {
        void tell(Captures<String> them) { announce Changed(them) { them.shared = left + right(); } }
    }

    static class Watcher {
        int count;
        when Changed do watch;

        //@ requires subject.shared >= 0;
        void watch(Changed next) {
            final int fixed;
            refining establishes fixed > 0 { fixed = 1; }
            for (int i = 0; i < fixed; i++) {
                refining requires count >= 0 assignable count ensures count > 0 { count = 1; if (i > 2) break; }
            }
            announce Changed(subject) { next.invoke(); subject.shared = count; }
            refining preserves subject.shared > 0 { return; }
        }
    }
}
