abstract class Shape {
    //@ ensures \result >= 3;
    abstract /*@ pure @*/ int sides();
}

class Square extends Shape {
    //@ also ensures \result == 4;
    int sides() {
        return 4;
    }
}

class Line extends Shape {
    int sides() {
        return 2; // fails: Postcondition
    }
}

class Dot extends Shape {
    //@ also ensures \result <= 4;
    int sides() {
        return 0; // fails: Postcondition
    }
}

class Counting extends Shape {
    int asked;

    int sides() {
        asked = 1; // fails: Assignable
        return 3;
    }
}

class Inheritance {
    void staticType(Shape shape) {
        //@ assert shape.sides() >= 3;
        //@ assert shape.sides() == 4; // fails: Assert
    }

    void downcast(Shape shape) {
        if (shape instanceof Square) {
            int sides = ((Square) shape).sides();
            //@ assert sides == 4 && shape.sides() == 4;
        }
    }

    void knownClass() {
        Shape shape = new Square();
        int sides = shape.sides();
        //@ assert sides == 4;
    }
}
