class RawTypes {
    static class Box<T> {
        T value;

        Box(T value) {
            this.value = value;
        }

        void set(T value) {
            this.value = value;
        }
    }

    static int viaCall(Box<String> box) {
        Box raw = box;
        raw.set(new Object()); // fails: PossiblyBadCast
        return box.value.length();
    }

    static int viaField(Box<String> box) {
        Box raw = box;
        raw.value = new Object(); // fails: PossiblyBadCast
        return box.value.length();
    }

    static int viaConstructor() {
        Box<String> box = new Box(new Object()); // fails: PossiblyBadCast
        return box.value.length();
    }

    static <T> T[] array(T... items) {
        return items;
    }

    static <T> T[] pair(T a, T b) {
        return array(a, b); // fails: PossiblyBadCast
    }

    static class Empty<T> {}

    static Empty<String> blank() {
        return new Empty();
    }

    static <T> T roundTrip(T value) {
        Object erased = value;
        return (T) erased;
    }

    static <T> int count(T... items) {
        return items.length;
    }

    static <T> int countTwo(T a, T b) {
        return count(a, b);
    }

    static <B extends Box> void viaBound(B box) {
        box.set(new Object()); // fails: PossiblyBadCast
    }

    static class RawHeir extends Box {
        RawHeir() {
            super(new Object()); // fails: PossiblyBadCast
        }
    }

    static <T> T[] none() {
        return array(); // fails: PossiblyBadCast
    }

    static void arrayOfBoxes(Box<String> box) {
        Box<String>[] boxes = array(box); // fails: PossiblyBadCast
    }

    interface Maker {
        Box<String> make();

        <T> T any();
    }

    static class ErasedMaker implements Maker {
        public Box make() {
            return new Box<Object>(new Object()); // fails: PossiblyBadCast
        }

        public Object any() {
            return new Object(); // fails: PossiblyBadCast
        }
    }
}
