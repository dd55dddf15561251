public class HiddenInvariants {
    public int size;
    //@ private invariant size >= 0; // warning: cannot see this private invariant

    private int count;
    //@ private invariant count >= 0;
}

class Client {
    void breaksWhatItCannotSee(HiddenInvariants other) { // fails: InvariantExit
        other.size = -1;
    }
}
