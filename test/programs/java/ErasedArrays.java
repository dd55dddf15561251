import java.util.Arrays;

class ErasedArrays {
    static class Stack<E> {
        private /*@ spec_public @*/ E[] items = (E[]) new Object[4];
        private int size;
        //@ private invariant 0 <= size && size <= items.length;

        void push(E item) {
            if (size == items.length) {
                if (size > 1000) throw new IllegalStateException();
                items = Arrays.copyOf(items, 2 * size + 1);
            }
            items[size++] = item;
        }

        void trim() {
            E[] smaller = (E[]) new Object[size];
            System.arraycopy(items, 0, smaller, 0, size);
            items = smaller;
        }

        /*@ nullable @*/ E peek() {
            return size == 0 ? null : items[size - 1];
        }
    }

    //@ requires stack.items.length >= 0;
    static void specificationSeesIt(Stack<String> stack) {
        //@ assert false; // fails: Assert
    }

    static class Returned<E> {
        private E[] items = (E[]) new Object[0]; // fails: PossiblyBadCast

        E[] items() {
            return items; // fails: PossiblyNullReturn
        }
    }

    static class Copied<E> {
        private E[] items = (E[]) new Object[0]; // fails: PossiblyBadCast

        Object copy() {
            return Arrays.copyOf(items, 0);
        }
    }

    static class Visible<E> {
        E[] items = (E[]) new Object[1]; // fails: PossiblyBadCast
    }

    static class Widened<E> {
        private E[] items = (E[]) new Object[1]; // fails: PossiblyBadCast

        void spoil() {
            Object[] alias = items;
            if (alias.length > 0) alias[0] = 1;
        }
    }

    static class Filled<E> {
        private E[] items = (E[]) new Object[1]; // fails: PossiblyBadCast

        void spoil() {
            Arrays.fill(items, "text");
        }
    }

    static class Instantiated<E> {
        private E[] items = (E[]) new Object[1]; // fails: PossiblyBadCast

        static int length(Instantiated<String> other) {
            return other.items.length;
        }
    }

    static class Adopting {
        private Object[] items = new Object[1];

        void adopt(Object[] given) {
            items = given;
        }

        void store() {
            if (items.length > 0) items[0] = 1; // fails: PossiblyBadArrayAssignment
        }
    }
}
