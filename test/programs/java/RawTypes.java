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
        raw.set(new Object()); // undecided: unchecked
        return box.value.length();
    }

    static int viaField(Box<String> box) {
        Box raw = box;
        raw.value = new Object(); // undecided: unchecked
        return box.value.length();
    }

    static int viaConstructor() {
        Box<String> box = new Box(new Object()); // undecided: unchecked
        return box.value.length();
    }

    static <T> T[] array(T... items) {
        return items;
    }

    static <T> T[] pair(T a, T b) {
        return array(a, b); // undecided: unchecked
    }
}
