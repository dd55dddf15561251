class Classes {
    sealed interface Shape permits Circle, Square {
        int SIDES = 4;
        double area();
        default boolean isEmpty() {
            return area() == 0;
        }
        static Shape unit() {
            return new Circle(1);
        }
    }

    record Circle(double radius) implements Shape {
        Circle {
            if (radius < 0) throw new IllegalArgumentException();
        }
        public double area() {
            return radius * radius();
        }
    }

    static non-sealed class Square implements Shape {
        protected final int side;
        Square(int side) {
            this.side = side;
        }
        @Override
        public double area() {
            return side * side;
        }
    }

    abstract static class Tile extends Square {
        Tile() {
            super(SIDES);
        }
        abstract Colour colour() throws Exception;
    }

    enum Colour {
        RED(1), GREEN(2);
        private final int code;
        Colour(int code) {
            this.code = code;
        }
    }

    @interface Note {
        String value();
        int rank() default 0;
        Colour[] colours() default {Colour.RED};
    }

    private int count;

    class Counter {
        int next() {
            return Classes.this.count++;
        }
    }

    @Note(value = "main", rank = Shape.SIDES)
    @SuppressWarnings("unused")
    static int measure(Object thing, Colour colour) {
        Counter counter = new Classes().new Counter();
        Tile tile = new Tile() {
            Colour colour() {
                return colour;
            }
        };
        if (!(thing instanceof Square square)) return counter.next();
        return switch (colour) {
            case RED -> square.side;
            case GREEN -> {
                yield colour.code + (int) tile.area();
            }
        };
    }
}
