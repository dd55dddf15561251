import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.*;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the model methods of the JDK's classes stand for, in terms of the JDK's own code wherever it has some. */
record ModelMethods(Library library, Snapshot state) {
    Object call(Callee method, Object self, Object[] args) {
        Object first = args.length > 0 ? args[0] : null;
        String owner = method.ownerName().substring(method.ownerName().lastIndexOf('.') + 1);
        if (owner.equals("SynonymClaims")) return null;
        return switch (method.name()) {
            case "value" -> self;
            case "gcd" -> ((BigInteger) first).gcd((BigInteger) args[1]);
            case "abs" -> ((BigInteger) first).abs();
            case "max" -> ((BigInteger) first).max((BigInteger) args[1]);
            case "min" -> ((BigInteger) first).min((BigInteger) args[1]);
            case "isPositiveZero" -> Double.compare(real(first), 0.0) == 0;
            case "isNegativeZero" -> Double.compare(real(first), -0.0) == 0;
            case "identical" -> first.equals(args[1]);
            case "close" -> isClose(real(first), real(args[1]), real(args[2]));
            case "isFinite" -> Double.isFinite(real(self));
            case "isPattern" -> succeeds(() -> Pattern.compile((String) first));
            case "isNumeral", "parseable" -> succeeds(() -> parse(owner, (String) first, args.length > 1 ? Values.index(args[1]) : 10));
            case "parse" -> succeeds(() -> parse(owner, (String) first, Values.index(args[1])))
                ? new BigInteger((String) first, Values.index(args[1])) : BigInteger.ZERO;
            case "conversionCount" -> Values.whole(library.formats.containsKey(first) ? library.formats.get(first).length() : -1);
            case "conversionAt" -> Values.whole(conversionAt(library.formats.getOrDefault(first, ""), Values.index(args[1])));
            case "isPrintable" -> isPrintable(first, Values.index(args[1]));
            case "lengthOf" -> Values.whole(first != null && first.getClass().isArray() ? Array.getLength(first) : 0);
            case "directionOf" -> Values.whole(first == Comparator.naturalOrder() ? 1 : first == Collections.reverseOrder() ? -1 : 0);
            case "origin", "destination" -> Values.whole(permutation(first).apply(method.name(), Values.index(args[1])));
            case "holdsToken" -> unread(first).hasNext();
            case "holdsLine" -> unread(first).hasNextLine();
            case "holdsInt" -> unread(first).hasNextInt();
            case "holdsLong" -> unread(first).hasNextLong();
            case "holdsDouble" -> unread(first).hasNextDouble();
            case "holdsBoolean" -> unread(first).hasNextBoolean();
            case "nullequals", "equals", "equal" -> Objects.equals(first, args[1]);
            case "length" -> Values.whole(((String) first).length());
            case "concat" -> String.valueOf(first).concat(String.valueOf(args[1]));
            case "charsInOrder" -> new Mathematics.Text(self.toString());
            case "_get" -> itemAt((Iterable<?>) self, Values.index(first));
            case "contains" -> contains(first, args.length > 2 ? (BigInteger) args[1] : Values.whole(Array.getLength(first)), args[args.length - 1]);
            case "equalArrays", "equalArraysNF" -> equalParts(args);
            case "equalElements" -> first == args[1] || first != null && args[1] != null && equalParts(args);
            default -> throw new Unobservable("it is a definition, with no counterpart in the JDK");
        };
    }

    private static double real(Object number) { return ((Number) number).doubleValue(); }
    private static boolean isClose(double a, double b, double part) { return Math.abs(a - b) <= Math.max(Math.abs(a), Math.abs(b)) * part; }
    private static int conversionAt(String kinds, int index) { return 0 <= index && index < kinds.length() ? kinds.charAt(index) : 0; }

    private static boolean succeeds(Runnable action) {
        try {
            action.run();
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }

    private static void parse(String type, String text, int radix) {
        switch (type) {
            case "Byte" -> Byte.parseByte(text, radix);
            case "Short" -> Short.parseShort(text, radix);
            case "Integer" -> Integer.parseInt(text, radix);
            case "Long" -> Long.parseLong(text, radix);
            case "Float", "Double" -> Double.parseDouble(text);
            default -> new BigInteger(text, radix);
        }
    }

    private static boolean isPrintable(Object value, int conversion) {
        boolean isCovered = value instanceof String || value instanceof Boolean && conversion == 's' || value instanceof Character
            || (value instanceof Integer || value instanceof Long) && conversion != 'c' || value instanceof Double || value instanceof Float;
        return isCovered && "scdf".indexOf(conversion) >= 0 && succeeds(() -> String.format("%" + (char) conversion, value));
    }

    private static Permutation permutation(Object value) {
        if (value instanceof Permutation it) return it;
        throw new Unobservable("it is run only on the permutation that a sort has made");
    }

    /** Every number stands for some input: here, for its own numeral, or 1 for a boolean. */
    private static Scanner unread(Object input) {
        return input instanceof Snapshot.Unread it ? it.scanner() : new Scanner(input.equals(BigInteger.ONE) ? "true" : "" + input);
    }

    private static Object itemAt(Iterable<?> items, int index) {
        Iterator<?> iterator = items.iterator();
        for (int i = 0; i < index; i++) iterator.next();
        return iterator.next();
    }

    private Object at(Object array, int index) {
        return Values.fromJava(state.elementsOfArray(array).get(index), array.getClass().getComponentType().getName());
    }

    private static boolean isSame(Object array, Object left, Object right) {
        return (Boolean) Values.binary("==", array.getClass().getComponentType().getName(), left, right);
    }

    private boolean contains(Object array, BigInteger count, Object item) {
        return IntStream.range(0, count.max(BigInteger.ZERO).intValueExact()).anyMatch(i -> isSame(array, at(array, i), item));
    }

    private boolean equalParts(Object[] args) {
        if (args.length == 2) {
            return Array.getLength(args[0]) == Array.getLength(args[1]) && equalParts(args[0], 0, args[1], 0, Array.getLength(args[0]));
        }
        return equalParts(args[0], Values.index(args[1]), args[2], Values.index(args[3]), Values.index(args[4]));
    }

    private boolean equalParts(Object a, int i, Object b, int j, int count) {
        return IntStream.range(0, count).allMatch(k -> isSame(a, at(a, i + k), at(b, j + k)));
    }
}
