class Initializers {
    int first = 1;
    int second = first + this.third;
    int third = 10;
    int untouched;

    {
        first = first + 100;
    }

    //@ ensures first == 101 && second == 1 && third == 10 && untouched == 0;
    Initializers() {}

    //@ ensures first == 102;
    Initializers(boolean chained) {
        this();
        first++;
    }

    //@ ensures second == 11;
    Initializers(int unused) {} // fails: Postcondition
}

class Defaults {
    int size = 3;
    int[] cells = new int[4];
    boolean isOpen;

    static void implicitConstructor() {
        Defaults made = new Defaults();
        //@ assert made.size == 3 && made.cells.length == 4 && !made.isOpen;
    }
}

class Unset {
    String name;

    Unset(String name) { // fails: NullField
        name = name;
    }
}

class Throwing {
    int zero;
    int ratio = 1 / zero; // fails: PossiblyDivideByZero
}

class Parent {
    int size;

    //@ ensures size == 1;
    Parent() {
        size = 1;
    }
}

class Child extends Parent {
    int twice = size * 2;

    //@ ensures twice == 2 && size == 5;
    Child() {
        size = 5;
    }
}
