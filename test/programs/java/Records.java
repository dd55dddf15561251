class Records {
    record Range(int low, int high) {
        //@ invariant low <= high;

        //@ requires low <= high;
        Range {}
    }

    record Clamped(int value) {
        Clamped {
            if (value < 0) value = 0;
        }
    }

    record Masked(int value) {
        public /*@ pure @*/ int value() {
            return 0;
        }
    }

    void invariantHolds(Range range) {
        //@ assert range.low <= range.high;
        new Range(2, 1); // fails: Precondition
    }

    void constructorMayChangeAComponent() {
        int value = new Clamped(-1).value();
        //@ assert value == -1; // fails: Assert
    }

    void accessorMayBeWritten() {
        int value = new Masked(1).value();
        //@ assert value == 1; // fails: Assert
    }

    record Person(String name, int age) {}

    record Couple(Person first, Person second) {}

    record Reading(double value) {}

    record Link(int value, /*@ nullable @*/ Link next) {}

    //@ normal_behavior assignable \nothing;
    void componentsAreKept(String name) {
        Person person = new Person(name, 3);
        Range range = new Range(1, 2);
        Reading reading = new Reading(1.5);
        //@ assert person.name() == name && person.age() == 3 && range.high() == 2 && reading.value() == 1.5;
    }

    //@ requires a.equals(b);
    void equalByComponents(String a, String b) {
        Person one = new Person(a, 1);
        Person same = new Person(b, 1);
        Person older = new Person(a, 2);
        boolean areEqual = new Couple(one, older).equals(new Couple(same, older));
        //@ assert areEqual && one.equals(same) && !one.equals(older) && !one.equals(a);
        //@ assert one == same; // fails: Assert
    }

    void zerosDiffer() {
        boolean areEqual = new Reading(0.0).equals(new Reading(-0.0));
        //@ assert areEqual; // fails: Assert
    }

    void notANumberIsKept() {
        double value = new Reading(Double.NaN).value();
        //@ assert value == 0; // fails: Assert
    }

    void recursiveRecords() {
        boolean areEqual = new Link(1, null).equals(new Link(2, null));
        //@ assert !areEqual;
    }
}
