class LambdaDuties {
    static class Box<T> {
        T value;

        Box(T value) {
            this.value = value;
        }
    }

    interface Maker {
        Box<String> make();
    }

    interface RawMaker extends Maker {
        Box make();
    }

    static RawMaker erasesResult() {
        return () -> new Box<Integer>(1); // fails: PossiblyBadCast
    }

    static Maker keepsResult() {
        return () -> new Box<String>("");
    }

    interface Identity {
        <T> T same(T value);
    }

    static <T> T same(T value) {
        return value;
    }

    static Identity genericReference() {
        return LambdaDuties::same;
    }

    static class Unrelated {
        public Box make() {
            return new Box<Integer>(1); // fails: PossiblyBadCast
        }
    }

    static class Heir extends Unrelated implements Maker {}

    interface Filler {
        //@ requires names.length > 0 && \elemtype(\typeof(names)) == \type(String);
        //@ assignable names[*];
        void fill(String[] names);
    }

    static Filler leavesNull() {
        return names -> names[0] = null; // fails: NullElement
    }

    static Filler leavesNoNull() {
        return names -> names[0] = "";
    }

    interface Hashed {
        void run();

        //@ also ensures \result == 7;
        /*@ pure @*/ int hashCode();
    }

    static Hashed inheritsHashCode() {
        return () -> {}; // undecided: specifies a method of Object
    }

    interface Counted {
        //@ ghost instance int count;
        //@ initially count == 1;
        void run();
    }

    static Counted hasNoConstructor() {
        return () -> {}; // undecided: initially clause
    }
}
