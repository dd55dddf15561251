class PlainObjects {
    final Object held;

    //@ ensures held.equals(given);
    PlainObjects(Object given) {
        held = given;
    }

    static void isAnObject(Object some, /*@ nullable */ Object maybe) {
        //@ assert some instanceof Object && \typeof(some) <: \type(Object) && !some.equals(null);
        //@ assert maybe instanceof Object; // fails: Assert
    }

    static void needNotBeEqual(Object one, Object other) {
        //@ assert one.equals(other); // fails: Assert
    }
}
