import static java.lang.Math.max;

import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntBinaryOperator;

class Scopes {
    interface Visitor<R, X extends Exception> {
        R visit(Node<?> node) throws X;
    }

    abstract static class Node<V> implements Iterable<V>, Cloneable {
        static int created = 0;
        final int id = created++;
        int twice = id * 2;
        V[] values;

        {
            twice <<= 1;
        }

        protected abstract Node<V> copy();

        <R, X extends Exception> R accept(Visitor<R, X> visitor) throws X {
            return visitor.visit(this);
        }
    }

    static final class Leaf extends Node<Character> {
        public Leaf copy() {
            return new Leaf();
        }

        public Iterator<Character> iterator() {
            class Walk implements Iterator<Character> {
                int at;
                public boolean hasNext() {
                    return at < values.length;
                }
                public Character next() {
                    return values[at++];
                }
            }
            return new Walk();
        }

        public String toString() {
            return super.toString() + Leaf.class;
        }
    }

    static <N extends Number & Comparable<N>> long larger(N first, N second) {
        return (first.compareTo(second) < 0 ? second : first).longValue();
    }

    static Object run(Leaf leaf, String mode, Long limit) throws Exception {
        int[][] table = new int[2][];
        IntBinaryOperator add = (var x, var y) -> x + y;
        Callable<String> task = leaf::toString;
        Runnable nothing = () -> {};
        Optional<? extends CharSequence> name = Optional.of(mode).map(String::trim);
        for (char letter : leaf) table[0] = new int[] {letter, -letter, ~1};
        switch (mode) {
            case "a", "b" -> limit++;
            case "c" -> throw new Error(task.call());
            default -> nothing.run();
        }
        boolean same = leaf == (Object) name && limit != null;
        Integer id = leaf.accept(node -> node.id);
        return same ? max(larger(id, 3), limit) : add.applyAsInt(name.get().length(), Node.created);
    }
}
