public class Specifications {
    public int open;
    private int hidden; //@ in total;
    private /*@ spec_public @*/ int shown;
    //@ public ghost int steps;
    //@ public model int total;

    //@ public invariant hidden >= 0; // error: private field hidden
    //@ public invariant open == \old(open); // error: not allowed in an invariant
    //@ private invariant open >= 0; // warning: can write the public field
    //@ public constraint shown >= \old(shown);
    //@ represents total = hidden;
    //@ represents open = 1; // error: not a model field
    int part; //@ in open; // error: not a datagroup

    public /*@ pure @*/ int peek() { return open; }

    //@ assignable \nothing;
    public int quiet() { return open; }

    public int pop() { return open--; }

    //@ requires peek() > 0 && quiet() > shown;
    //@ requires pop() > 0; // error: pop() is not pure
    //@ requires \old(open) > 0; // error: not allowed in a precondition
    //@ assignable hidden; // error: private field hidden
    //@ ensures open++ > 0; // error: cannot assign
    public void clauses() {}

    //@ public normal_behavior ensures true;
    //@ also private normal_behavior
    //@   ensures hidden == 0;
    //@   signals_only Error; // error: not allowed in normal_behavior
    public final void cases() {}

    //@ assignable open; // error: its frame can only be
    public /*@ pure @*/ void impure() {
        pop(); // warning: not pure and has no frame
    }

    void statements(int n) {
        //@ ghost int seen = pop(); // error: pop() is not pure
        //@ set steps = seen + peek();
        //@ set n = 0; // error: only to a ghost variable
        //@ set total = 0; // error: model field total cannot be assigned
        //@ set pop(); // error: pop() is not pure
        //@ maintaining (n = 0) == 0; // error: cannot assign
        while (n > 0) n--;
    }

    void take(/*@ nullable @*/ Object item) {}

    //@ also requires true; // warning: overrides nothing
    void alone() {}

    /*@ inline @*/ int replaceable() { return open; } // error: could be overridden
    /*@ inline @*/ final int fixed() { return open; }
    /*@ inline @*/ private int own() { return open; }
    /*@ inline @*/ static native int foreign(); // error: has no body
}

class Derived extends Specifications {
    //@ ensures \result == open; // warning: should begin with 'also'
    public int peek() { return open; }

    //@ also ensures \result == peek();
    public int pop() { return open; }

    void take(/*@ non_null @*/ Object item) {} // error: cannot be non_null
}
