import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

class Generics<T extends Comparable<T>> implements Supplier<T> {
    private final List<T> items = new ArrayList<>();

    public T get() {
        T best = null;
        for (T item : items) {
            if (best == null || item.compareTo(best) > 0) best = item;
        }
        return best;
    }

    <R> List<R> map(Function<? super T, ? extends R> change) {
        List<R> result = new ArrayList<R>();
        items.forEach(item -> result.add(change.apply(item)));
        return result;
    }

    @SafeVarargs
    static <E> void fill(List<? super E> target, E... values) {
        for (var value : values) target.add(value);
    }

    static double sum(List<? extends Number> numbers) {
        return numbers.stream().mapToDouble(Number::doubleValue).sum();
    }

    static int size(long number) {
        return 1;
    }

    static int size(Object other) {
        return other instanceof List<?> ? ((List<?>) other).size() : 0;
    }

    static Integer use(Generics<String> words) {
        Map<String, Integer> lengths = new HashMap<>();
        List<Integer> sizes = words.map(String::length);
        Supplier<List<Number>> fresh = ArrayList::new;
        Comparator<String> order = (String a, String b) -> {
            return lengths.get(a) - b.length();
        };
        int offset = size('c') + size(sizes);
        Function<Integer, Long> shift = n -> n + 1L + offset;
        Generics.<Integer>fill(fresh.get(), 1, offset);
        words.items.sort(order.reversed());
        lengths.put(words.get(), (int) sum(sizes));
        return lengths.getOrDefault("x", shift.apply(2).intValue());
    }
}
