class SuperCalls {
    //@ ensures \result >= 0;
    /*@ pure @*/ int size() {
        return 0;
    }
}

class Larger extends SuperCalls {
    /*@ pure @*/ int size() {
        return 1;
    }

    void compare() {
        int inherited = super.size();
        int own = size();
        //@ assert inherited == own; // fails: Assert
    }

    void compareInSpecification() {
        //@ assert super.size() == size(); // fails: Assert
    }
}
