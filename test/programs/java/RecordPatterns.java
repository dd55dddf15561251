class RecordPatterns {
    sealed interface Shape permits Dot, Line {}

    record Dot(int x, int y) implements Shape {}

    record Line(Dot from, Dot to) implements Shape {}

    record Box<T>(/*@ nullable @*/ T item) {}

    record Pair(Shape left, Shape right) {}

    record Faulty(int value) {
        //@ public exceptional_behavior signals_only IllegalStateException;
        public int value() {
            throw new IllegalStateException();
        }
    }

    //@ ensures shape instanceof Dot d ==> \result == d.x();
    //@ ensures shape instanceof Line l ==> \result == l.to().y();
    static int nested(Shape shape) {
        return switch (shape) {
            case Dot(int x, int y) -> x;
            case Line(Dot from, Dot(var x, var y)) -> y;
        };
    }

    //@ ensures \result == dot.x();
    static int wrongComponent(Dot dot) {
        return dot instanceof Dot(int y, int x) ? x : 0; // fails: Postcondition
    }

    static int exhaustive(Pair pair) {
        return switch (pair) {
            case Pair(Dot a, Dot b) -> 0;
            case Pair(Dot a, Line b) -> 1;
            case Pair(Line a, Shape b) -> 2;
        };
    }

    static int narrowingRejectsNull(Box<Object> box) {
        return box instanceof Box<Object>(String text) ? text.length() : 0;
    }

    static int unconditionalTakesNull(Box<String> box) {
        return box instanceof Box<String>(String text) ? text.length() : 0; // fails: PossiblyNullDeReference
    }

    static int nullIsLeftOver(Box<Shape> box) {
        return switch (box) { // fails: Unreachable
            case Box<Shape>(Dot d) -> 0;
            case Box<Shape>(Line l) -> 1;
        };
    }

    //@ signals_only IllegalStateException;
    static boolean wrapsExceptions(Faulty faulty) {
        return faulty instanceof Faulty(int value); // fails: ExceptionList
    }
}
