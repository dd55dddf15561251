import java.util.*;

public class Stock {
    private /*@ spec_public */ Map<String, Integer> levels = new HashMap<>();

    //@ public invariant (\forall String s; levels.containsKey(s); levels.get(s) != null && levels.get(s) >= 0);

    //@ public normal_behavior requires n >= 0; ensures levels.get(item) == n;
    public void set(String item, int n) {
        levels.put(item, n);
    }

    //@ public normal_behavior ensures \result >= 0;
    public int level(String item) {
        return levels.getOrDefault(item, 0);
    }

    public void spoil(String item) { // fails: InvariantExit
        levels.put(item, -1);
    }
}
