import java.util.*;

// Each pass over these entries makes new objects, which the generic method cannot see.
class EntriesAsElements {
    //@ requires items.isRegular && items.size() > 0;
    //@ ensures \result;
    static <T> boolean startsAlike(Collection<T> items) {
        return items.iterator().next() == items.iterator().next(); // fails: Postcondition
    }

    static boolean ofEntries() {
        return startsAlike(Map.of("k", "v").entrySet());
    }
}
