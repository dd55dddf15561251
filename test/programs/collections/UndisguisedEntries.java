import java.util.*;

// Entries and iterators keep their types here, so contracts may compare any two elements.
class UndisguisedEntries<T> {
    private final List<T> items = new ArrayList<>();

    Iterator<T> iterator() {
        return items.iterator();
    }

    static void print(Map<String, String> map) {
        for (Map.Entry<String, String> entry : map.entrySet()) System.out.println(entry);
    }

    //@ ensures \result == item;
    T echo(T item) {
        return item;
    }
}
