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

    //@ ensures \result <==> shape instanceof Line(Dot(int x, int y), Dot to) && x == to.x();
    static boolean inContract(Shape shape) {
        return shape instanceof Line line && line.from().x() == line.to().x();
    }

    //@ ensures \result == switch (shape) { case Dot(int x, int y) when x > 0 -> 1; case Dot d -> 2; case Line l -> 3; };
    static int switchInContract(Shape shape) {
        return shape instanceof Dot dot ? (dot.x() > 0 ? 1 : 2) : 3;
    }

    //@ ensures \result == switch (word) { default -> 0; case "one" -> 1; };
    static int missesACase(String word) {
        return 0; // fails: Postcondition
    }
}
