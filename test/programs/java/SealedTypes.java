sealed interface Shape permits Circle, Square {}

final class Circle implements Shape {}

final class Square implements Shape {}

class SealedTypes {
    //@ ensures \result == 0 || \result == 4;
    int corners(Shape shape) {
        return switch (shape) {
            case Circle circle -> 0;
            case Square square -> 4;
        };
    }

    Square otherwiseSquare(Shape shape) {
        return shape instanceof Circle ? new Square() : (Square) shape;
    }

    Square alwaysSquare(Shape shape) {
        return (Square) shape; // fails: PossiblyBadCast
    }
}
