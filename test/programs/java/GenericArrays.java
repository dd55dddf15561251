class GenericArrays {
    static final class Box<T> {}

    //@ requires boxes.length > 0;
    static void throughObjects(Box<String>[] boxes) {
        Object[] alias = boxes;
        alias[0] = new Box<Integer>(); // fails: PossiblyBadCast
    }

    //@ requires boxes.length > 0;
    static void throughRawType(Box<String>[] boxes) {
        Box[] alias = boxes;
        alias[0] = new Box<Integer>(); // fails: PossiblyBadCast
    }

    //@ requires boxes.length > 0;
    static void throughWildcard(Box<String>[] boxes) {
        Box<?>[] alias = boxes;
        alias[0] = new Box<Integer>(); // fails: PossiblyBadCast
    }

    //@ requires boxes.length > 0;
    static void rightType(Box<String>[] boxes) {
        Object[] alias = boxes;
        boxes[0] = new Box<String>();
        alias[0] = new Box<String>();
    }

    //@ requires boxes.length > 0 && others.length > 0;
    static void throughCopy(Box<String>[] boxes, Box<?>[] others) {
        System.arraycopy(others, 0, boxes, 0, 1); // fails: PossiblyBadCast
    }

    static void throughFill(Box<String>[] boxes) {
        java.util.Arrays.fill(boxes, new Box<Integer>()); // fails: PossiblyBadCast
    }

    //@ requires boxes.length > 0;
    static void copyOfRightType(Box<String>[] boxes) {
        System.arraycopy(boxes, 0, boxes, 0, 1);
    }

    static void otherArray() {
        Object[] objects = new Object[1];
        objects[0] = new Box<Integer>();
    }
}
