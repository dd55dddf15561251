// What a proof rests on without proving it is listed.
class Trust {
    //@ normal_behavior
    //@   ensures false;
    void endless() {
        while (true) {} // trusted: this loop ends
    }

    //@ ensures false;
    void endlessRecursion() {
        endlessRecursion(); // trusted: recursion
    }

    //@ ensures \result > 0;
    int assumes(int n) {
        //@ assume n > 0; // trusted: n > 0
        return n;
    }

    //@ ensures \result > n;
    //@ model static pure \bigint larger(\bigint n); // trusted: has no body

    void usesABodilessContract() {
        //@ assert larger(1) > 1;
    }

    /*@ skipesc @*/ int skipped() { // trusted: skipesc
        return 1 / 0;
    }
}

class Axioms {
    //@ model static pure int seed();
    //@ axiom seed() > 0; // trusted: seed() > 0

    void uses() {
        //@ assert seed() >= 1;
    }
}
