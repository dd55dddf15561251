// Two calls of a method that writes nothing need not agree.
class Node {
    boolean marked;
    //@ ensures !marked;
    /*@ pure @*/ Node() {}
}

interface Factory {
    /*@ pure @*/ Object make();
}

class RepeatedCalls {
    //@ ensures \result ==> (\forall Node n; n.marked);
    //@ static model pure boolean allMarked();

    //@ requires allMarked();
    static void afterAllocation() {
        Node node = new Node();
        //@ assert allMarked(); // fails: Assert
    }

    static void twoProducts(Factory factory) {
        Object first = factory.make();
        Object second = factory.make();
        //@ assert first == second; // fails: Assert
    }

    static /*@ pure @*/ int noise() {
        return new Object().hashCode();
    }

    static void twoHashes() {
        int first = noise();
        int second = noise();
        //@ assert first == second; // fails: Assert
    }

    static void twoTimes() {
        long first = System.nanoTime();
        long second = System.nanoTime();
        //@ assert first == second; // fails: Assert
    }

    static void twoRandoms() {
        double first = Math.random();
        double second = Math.random();
        //@ assert first == second; // fails: Assert
    }
}

class IdentityHash {
    static /*@ pure @*/ Object make() {
        return new Object();
    }

    static /*@ pure @*/ int noise() {
        return make().hashCode();
    }

    static void twice() {
        int first = noise();
        int second = noise();
        //@ assert first == second; // fails: Assert
    }
}
