import java.time.DayOfWeek;
import java.util.*;

/** The values of one trial's type variables. They are few, so that equal ones meet, and often equal without being the same. */
class Elements {
    private static final List<Class<?>> TYPES =
        List.of(Integer.class, Integer.class, Integer.class, String.class, String.class, Long.class, Character.class, Double.class, Object.class, Object.class);
    /** The last four have one hash code. */
    private static final List<String> WORDS = List.of("", "a", "b", "A", "AaAa", "AaBB", "BBAa", "BBBB");

    /** A class of the program's with an `equals` of its own. */
    record Tag(int number) {}

    final Class<?> type;
    private final Scalars scalars;
    private final boolean hasNulls;
    private final List<Object> made = new ArrayList<>();

    Elements(Scalars scalars) {
        this.scalars = scalars;
        type = scalars.among(TYPES);
        hasNulls = scalars.oneIn(3);
    }

    /** Whether a tree of these, in their natural order, is regular. */
    boolean sortRegularly() { return type != Object.class && type != Double.class; }

    Object next() { return hasNulls && scalars.oneIn(4) ? null : nonNull(); }

    Object nonNull() {
        if (!made.isEmpty() && scalars.oneIn(4)) return scalars.among(made);
        made.add(make(type == Object.class && scalars.oneIn(2) ? scalars.among(TYPES) : type));
        return made.get(made.size() - 1);
    }

    /** Now and then enough to make a table grow, or a bucket become a tree. */
    List<Object> some() {
        List<Object> items = new ArrayList<>();
        for (int n = scalars.random().nextInt(scalars.oneIn(12) ? 40 : 5); n > 0; n--) items.add(next());
        return items;
    }

    private Object make(Class<?> kind) {
        int n = scalars.oneIn(3) ? scalars.random().nextInt(30) : scalars.small();
        if (kind == Integer.class) return scalars.oneIn(3) ? 1024 * n : n;
        if (kind == Long.class) return (long) n << 32 | n & 0xFFFFFFFFL;
        if (kind == Character.class) return (char) (126 + n);
        if (kind == String.class) return new String(scalars.among(WORDS));
        if (kind == Double.class) return scalars.among(List.of(0.0, -0.0, 1.5, Double.NaN)).doubleValue();
        return scalars.among(List.of(new Object(), new Tag(n), DayOfWeek.of(1 + Math.abs(n) % 7), n > 0, (byte) n, (short) n, List.of(n)));
    }
}
