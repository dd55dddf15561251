import java.util.*;

public class Bounded {
    private final /*@ spec_public */ List<String> items = new ArrayList<>();

    //@ public invariant items.size() <= 10;

    //@ public normal_behavior ensures items.isEmpty();
    public Bounded() {}

    //@ public normal_behavior requires items.size() < 10;
    //@   assignable items.theElements;
    //@   ensures items.size() == \old(items.size()) + 1 && items.contains(item);
    public void add(String item) {
        items.add(item);
    }

    public void overfill(String item) { // fails: InvariantExit
        items.add(item);
    }
}
