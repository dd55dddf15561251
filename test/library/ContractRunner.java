import java.lang.reflect.*;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Reads the contracts that conformance.test.ts writes, and calls each method on corner inputs. Prints the first breach
 * of each clause, and then how many methods were run. An integer in a contract is a BigInteger.
 */
public class ContractRunner {
    public static void main(String[] args) {
        Scanner input = new Scanner(System.in);
        Map<String, String> breaches = new LinkedHashMap<>();
        int run = 0;
        for (Tree entry : Tree.read(input.next(), input).parts()) {
            if (check(entry, Integer.parseInt(args[0]), breaches)) run++;
        }
        breaches.forEach((place, breach) -> System.out.println(place + " " + breach));
        System.out.println(run);
    }

    static boolean check(Tree entry, int calls, Map<String, String> breaches) {
        Callee callee = Callee.of(entry.at(0));
        if (callee == null) return false;
        Random random = new Random(1);
        boolean wasRun = false;
        for (int n = 0; n < (callee.types().length > 1 ? calls : calls / 2); n++) {
            Object[] values = new Object[callee.types().length];
            Object self = callee.needsReceiver() ? Corners.pick(callee.owner(), callee.owner(), random) : null;
            boolean isAllowed = self != null || !callee.needsReceiver();
            for (int i = 0; i < values.length; i++) {
                values[i] = Corners.pick(callee.types()[i], callee.owner(), random);
                if (callee.types()[i].isInstance(self) && random.nextInt(8) == 0) values[i] = self;
                isAllowed &= meets(values[i], entry.at(1).at(i));
            }
            if (isAllowed && !isWasteful(callee, values)) wasRun |= new Trial(callee, self, values, breaches).run(entry);
        }
        return wasRun;
    }

    /** These would only use up the memory. */
    static boolean isWasteful(Callee callee, Object[] values) {
        boolean takesSize = callee.code().getName().matches("copyOf.*|repeat|setLength|ensureCapacity|.*StringBuilder");
        return takesSize && Arrays.stream(values).anyMatch(value -> value instanceof Integer size && size > 1000);
    }

    static boolean meets(Object value, Tree nullness) {
        if (value == null) return !nullness.has("nonNull");
        return !(nullness.has("full") && value instanceof Object[] array && Arrays.asList(array).contains(null));
    }
}

record Tree(String word, List<Tree> parts) {
    static Tree read(String first, Scanner input) {
        List<Tree> parts = new ArrayList<>();
        if (first.equals("(")) for (String next; !(next = input.next()).equals(")"); ) parts.add(read(next, input));
        return new Tree(first, parts);
    }

    Tree at(int index) { return parts.get(index); }
    String word(int index) { return at(index).word; }
    boolean has(String flag) { return parts.stream().anyMatch(part -> part.word.equals(flag)); }
}

/** A clause speaks of something that a real object does not show. */
class Unobservable extends RuntimeException {}

class Corners {
    static final long[] SMALL = {0, 0, 1, 1, 2, 2, 3, 4, 5, -1, -2};
    static final long[] LARGE = {7, -7, 9, 10, -9, -10, 16, 31, 32, 36, 37, 64, 99, 100, 127, 128, -128, 255, 'a', 0xD800,
        0xFFFF, 0x1F600, Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE + 1, 1L << 31, Long.MAX_VALUE, Long.MIN_VALUE};
    static final double[] REALS = {0.0, -0.0, 1, -1, 0.5, -0.5, 0.49999999999999994, -0.49999999999999994, 1.5, 2.5, -2.5, 2,
        1e-20, -1e-20, 8388609, 2e9, -3e9, 4e15 - 0.5, 1e19, Math.PI, Float.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE,
        Double.MIN_VALUE, -Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    static final String[] TEXTS = {"", "", "a", "b", "ab", "aa", "aba", "abab", "Ab", "I", "i", " ", " a ", "a\t", "\0a", ",",
        "a,b,,", ",,", ", ", "0", "-0", "+7", "-", "007", "1234", "128", "-129", "2147483647", "2147483648", "-2147483648",
        "9223372036854775808", "1.5", "TRUE", "true", "null", "\u00df", "\u0130", "\u0307", "\u0663", "\u2003a", "\ud83d\ude00",
        "a\ud83d\ude00", "\ude00\ud83d", "\ud83d\ude00\ud83d", "(", "*", "\\", "$", "]", "^", "}", "|", ".", "\\s+", "\\.", "%d", "%s"};
    static final List<Class<?>> OBJECTS = List.of(String.class, Integer.class, Long.class, Double.class, Character.class,
        Boolean.class, StringBuilder.class, BigInteger.class, Optional.class, int[].class, String[].class, Object[].class);

    static Object pick(Class<?> type, Class<?> owner, Random random) {
        if (!type.isPrimitive() && random.nextInt(12) == 0) return null;
        String name = type.getSimpleName().toLowerCase(Locale.ROOT);
        // A power or a shift by a large number would take too long.
        boolean isSmall = random.nextInt(3) > 0 || type == int.class && owner == BigInteger.class;
        long whole = isSmall ? SMALL[random.nextInt(SMALL.length)] : LARGE[random.nextInt(LARGE.length)];
        String text = TEXTS[random.nextInt(TEXTS.length)];
        if (type.isArray()) {
            Class<?> element = type == Object[].class ? List.of(Object.class, String.class, Integer.class).get(random.nextInt(3))
                : type.getComponentType();
            Object array = Array.newInstance(element, random.nextInt(5));
            for (int i = 0; i < Array.getLength(array); i++) Array.set(array, i, pick(element, owner, random));
            return array;
        }
        return switch (name) {
            case "boolean" -> random.nextBoolean();
            case "byte" -> (byte) whole;
            case "short" -> (short) whole;
            case "int", "integer" -> (int) whole;
            case "long" -> whole;
            case "char", "character" -> (char) (isSmall && !text.isEmpty() ? text.charAt(0) : random.nextInt(isSmall ? 65536 : 160));
            case "float" -> (float) REALS[random.nextInt(REALS.length)];
            case "double" -> REALS[random.nextInt(REALS.length)];
            case "string" -> text;
            case "stringbuilder", "abstractstringbuilder" -> new StringBuilder(text);
            case "charsequence" -> List.of(text, new StringBuilder(text), new StringBuffer(text)).get(random.nextInt(3));
            case "biginteger" -> BigInteger.valueOf(whole).shiftLeft(random.nextInt(8) == 0 ? 1 : 0);
            case "locale" -> List.of(Locale.ROOT, Locale.US, Locale.forLanguageTag("tr")).get(random.nextInt(3));
            case "randomgenerator" -> new Random(whole);
            case "supplier" -> (Supplier<Object>) () -> null;
            case "optional" -> isSmall ? Optional.of(text) : Optional.empty();
            case "optionalint" -> isSmall ? OptionalInt.of((int) whole) : OptionalInt.empty();
            case "optionallong" -> isSmall ? OptionalLong.of(whole) : OptionalLong.empty();
            case "optionaldouble" -> isSmall ? OptionalDouble.of(REALS[random.nextInt(REALS.length)]) : OptionalDouble.empty();
            case "object" -> pick(OBJECTS.get(random.nextInt(OBJECTS.size())), owner, random);
            default -> null;
        };
    }
}

/** What the model methods stand for. */
class Models {
    public static boolean isPattern(String regex) { return succeeds(() -> Pattern.compile(regex)); }
    public static boolean isNumeralInteger(String text) { return succeeds(() -> Integer.parseInt(text)); }
    public static boolean isNumeralLong(String text) { return succeeds(() -> Long.parseLong(text)); }
    public static int lengthOf(Object array) { return array != null && array.getClass().isArray() ? Array.getLength(array) : 0; }

    static boolean succeeds(Runnable action) {
        try {
            action.run();
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }
}

record Callee(Class<?> owner, Executable code, Class<?>[] types) {
    static final Map<Tree, Optional<Callee>> KNOWN = new IdentityHashMap<>();

    /** Null for a method that the installed JDK lacks. */
    static Callee of(Tree method) {
        return KNOWN.computeIfAbsent(method, Callee::find).orElse(null);
    }

    static Optional<Callee> find(Tree method) {
        try {
            Class<?> owner = Values.type(method.word(0).replace("AbstractStringBuilder", "StringBuilder"));
            Class<?>[] types = method.at(2).parts().stream().map(type -> Values.type(type.word())).toArray(Class<?>[]::new);
            String name = method.word(1).equals("isNumeral") ? "isNumeral" + owner.getSimpleName() : method.word(1);
            boolean isModel = Arrays.stream(Models.class.getDeclaredMethods()).anyMatch(each -> each.getName().equals(name));
            Executable code = name.equals("new") ? owner.getConstructor(types) : (isModel ? Models.class : owner).getMethod(name, types);
            return Optional.of(new Callee(owner, code, types));
        } catch (NoSuchMethodException | Unobservable e) {
            return Optional.empty();
        }
    }

    boolean needsReceiver() { return code instanceof Method && !Modifier.isStatic(code.getModifiers()); }

    Object call(Object self, Object[] args) throws ReflectiveOperationException {
        if (code instanceof Method method) return Values.fromJava(method.invoke(self, args), method.getReturnType().getName());
        return ((Constructor<?>) code).newInstance(args);
    }
}

class Values {
    static final Map<String, Class<?>> PRIMITIVES = Map.of("boolean", boolean.class, "byte", byte.class, "short", short.class,
        "char", char.class, "int", int.class, "long", long.class, "float", float.class, "double", double.class);

    static Class<?> type(String name) {
        if (name.endsWith("[]")) return type(name.substring(0, name.length() - 2)).arrayType();
        if (PRIMITIVES.containsKey(name)) return PRIMITIVES.get(name);
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new Unobservable();
        }
    }

    static Object fromJava(Object value, String type) {
        return switch (type) {
            case "char" -> BigInteger.valueOf((Character) value);
            case "byte", "short", "int", "long" -> BigInteger.valueOf(((Number) value).longValue());
            default -> value;
        };
    }

    static Object toJava(Object value, String type) {
        return switch (type) {
            case "char" -> (char) ((Number) value).intValue();
            case "byte" -> ((Number) value).byteValue();
            case "short" -> ((Number) value).shortValue();
            case "int" -> ((Number) value).intValue();
            case "long" -> ((Number) value).longValue();
            case "float" -> ((Number) value).floatValue();
            case "double" -> ((Number) value).doubleValue();
            default -> value;
        };
    }

    static Object literal(String type, String text) {
        return switch (type) {
            case "null" -> null;
            case "boolean" -> Boolean.valueOf(text);
            case "float", "double" -> toJava(Double.valueOf(text), type);
            case "java.lang.String" -> new String(HexFormat.of().parseHex(text.substring(1)), StandardCharsets.UTF_16LE);
            default -> new BigInteger(text);
        };
    }

    static Object binary(String operator, String type, Object left, Object right) {
        if (operator.equals("!=")) return !(Boolean) binary("==", type, left, right);
        if (operator.equals("<:")) return ((Class<?>) right).isAssignableFrom((Class<?>) left);
        if (type.equals("boolean")) return left.equals(right);
        if (type.equals("float") || type.equals("double")) {
            return real(operator, type, ((Number) left).doubleValue(), ((Number) right).doubleValue());
        }
        if (type.contains(".") || !(left instanceof BigInteger a && right instanceof BigInteger b)) return left == right;
        return switch (operator) {
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            case "/" -> a.divide(b);
            case "%" -> a.remainder(b);
            default -> real(operator, type, a.compareTo(b), 0);
        };
    }

    static Object real(String operator, String type, double a, double b) {
        return switch (operator) {
            case "+" -> toJava(a + b, type);
            case "-" -> toJava(a - b, type);
            case "*" -> toJava(a * b, type);
            case "/" -> toJava(a / b, type);
            case "==" -> a == b;
            case "<" -> a < b;
            case "<=" -> a <= b;
            case ">" -> a > b;
            case ">=" -> a >= b;
            default -> throw new Unobservable();
        };
    }

    /** The state of an array or a builder, as a value that does not change. */
    static Object stateOf(Object value) {
        if (value instanceof StringBuilder) return value.toString();
        if (value == null || !value.getClass().isArray()) return value;
        List<Object> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) elements.add(Array.get(value, i));
        return elements;
    }
}

/** One call, and the evaluation of a contract around it. */
class Trial {
    // Every corner input is shorter than this.
    static final int QUANTIFIER_LIMIT = 24;

    final Callee callee;
    final Object self;
    final Object[] args;
    final Map<String, String> breaches;
    final Map<String, Object> names = new HashMap<>();
    final Map<Object, Object> before = new IdentityHashMap<>();
    boolean isOld;
    Object outcome = "nothing yet";

    Trial(Callee callee, Object self, Object[] args, Map<String, String> breaches) {
        this.callee = callee;
        this.self = self;
        this.args = args;
        this.breaches = breaches;
        names.put("this", self);
        before.put(self, Values.stateOf(self));
        for (int i = 0; i < args.length; i++) {
            names.put("#" + i, Values.fromJava(args[i], callee.types()[i].getName()));
            before.put(args[i], Values.stateOf(args[i]));
        }
    }

    boolean run(Tree entry) {
        List<Tree> cases = entry.at(3).parts().stream().filter(this::applies).toList();
        if (cases.isEmpty()) return false;
        Throwable thrown = null;
        try {
            outcome = callee.call(self, args);
            names.put(callee.code() instanceof Method ? "result" : "this", outcome);
        } catch (InvocationTargetException e) {
            outcome = thrown = e.getCause();
        } catch (ReflectiveOperationException e) {
            return false;
        }
        if (thrown instanceof OutOfMemoryError) return false;
        for (Tree each : cases) {
            if (each.word(5).equals("reads") && before.keySet().stream().anyMatch(this::hasChanged)) report(each, "writes");
            if (thrown != null) checkThrow(each, thrown);
            else for (Tree clause : each.at(2).parts()) demand(clause);
            if (thrown == null && !ContractRunner.meets(outcome, entry.at(2))) report(each, "gives null");
        }
        return true;
    }

    boolean hasChanged(Object object) { return !Objects.equals(before.get(object), Values.stateOf(object)); }

    void checkThrow(Tree each, Throwable thrown) {
        for (Tree list : each.at(3).parts()) {
            if (list.parts().stream().noneMatch(type -> Values.type(type.word()).isInstance(thrown))) report(each, "throws");
        }
        for (Tree clause : each.at(4).parts()) if (Values.type(clause.word(2)).isInstance(thrown)) demand(clause);
    }

    boolean applies(Tree each) {
        try {
            for (Tree clause : each.at(1).parts()) {
                if (!clause.word(0).equals("requires")) names.put(clause.word(0), value(clause.at(1)));
                else if (!holds(clause.at(1))) return false;
            }
            return true;
        } catch (RuntimeException e) {
            if (!(e instanceof Unobservable)) report(each, "is undefined (" + e + ")");
            return false;
        }
    }

    void demand(Tree clause) {
        try {
            if (!holds(clause.at(1))) report(clause, "is false");
        } catch (RuntimeException e) {
            if (!(e instanceof Unobservable)) report(clause, "is undefined (" + e + ")");
        }
    }

    void report(Tree place, String fault) {
        if (breaches.containsKey(place.word(0))) return;
        breaches.put(place.word(0), fault + " for " + callee.code().getName() + " on " + before.get(self) + " with "
            + Arrays.stream(args).map(before::get).toList() + ", which gave " + Values.stateOf(outcome));
    }

    boolean holds(Tree node) { return (Boolean) value(node); }

    Object stateOf(Object object) { return isOld && before.containsKey(object) ? before.get(object) : Values.stateOf(object); }

    Object value(Tree node) {
        return switch (node.word(0)) {
            case "literal" -> Values.literal(node.word(1), node.word(2));
            case "name" -> names.get(node.word(1));
            case "field" -> field(node);
            case "element" -> Values.fromJava(element(value(node.at(2)), (BigInteger) value(node.at(3))), node.word(1));
            case "length" -> BigInteger.valueOf(Array.getLength(value(node.at(1))));
            case "unary" -> node.word(1).equals("!") ? !holds(node.at(3))
                : Values.binary("*", node.word(2), value(node.at(3)), BigInteger.valueOf(-1));
            case "binary" -> Values.binary(node.word(1), node.word(2), value(node.at(3)), value(node.at(4)));
            case "logical" -> holds(node.at(3)) == node.word(1).equals("||") ? !node.word(1).equals("&&") : holds(node.at(4));
            case "conditional" -> value(node.at(holds(node.at(1)) ? 2 : 3));
            case "concat" -> "" + Values.toJava(value(node.at(1).at(1)), node.at(1).word(0))
                + Values.toJava(value(node.at(2).at(1)), node.at(2).word(0));
            case "primitive" -> Values.fromJava(Values.toJava(value(node.at(2)), node.word(1)), node.word(1));
            case "box" -> Values.toJava(value(node.at(2)), node.word(1));
            case "unbox" -> Values.fromJava(value(node.at(2)), node.word(1));
            case "cast", "erased", "unchecked" -> Values.type(node.word(1)).cast(value(node.at(2)));
            case "instanceof" -> Values.type(node.word(1)).isInstance(value(node.at(2)));
            case "call" -> call(node);
            case "forall" -> !isWitnessed(node, 0, false);
            case "exists" -> isWitnessed(node, 0, true);
            case "old" -> old(node.at(1));
            case "fresh" -> !before.containsKey(value(node.at(1)));
            case "nonNullElements" -> stateOf(value(node.at(1))) instanceof List<?> list && !list.contains(null);
            case "typeOf" -> value(node.at(1)).getClass();
            case "elementType" -> ((Class<?>) value(node.at(1))).getComponentType();
            case "typeLiteral" -> Values.type(node.word(1));
            default -> throw new Unobservable();
        };
    }

    Object element(Object array, BigInteger index) {
        int i = index.intValueExact();
        return isOld && before.get(array) instanceof List<?> earlier ? earlier.get(i) : Array.get(array, i);
    }

    Object old(Tree node) {
        boolean wasOld = isOld;
        isOld = true;
        try {
            return value(node);
        } finally {
            isOld = wasOld;
        }
    }

    Object field(Tree node) {
        if (node.word(2).equals("contents")) return stateOf(value(node.at(3)));
        try {
            Field field = Values.type(node.word(1)).getField(node.word(2));
            return Values.fromJava(field.get(null), field.getType().getName());
        } catch (ReflectiveOperationException e) {
            throw new Unobservable();
        }
    }

    boolean isWitnessed(Tree node, int bound, boolean wanted) {
        if (bound == node.at(1).parts().size()) return holds(node.at(2)) && holds(node.at(3)) == wanted;
        for (int i = -2; i < QUANTIFIER_LIMIT; i++) {
            names.put(node.at(1).word(bound), BigInteger.valueOf(i));
            if (isWitnessed(node, bound + 1, wanted)) return true;
        }
        return false;
    }

    Object call(Tree node) {
        Object receiver = value(node.at(2));
        Object[] values = node.at(3).parts().stream().map(this::value).toArray();
        if (node.at(1).word(1).equals("value")) return receiver;
        if (node.at(1).word(1).equals("gcd")) return ((BigInteger) values[0]).gcd((BigInteger) values[1]);
        Callee target = Callee.of(node.at(1));
        if (target == null) throw new Unobservable();
        for (int i = 0; i < values.length; i++) values[i] = Values.toJava(values[i], target.types()[i].getName());
        try {
            return target.call(receiver, values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e.getCause());
        }
    }
}
