import java.util.*;
import java.util.function.*;

public class Lambdas {
  static void note(Object value) { System.out.println(value); }
  interface Marker {}
  interface Text extends Function<String, String> { String apply(String text); default Text twice() { return x -> apply(apply(x)); } }
  static class Parent { String who() { return "parent"; } }
  static class Child extends Parent { int count; String who() { return "child"; } List<Supplier<String>> all() { return List.of(super::who, this::who, () -> super.who() + count++); } }
  static int sum(int... values) { int sum = 0; for (int each : values) sum += each; return sum; }
  static Runnable quiet() { return () -> {}; }

  public static void main(String[] args) {
    List<IntSupplier> counters = new ArrayList<>();
    for (int each : new int[] {1, 2, 3}) { int[] cell = {each}; counters.add(() -> cell[0] *= each); }
    counters.forEach(it -> note(it.getAsInt() + it.getAsInt()));
    Function<Integer, Function<Integer, Integer>> add = a -> b -> a + b;
    note(add.apply(1).andThen(add.apply(10)).compose((String s) -> s.length()).apply("abc"));
    Text shout = x -> x + "!";
    Function<String, String> general = shout.twice();
    note(general.apply("hey"));
    try { ((Function) general).apply(1); } catch (ClassCastException e) { note("cast"); }
    for (Supplier<String> each : new Child().all()) note(each.get());
    IntFunction<long[][]> maker = long[][]::new;
    Function<int[], int[]> copier = int[]::clone;
    BiFunction<Integer, Short, Integer> summer = Lambdas::sum;
    ToLongFunction<String> length = String::length;
    Supplier<List<String>> lists = ArrayList::new;
    note(maker.apply(2).length + " " + copier.apply(new int[] {4})[0] + summer.apply(1, (short) 2) + length.applyAsLong("four") + lists.get());
    StringBuilder text = new StringBuilder("a");
    Supplier<String> bound = text::toString;
    text.append("b");
    text = null;
    note(bound.get());
    try { bound = text::toString; } catch (NullPointerException e) { note("null receiver"); }
    Object both = (Runnable & Marker) () -> note("ran");
    ((Runnable) both).run();
    note((both instanceof Marker) + " " + (quiet() == quiet()) + both.equals(both));
    Predicate<String> empty = String::isEmpty;
    note(empty.negate().and(s -> s.length() > 1).or(Predicate.not(s -> true)).test("ab"));
    List<String> words = new ArrayList<>(Arrays.asList("pear", "fig", "apple", "kiwi", "date"));
    words.sort(Comparator.comparing(String::length).thenComparing(Comparator.<String>naturalOrder()).reversed());
    note(words + String.join("/", words) + Optional.of(3).map(x -> x + 1).filter(x -> x > 3) + Optional.empty().orElse("none"));
    Supplier<Integer> nothing = () -> null;
    IntSupplier unboxing = nothing::get;
    unboxing.getAsInt();
  }
}
