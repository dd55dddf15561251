package org.jmlspecs.runtime;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;

/** Equality as JML's mathematical types see it: objects by identity, and what a specification computes by value. */
public final class Values {
    /** A sequence, a set or a map. None ever changes. */
    interface Mathematical {
        /** For a map, its keys. */
        List<Object> members();

        Object mapped(UnaryOperator<Object> change);
    }

    /** Lets a hash table compare with {@link #same}. */
    static final class Key {
        final Object value;

        Key(Object value) {
            this.value = value;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key && same(value, ((Key) other).value);
        }

        @Override
        public int hashCode() {
            return isValue(value) ? value.hashCode() : System.identityHashCode(value);
        }

        @Override
        public String toString() {
            return String.valueOf(value);
        }
    }

    private Values() {}

    static boolean isValue(Object object) {
        return object instanceof String || object instanceof Boolean || object instanceof Character
                || object instanceof Integer || object instanceof Long || object instanceof Short || object instanceof Byte
                || object instanceof Double || object instanceof Float || object instanceof BigInteger
                || object instanceof Real || object instanceof Mathematical;
    }

    public static boolean same(Object a, Object b) {
        return a == b || isValue(a) && a.equals(b);
    }

    /** An index that must lie from 0 to {@code last}. */
    static int position(BigInteger index, int last, String site) {
        long at = Numbers.clamped(index);
        if (at < 0 || at > last) throw Evaluation.undefinedCall(site);
        return (int) at;
    }
}
