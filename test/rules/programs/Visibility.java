public class Visibility {
    public int open;
    protected int guarded;
    int near;
    private int hidden;
    private /*@ spec_public @*/ int shown;
    public final int limit = 9;
    private static class Secret {}

    // A specification names only what its readers see.
    //@ private model int secret;
    //@ protected invariant near >= 0; // error: declare it spec_public or spec_protected
    //@ public invariant secret >= 0; // error: make it public
    //@ public invariant (\forall Secret s; true); // warning: private class Secret
    //@ public represents secret = 0; // error: private field secret

    //@ private normal_behavior requires n > 0; // warning: give it a public case
    public void onlyHidden(int n) {}

    //@ public normal_behavior ensures true;
    //@ also private normal_behavior ensures hidden == 0; // warning: or declare dispatched final
    public void dispatched() {}

    //@ public normal_behavior ensures true;
    //@ also private normal_behavior ensures hidden == 0;
    public final void fixed() {}

    //@ normal_behavior ensures true;
    public void unmarked() {}

    //@ public normal_behavior ensures true; // warning: make the case private
    private void modest() {}

    // Whoever sees a field sees its datagroups.
    //@ public model int state;
    private int inside; //@ in state, secret;
    public int outside; //@ in secret; // error: make secret as visible as outside
    public int[] cells; //@ maps cells[*] \into secret; // error: make secret as visible as cells
    private Cell cell; //@ maps cell.value \into state; // warning: declare cell rep or spec_public
    private /*@ rep @*/ Cell owned; //@ maps owned.value \into state;

    // Whoever can write a field sees the invariants that depend on it.
    //@ private invariant hidden >= 0 && shown >= 0 && limit > 0 && owned.value >= 0;
    //@ invariant guarded >= 0; // warning: make the invariant protected
    //@ public model int twice;
    //@ private represents twice = 2 * open; // warning: add 'in twice;' after open
    //@ private invariant twice >= 0; // warning: public field open (on which twice depends)
    //@ private invariant cell.value >= 0; // warning: declare cell rep

    // Whoever can call a helper sees the invariants that it may break.
    public /*@ helper @*/ void loosen() {} // warning: or remove helper
    private /*@ helper @*/ void tighten() {}
    public /*@ helper pure @*/ int look() { return 0; }

    //@ assignable cells;
    public /*@ helper @*/ void unrelated() {}
}

class Cell {
    public int value;
}

class Heir extends Cell {
    //@ public invariant value > 0; // warning: move the invariant to Cell
}
