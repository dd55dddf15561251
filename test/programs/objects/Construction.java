class Base {
    Base() {
        describe(); // fails: InvariantEntrance
    }

    //@ normal_behavior
    //@   assignable \nothing;
    void describe() {}
}

class Scaled extends Base {
    int scale = 10;
    //@ invariant scale > 0;

    void describe() {
        int percent = 100 / scale;
    }
}

class Registry {
    //@ normal_behavior
    //@   assignable \nothing;
    static void add(Construction member) {
        int length = member.name.length() / member.size;
    }
}

class Construction {
    static /*@ nullable @*/ Construction latest;
    String name;
    int size;
    //@ invariant size > 0;

    Construction() {
        name = "";
        size = 1;
        Registry.add(this);
    }

    Construction(int beforeTheInvariant) {
        name = "";
        Registry.add(this); // fails: InvariantEntrance
        size = 1;
    }

    Construction(long beforeTheField) {
        size = 1;
        Registry.add(this); // fails: NullField
        name = "";
    }

    Construction(boolean escapesAndThrows) {
        name = "";
        latest = this;
        if (escapesAndThrows) throw new IllegalStateException(); // fails: InvariantExceptionExit
        size = 1;
    }

    Construction(String name, int size) {
        if (size <= 0) throw new IllegalArgumentException();
        this.name = name;
        this.size = size;
    }

    Construction(Runnable unrelated) {
        size = 1;
        unrelated.run();
        name = "";
    }

    Construction(char readsTooEarly) {
        size = name.length(); // fails: PossiblyNullDeReference
        name = "";
    }

    Construction(double throughAHelper) {
        setUp();
    }

    //@ normal_behavior
    //@   assignable name, size;
    //@   ensures name != null && size == 1;
    private /*@ helper @*/ void setUp() {
        name = "";
        size = 1;
    }
}
