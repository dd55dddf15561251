class Reachability {
    enum Light { RED, GREEN }
    sealed interface Shape {}
    record Dot() implements Shape {}
    record Pair(Shape left, Shape right) implements Shape {}

    int missing(int n) {
        if (n > 0) return 1;
    } // error: missing return statement

    int endless() {
        while (true) {}
        //@ unreachable;
    }

    int escapes() {
        outer: while (true) {
            while (true) break outer;
        }
    } // error: missing return statement

    void dead(int n) {
        while (false) n++; // error: unreachable statement
        if (false) n++;
        return;
        n++; // error: unreachable statement
    }

    int lights(Light light) {
        switch (light) { case RED: break; }
        int all = switch (light) { case RED -> 0; case GREEN -> 1; };
        return switch (light) { case RED -> all; }; // error: does not cover
    }

    int valueless(int n) {
        return switch (n) {
            case 0 -> 1;
            default -> { n++; } // error: without a value
        };
    }

    void shapes(Shape shape) {
        switch (shape) {
            case Dot dot -> {}
            case Pair(Dot a, Shape b) -> {}
            case Pair(Pair a, Dot b) -> {}
            case Pair(Shape a, Pair b) -> {}
        }
        switch (shape) { // error: does not cover
            case Dot dot -> {}
            case Pair(Dot a, Dot b) -> {}
            case Pair(Pair a, Pair b) -> {}
        }
        switch (shape) {
            case Shape any -> {}
            case Dot dot -> {} // error: dominated
        }
    }
}
