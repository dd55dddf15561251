import java.io.*;
import java.lang.reflect.*;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.*;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Makes the receiver and the arguments of one call. */
class Inputs {
    /** The arguments are values as contracts see them. */
    record Call(Callee callee, Object self, Object[] args) {}

    private static final List<Class<?>> OBJECTS = List.of(String.class, Integer.class, Long.class, Double.class, Character.class,
        Boolean.class, Float.class, Short.class, Byte.class, StringBuilder.class, BigInteger.class, Optional.class, OptionalInt.class,
        OptionalLong.class, OptionalDouble.class, Enum.class, List.class, Set.class, Map.class, Throwable.class, int[].class, Object[].class);
    private static final List<Class<?>> ARRAYS = List.of(int[].class, long[].class, short[].class, byte[].class, char[].class,
        boolean[].class, float[].class, double[].class, Object[].class);
    private static final List<Class<?>> NUMBERS = List.of(Integer.class, Long.class, Double.class, Float.class, Short.class, Byte.class, BigInteger.class);
    /** With a large number, these would only use up the memory or the time. */
    private static final Pattern TAKES_SIZE = Pattern.compile("copyOf.*|repeat|setLength|setSize|ensureCapacity|nCopies|new|pow|shift.*|.*Bit");

    private final Scene scene;
    private final Library library;
    private final Scalars scalars;
    private final Elements elements;
    private final ContainerInputs containers;
    private final List<Object> chosen = new ArrayList<>();
    /** Several ints that are drawn freely are seldom all in range. */
    private final boolean wantsIndices;
    private Callee callee;

    Inputs(Scene scene, Random random, Library library) {
        this.scene = scene;
        this.library = library;
        scalars = new Scalars(random);
        wantsIndices = scalars.oneIn(2);
        elements = new Elements(scalars);
        containers = new ContainerInputs(scene, scalars, elements);
    }

    /** Null if what was drawn is no legal call. */
    Call callOf(Callee callee, Tree parameters) {
        this.callee = callee;
        Object self = callee.needsReceiver() ? scene.add(make(callee.owner())) : null;
        if (callee.needsReceiver() && (self == null || !isWellTyped(self, callee.owner(), "java.lang.Object"))) return null;
        chosen.add(self);
        Object[] args = new Object[callee.types().length];
        for (int i = 0; i < args.length; i++) {
            Object value = argument(callee.types()[i], parameters.at(i), callee.typeNames()[i]);
            if (!meets(value, parameters.at(i)) || !isWellTyped(value, callee.types()[i], parameters.at(i).word(0))) return null;
            chosen.add(callee.types()[i].isPrimitive() ? null : scene.add(value));
            args[i] = Values.fromJava(value, callee.typeNames()[i]);
        }
        return new Call(callee, self, args);
    }

    static boolean meets(Object value, Tree nullness) {
        if (value == null) return !nullness.mentions("nonNull");
        return !(nullness.mentions("full") && value instanceof Object[] array && Arrays.asList(array).contains(null));
    }

    /** A stale sublist throws from `equals` and `hashCode`. The verifier trusts that none is passed as an `Object`. */
    private static boolean isWellTyped(Object value, Class<?> type, String elementBound) {
        if (value instanceof Object[] array) return Arrays.stream(array).allMatch(each -> isWellTyped(each, Object.class, "java.lang.Object"));
        if (!(value instanceof Collection<?> collection)) return true;
        if (ContainerInputs.isStale(collection)) return type != Object.class;
        return Arrays.stream(collection.toArray()).allMatch(each -> each == null || Values.type(elementBound).isInstance(each));
    }

    private Object argument(Class<?> type, Tree flags, String typeName) {
        if (typeName.equals("bigint")) return Values.whole(scalars.oneIn(8) ? scalars.whole() : scalars.small());
        // Zero stays small under any power or shift, and one under any power.
        boolean staysSmall = BigInteger.ZERO.equals(chosen.get(0)) || BigInteger.ONE.equals(chosen.get(0)) && callee.name().equals("pow");
        if (type == int.class && staysSmall) return make(type);
        if (type == int.class && TAKES_SIZE.matcher(callee.name()).matches()) return Math.max(-99, Math.min((int) scalars.whole(), 99));
        if (type == int.class && wantsIndices && extent() > 0) return scalars.random().nextInt(scalars.random().nextInt(extent() + 1) + 2);
        if (type.isPrimitive()) return make(type);
        if (flags.mentions("generic")) {
            if (type == Object[].class) return elements.some().toArray((Object[]) Array.newInstance(scalars.oneIn(2) ? elements.type : Object.class, 0));
            if (type == Object.class || type == Comparable.class) return flags.mentions("nonNull") ? elements.nonNull() : elements.next();
        }
        if (!flags.mentions("nonNull") && scalars.oneIn(12)) return null;
        // Aliases, and views of what is in the call already.
        Object earlier = scalars.among(scalars.oneIn(2) ? chosen : scene.objects);
        if (type.isInstance(earlier) && earlier != scene.callbacks && scalars.oneIn(4)) return earlier;
        if (type != Object.class) return make(type);
        if (Containers.isContainer(chosen.get(0)) && !scalars.oneIn(4)) return callee.name().equals("equals") ? make(List.class) : elements.next();
        Object like = chosen.stream().filter(Objects::nonNull).findFirst().orElse(null);
        if (like != null && scalars.oneIn(2)) return make(like.getClass());
        return make(callee.ownerName().equals("java.lang.System") && !scalars.oneIn(4) ? scalars.among(ARRAYS) : type);
    }

    /** The length of the longest thing in the call so far. */
    private int extent() {
        return chosen.stream().mapToInt(each -> each instanceof CharSequence text ? text.length()
            : each instanceof List<?> list ? ContainerInputs.isStale(list) ? 0 : list.size()
            : each != null && each.getClass().isArray() ? Array.getLength(each) : 0).max().orElse(0);
    }

    private Object make(Class<?> type) {
        if (type.isArray()) return array(type);
        if (type == Scanner.class) return scanner();
        if (List.of(Iterable.class, Map.class, Iterator.class, Map.Entry.class).stream().anyMatch(each -> each.isAssignableFrom(type))) {
            return containers.of(type);
        }
        if (Throwable.class.isAssignableFrom(type)) return throwable();
        if (type.getPackageName().equals("java.util.function")) return function(type);
        Random random = scalars.random();
        return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
            case "boolean" -> random.nextBoolean();
            case "byte" -> (byte) scalars.whole();
            case "short" -> (short) scalars.whole();
            case "int", "integer" -> (int) scalars.whole();
            case "long" -> scalars.whole();
            case "char", "character" -> scalars.character();
            case "float" -> (float) scalars.real();
            case "double" -> scalars.real();
            case "number" -> make(scalars.among(NUMBERS));
            case "biginteger" -> Values.whole(scalars.whole()).shiftLeft(scalars.oneIn(8) ? random.nextInt(40) : 0);
            case "string" -> callee.name().matches("format.*|printf") && !scalars.oneIn(4) ? scalars.among(List.copyOf(library.formats.keySet())) : scalars.text();
            case "text" -> new Mathematics.Text(scalars.text());
            case "stringbuilder" -> new StringBuilder(scalars.text());
            case "stringbuffer" -> new StringBuffer(scalars.text());
            case "charsequence" -> make(scalars.among(List.of(String.class, StringBuilder.class, StringBuffer.class)));
            case "stringjoiner" -> scalars.oneIn(2) ? new StringJoiner(scalars.text()) : new StringJoiner(",", "[", "]").add(scalars.text());
            case "enum", "dayofweek" -> DayOfWeek.of(1 + random.nextInt(7));
            case "comparable" -> elements.type == Object.class ? make(Enum.class) : elements.nonNull();
            case "comparator" -> scalars.among(List.of(Comparator.naturalOrder(), Collections.reverseOrder(), function(type)));
            case "locale" -> scalars.among(List.of(Locale.ROOT, Locale.US, Locale.forLanguageTag("tr")));
            case "threadlocalrandom" -> ThreadLocalRandom.current();
            case "random" -> scalars.oneIn(6) ? ThreadLocalRandom.current() : new Random(random.nextLong());
            case "randomgenerator" -> scalars.oneIn(4) ? new SplittableRandom(random.nextLong()) : make(Random.class);
            case "optional" -> Optional.ofNullable(scalars.oneIn(3) ? null : elements.next());
            case "optionalint" -> scalars.oneIn(3) ? OptionalInt.empty() : OptionalInt.of((int) scalars.whole());
            case "optionallong" -> scalars.oneIn(3) ? OptionalLong.empty() : OptionalLong.of(scalars.whole());
            case "optionaldouble" -> scalars.oneIn(3) ? OptionalDouble.empty() : OptionalDouble.of(scalars.real());
            case "printstream" -> scalars.oneIn(2) ? System.out : System.err;
            case "inputstream" -> System.in;
            case "file" -> Path.of(System.getProperty("java.home"), scalars.oneIn(8) ? "release" : "no such file").toFile();
            case "class" -> scalars.among(OBJECTS);
            case "object" -> scalars.oneIn(8) ? elements.nonNull() : make(scalars.among(scalars.oneIn(2) ? OBJECTS.subList(0, 6) : OBJECTS));
            default -> null;
        };
    }

    private Object array(Class<?> type) {
        Class<?> element = type == Object[].class ? scalars.among(List.of(Object.class, String.class, Integer.class)) : type.getComponentType();
        Object array = Array.newInstance(element, scalars.random().nextInt(scalars.oneIn(4) ? 12 : 5));
        for (int i = 0; i < Array.getLength(array); i++) Array.set(array, i, !element.isPrimitive() && scalars.oneIn(12) ? null : make(element));
        return array;
    }

    private Throwable throwable() {
        String message = scalars.oneIn(3) ? null : scalars.text();
        return scalars.oneIn(2) ? new Error(message) : new IllegalStateException(message, scalars.oneIn(2) ? null : new IOException());
    }

    /** One that has been read from for a while, and may be closed. */
    private Scanner scanner() {
        StringBuilder text = new StringBuilder();
        for (int n = scalars.random().nextInt(4); n > 0; n--) text.append(scalars.text()).append(scalars.among(List.of(" ", "\n", ",", "\r\n", "")));
        Scanner scanner = new Scanner(text.toString());
        scene.scannedTexts.put(scanner, text.toString());
        for (int n = scalars.random().nextInt(3); n > 0; n--) {
            if (scalars.oneIn(6)) scanner.useDelimiter(scalars.among(List.of(",", "", "\\s*,\\s*", "\n")));
            else if (scalars.oneIn(3)) scanner.hasNextInt();
            else if (scalars.oneIn(2) && scanner.hasNext()) scanner.next();
            else if (scanner.hasNextLine()) scanner.nextLine();
        }
        if (scalars.oneIn(6)) scanner.close();
        return scanner;
    }

    /** It writes a field of the program's, gives anything, and may throw or change a container in the call. */
    private Object function(Class<?> type) {
        boolean meddles = scalars.oneIn(4);
        return Proxy.newProxyInstance(Inputs.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
            if (method.isDefault()) return InvocationHandler.invokeDefault(proxy, method, args);
            if (method.getName().equals("toString")) return meddles ? "a meddling function" : "a function";
            if (method.getName().equals("hashCode")) return System.identityHashCode(proxy);
            if (method.getName().equals("equals")) return proxy == args[0];
            scene.callbacks[0]++;
            if (meddles && scene.callbacks[0] < 4) chosen.stream().filter(Containers::isContainer).forEach(containers::disturb);
            if (scalars.oneIn(12)) throw new IllegalStateException("from the function");
            if (method.getReturnType().isPrimitive()) return make(method.getReturnType());
            if (callee.name().equals("orElseThrow")) return new IllegalStateException();
            return scalars.oneIn(4) ? null : elements.nonNull();
        });
    }
}
