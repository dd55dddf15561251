class Statics {
    static final int LIMIT = 2 * 50;
    static int made;
    static int[] table = new int[LIMIT];
    //@ static invariant 0 <= made && made <= LIMIT;
    //@ static invariant table.length == LIMIT;

    final int number;

    //@ requires made < LIMIT;
    //@ assignable made;
    //@ ensures made == \old(made) + 1 && number == \old(made);
    Statics() {
        number = made++;
    }

    //@ requires made == 0;
    static void numbers() {
        Statics first = new Statics();
        Statics second = new Statics();
        //@ assert first.number == 0 && second.number == 1 && made == 2;
    }

    //@ requires made > 0;
    static int latest() {
        return table[made - 1];
    }

    static void initialValueIsNotKept() {
        //@ assert made == 0; // fails: Assert
    }

    static void tooMany() { // fails: InvariantExit
        made++;
    }

    //@ ensures \result == made;
    static int throughNull(/*@ nullable @*/ Statics any) {
        return any.made;
    }
}

class BadStart { // fails: StaticInit
    static int size;
    //@ static invariant size > 0;
}

class BadBlock {
    static int[] cells = new int[2];

    static {
        cells[2] = 1; // fails: PossiblyTooLargeIndex
    }
}
