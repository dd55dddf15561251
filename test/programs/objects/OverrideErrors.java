class Parent {
    void touch() {}

    /*@ helper @*/ void peek() {}
}

class Child extends Parent {
    /*@ helper @*/ void touch() {} // error: helper

    void peek() {} // error: helper
}

interface Lenient {
    void measure(/*@ nullable @*/ String text);
}

class Strict {
    public void measure(String text) {}
}

class Mismatched extends Strict implements Lenient {} // error: must be nullable
