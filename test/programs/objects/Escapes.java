// The routes by which a constructor can show `this` before its non-null field is set.
class Viewer {
    //@ normal_behavior
    //@   assignable \nothing;
    int look() {
        return 0;
    }
}

class Escapes extends Viewer {
    String name;

    class Part {
        int length = name.length();
    }

    Escapes(int throughSuper) {
        super.look(); // fails: NullField
        name = "";
    }

    Escapes(char throughAnInnerObject) {
        new Part(); // fails: NullField
        name = "";
    }

    Escapes(short throughAnArray) {
        Escapes[] all = {this};
        name = all[0].name.trim(); // fails: PossiblyNullDeReference
    }

    Escapes(float throughToString) {
        name = "" + this; // fails: NullField
    }

    Escapes(double throughAHelper) {
        peek(); // fails: NullField
        name = "";
    }

    Escapes(boolean afterwards) {
        name = "";
        peek();
        new Part();
    }

    private /*@ helper @*/ void peek() {
        name.length();
    }
}

class Hooked {
    Hooked() {
        hook();
    }

    void hook() {}
}

class WrittenEarly extends Hooked {
    int size;

    WrittenEarly() {
        //@ assert size == 0; // fails: Assert
    }

    void hook() {
        size = 3;
    }
}
