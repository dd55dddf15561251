import java.util.*;

/** Reads lines of a format, a tab and the kinds of its arguments. Prints each format that the JDK refuses. */
public class FormatRunner {
    static final Map<Character, List<Object>> SAMPLES = Map.of(
        's', Arrays.asList("a", true, 'c', -1, 1L, 0.5, 0.5f, null),
        'c', Arrays.asList('c', '\uD800', null),
        'd', Arrays.asList(0, Integer.MIN_VALUE, Long.MIN_VALUE, null),
        'f', Arrays.asList(-0.0, Double.NaN, Double.MAX_VALUE, Double.MIN_VALUE, Float.NEGATIVE_INFINITY, null));

    public static void main(String[] arguments) {
        for (Scanner input = new Scanner(System.in); input.hasNextLine(); ) {
            String[] parts = input.nextLine().split("\t", -1);
            for (int round = 0; round < SAMPLES.get('s').size(); round++) {
                List<Object> values = new ArrayList<>();
                for (char kind : parts[1].toCharArray()) values.add(SAMPLES.get(kind).get(round % SAMPLES.get(kind).size()));
                try {
                    String.format(parts[0], values.toArray());
                } catch (RuntimeException e) {
                    System.out.println(parts[0]);
                    break;
                }
            }
        }
    }
}
