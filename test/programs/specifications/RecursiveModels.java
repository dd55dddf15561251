class RecursiveModels {
    final /*@ nullable @*/ RecursiveModels rest;
    //@ model \bigint length;
    //@ represents length = rest == null ? 1 : rest.length + 1;

    //@ ensures this.rest == rest;
    //@ ensures rest != null ==> length == rest.length + 1;
    /*@ pure @*/ RecursiveModels(/*@ nullable @*/ RecursiveModels rest) {
        this.rest = rest;
    }

    static void twoCells() {
        RecursiveModels list = new RecursiveModels(new RecursiveModels(null));
        //@ assert list.length == 2;
        //@ assert list.length == 3; // fails: Assert
    }
}

class Rounded {
    int exact; //@ in near;
    //@ model int near;
    //@ represents near \such_that near == exact || near == 0;

    //@ requires exact == 5;
    void known() {
        //@ assert near <= 5;
        //@ assert near == 5; // fails: Assert
    }
}
