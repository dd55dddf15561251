import java.util.*;

public class Values {
  static void note(Object value) { System.out.println(value); }
  static String kind(String word) { switch (word) { case "Aa": case "BB": return "collide"; case "": default: word += "?"; case "z": return word; } }
  enum Side { LEFT, RIGHT }
  static class Silent { public String toString() { return null; } }

  public static void main(String[] args) {
    Integer small = 127, same = 127, big = 128, other = 128;
    note((small == same) + " " + (big == other) + big.equals(other) + (Long.valueOf(-128) == Long.valueOf(-128)) + ((Character) 'a' == (Character) 'a'));
    note(((Double) 1.0 == (Double) 1.0) + " " + ((Boolean) true == Boolean.TRUE) + (new Integer(1) == small - 126) + (new Integer(1) == (Integer) 1) + big.equals(128L));
    note(((Double) Double.NaN).equals(0.0 / 0) + " " + ((Double) 0.0).equals(-0.0) + ((Number) 3.9f).intValue() + ((Number) 300L).byteValue() + big.compareTo(small));
    Character letter = 'y';
    Byte tiny = 127;
    letter++;
    tiny++;
    note("" + letter + tiny + (true ? 1 : 'a') + (false ? small : 'b') + (true ? small : 2.0) + (char) (letter + 1) + 'a' + 1);
    switch (letter) { case 'z' -> note("zed"); default -> note("other"); }
    String built = "a";
    built += 1;
    built += 'c';
    Object any = "x";
    any += "y";
    note((built == "a1c") + " " + (built.intern() == "a1c") + ("a" + 1 + 'c' == "a1c") + (new String("s") == "s") + (built.substring(0) == built) + any);
    note(null + built + new Silent() + 1.0f + 1e7 + 1e-4f + 100.0 / 3 + -0.0 + Long.MIN_VALUE + (float) 0.1 + (double) 0.1f);
    note(kind("BB") + kind("") + kind("z") + new String(new char[] {'h', 'i'}) + "hello".toCharArray()[1] + "Hello".equalsIgnoreCase("hELLO"));
    int i = 0;
    int[] order = {i++, i++ + i++, i += i++, i};
    order[i = 1] = i = 2;
    note(Arrays.toString(order) + (i + (i = 5) + i));
    int[][][] cube = new int[2][3][];
    cube[1][2] = order.clone();
    cube[1][2][0] = 9;
    note(cube[0][0] + " " + cube[1].length + order[0] + (cube[0] == cube[1]));
    double[] reals = {2, Double.NaN, 0.0, -0.0, -1};
    Arrays.sort(reals);
    Arrays.sort(order);
    System.arraycopy(order, 0, order, 1, 2);
    note(Arrays.toString(reals) + Arrays.toString(Arrays.copyOf(order, 5)) + Arrays.binarySearch(order, 3) + Arrays.hashCode(order) + Arrays.equals(order, order.clone()));
    note(Math.floorMod(-7, 3) + " " + Math.floorDiv(-7L, 2) + Math.pow(2, 10) + Math.pow(2, -2) + Math.sqrt(2) + Math.round(-2.5) + Math.round(0.49999999999999994) + Math.ceil(-0.5));
    note(Integer.toHexString(-1) + Long.toBinaryString(5) + Integer.bitCount(-1) + Long.numberOfTrailingZeros(8) + Integer.numberOfLeadingZeros(1) + Integer.valueOf("-12") + Integer.toString(255, 16));
    note(Character.isDigit('7') + " " + Character.toUpperCase('q') + Character.isLetter('_') + Objects.hash(1, "a", null) + Objects.equals(null, null) + Boolean.parseBoolean("TRUE"));
    System.out.printf("%d%% of %s%n", 5, "it");
    for (double each : new double[] {1.005, -0.004, 99.95, 12345678.5, 0, 1e-9}) System.out.printf("%f %.2f %08.1f %.0f%n", each, each, each, (float) each);
    Map<Side, String> sides = new EnumMap<>(Side.class);
    for (Side each : List.of(Side.RIGHT, Side.LEFT)) sides.put(each, new StringJoiner("-", "<", ">").add("a").add(each.name()).toString());
    Arrays.setAll(order, index -> -index);
    note(sides + sides.get("LEFT") + sides.remove(Side.LEFT) + Arrays.toString(order));
    System.out.print(1.5f);
    System.out.println(new char[] {'o', 'k'});
    Map<String, Integer> counts = new HashMap<>();
    for (String word : "the quick brown fox jumps over the lazy dog and runs far away from all of them now".split(" ")) counts.merge(word, 1, Integer::sum);
    note(counts + " " + new TreeMap<>(counts) + new HashSet<>(counts.values()) + new HashMap<>(counts).keySet());
    Set<Object> identities = new HashSet<>(List.of(args, order, cube));
    note(identities.contains(order) + " " + identities.contains(reals) + identities.remove(cube) + identities.size());
    Queue<Integer> queue = new PriorityQueue<>(Collections.reverseOrder());
    for (int each : new int[] {3, 9, 1, 9, 4}) queue.add(each);
    while (!queue.isEmpty()) System.out.print(queue.poll());
    Map<Integer, Integer> cache = new LinkedHashMap<>(4, 0.75f, true) { protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { return size() > 2; } };
    for (int key : new int[] {1, 2, 1, 3}) cache.put(key, key);
    note(cache);
  }
}
