import java.util.*;

class Confined {
    private final List<Integer> items = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private List<Integer> sink = new LinkedList<>();

    //@ private invariant items.size() <= 3 && counts.size() <= 3;

    void report(List<Integer> out, Set<String> names) {
        out.add(items.size());
        names.add("size");
    }

    void redirect(List<Integer> out) {
        sink = out;
        sink.add(1);
    }

    List<Integer> copy() {
        for (String key : counts.keySet()) {}
        return new ArrayList<>(items);
    }

    void overfill() { // fails: InvariantExit
        List<Integer> alias = items;
        alias.add(1);
    }
}

class Escaping {
    private final List<Integer> returned = new ArrayList<>();
    private final List<Integer> widened = new ArrayList<>();
    private final List<Integer> passed = new ArrayList<>();
    private final Map<String, Integer> viewed = new HashMap<>();
    private final List<Integer> kept = new ArrayList<>();

    Object leak(int which, List<Object> bag) {
        Object any = widened;
        bag.add(passed);
        if (which == 0) return returned;
        if (which == 1) return viewed.keySet();
        return any;
    }

    void compare(List<Integer> other) {
        //@ assert other != kept;
        //@ assert other != returned; // fails: Assert
        //@ assert other != widened; // fails: Assert
        //@ assert other != passed; // fails: Assert
    }

    void clear(Set<String> keys) {
        int size = viewed.size();
        keys.clear();
        //@ assert viewed.size() == size; // fails: Assert
    }

    // A specification may pass anything to a pure method.
    //@ ensures \result;
    private /*@ pure */ boolean isOther(List<Integer> other) {
        return other != kept; // fails: Postcondition
    }
}
