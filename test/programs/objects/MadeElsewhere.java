// A callee can make an object without mentioning anything that its invariant reads.
class Gauge {
    //@ invariant MadeElsewhere.limit > 0;
}

class MadeElsewhere {
    static int limit = 1;
    //@ static invariant limit > 0;

    //@ assignable \nothing;
    //@ ensures \fresh(\result);
    static Gauge make() {
        return new Gauge();
    }

    //@ ensures false;
    static void anything() { // fails: Postcondition
        limit = 1;
        make();
    }
}
