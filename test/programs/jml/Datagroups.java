class Datagroups {
    //@ model \bigint total;
    int a, b; //@ in total;
    int outside;
    //@ represents total = a + b;

    //@ assignable total;
    //@ ensures total == \old(b);
    void clear() {
        a = 0;
    }

    //@ assignable total;
    void writesOutside() {
        outside = 0; // fails: Assignable
    }

    void groupCoversItsMembers() {
        clear();
        //@ assert outside == \old(outside);
        //@ assert b == \old(b); // fails: Assert
    }

    //@ assignable a;
    void memberIsNotTheGroup() {
        clear(); // fails: Assignable
    }
}

class Undeclared extends Datagroups {
    int hits;

    void clear() {
        hits = 1; // fails: Assignable
        a = 0;
    }
}

class Declared extends Datagroups {
    int hits; //@ in total;

    void clear() {
        hits = 1;
        a = 0;
    }

    static void groupCoversSubclassMembers(Declared declared) {
        Datagroups general = declared;
        general.clear();
        //@ assert declared.hits == \old(declared.hits); // fails: Assert
    }
}

class Buffer {
    //@ model int contents;
    final int[] cells = new int[4]; //@ maps cells[*] \into contents;

    //@ assignable contents;
    void reset() {
        if (cells.length > 0) cells[0] = 0;
    }

    //@ requires cells.length > 0;
    void groupCoversMappedElements() {
        reset();
        //@ assert cells[0] == \old(cells[0]); // fails: Assert
    }

    //@ requires cells.length > 0;
    //@ ensures contents == \old(contents);
    void writingAMemberChangesTheGroup() { // fails: Postcondition
        cells[0] = 1;
    }
}
