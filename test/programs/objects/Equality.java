class Equality {
    final int id;

    //@ ensures this.id == id;
    /*@ pure @*/ Equality(int id) {
        this.id = id;
    }

    //@ also ensures \result <==> other instanceof Equality && ((Equality) other).id == id;
    @Override
    public boolean equals(Object other) {
        return other instanceof Equality that && that.id == id;
    }

    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return "#" + id;
    }

    static void compares() {
        Object one = new Equality(1);
        boolean same = one.equals(new Equality(1));
        //@ assert same && !one.equals("1");
    }
}

class ForgetsNull {
    public boolean equals(Object other) {
        return other.getClass() == getClass(); // fails: PossiblyNullDeReference
    }
}

class NotReflexive {
    public boolean equals(Object other) {
        return false; // fails: Postcondition
    }
}

class Usual {
    int id;

    public boolean equals(Object other) {
        if (this == other) return true;
        if (other == null || getClass() != other.getClass()) return false;
        return id == ((Usual) other).id;
    }
}
