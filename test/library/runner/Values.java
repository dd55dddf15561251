import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.*;

/** The values of contracts, and their operators. Every integer, a char too, is a BigInteger. */
class Values {
    static final String JML = "org.jmlspecs.lang.";
    private static final Map<String, Class<?>> NAMED = Map.of("boolean", boolean.class, "byte", byte.class, "short", short.class,
        "char", char.class, "int", int.class, "long", long.class, "float", float.class, "double", double.class,
        "bigint", BigInteger.class, "java.util.Map.Entry", Map.Entry.class);
    private static final ClassLoader LOADER = ClassLoader.getPlatformClassLoader();

    static Class<?> type(String name) {
        if (name.endsWith("[]")) return type(name.substring(0, name.length() - 2)).arrayType();
        if (NAMED.containsKey(name)) return NAMED.get(name);
        if (name.equals(JML + "string")) return Mathematics.Text.class;
        if (name.startsWith(JML)) return Object.class;
        if (name.equals("real")) throw new Unobservable("it is a function on \\real, with no code in the JDK");
        try {
            return Class.forName(name, false, LOADER);
        } catch (ClassNotFoundException e) {
            throw new Unobservable("this JDK lacks it");
        }
    }

    static BigInteger whole(long value) { return BigInteger.valueOf(value); }
    static int index(Object value) { return ((BigInteger) value).intValueExact(); }

    static Object fromJava(Object value, String type) {
        return switch (type) {
            case "char" -> whole((Character) value);
            case "byte", "short", "int", "long" -> whole(((Number) value).longValue());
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
            case "bigint" -> value instanceof BigInteger ? value : new BigDecimal(((Number) value).doubleValue()).toBigInteger();
            case "real" -> throw new Unobservable("it speaks of \\real");
            default -> value;
        };
    }

    static Object literal(Tree node) {
        return switch (node.word(1)) {
            case "null" -> null;
            case "boolean" -> Boolean.valueOf(node.word(2));
            case "float", "double" -> toJava(Double.valueOf(node.word(2)), node.word(1));
            case "java.lang.String" -> node.text(2);
            default -> new BigInteger(node.word(2));
        };
    }

    /** `==` on references. To the verifier an entry is one object, though a map may remake it in each pass. */
    static boolean same(Object left, Object right) {
        if (left == right) return true;
        if (left instanceof Mathematics.Value) return left.equals(right);
        return left instanceof Map.Entry<?, ?> a && right instanceof Map.Entry<?, ?> b && a.getClass() == b.getClass()
            && a.getKey() == b.getKey() && a.getValue() == b.getValue();
    }

    static Object binary(String operator, String type, Object left, Object right) {
        if (operator.equals("!=")) return !(Boolean) binary("==", type, left, right);
        if (operator.equals("<:")) return ((Class<?>) right).isAssignableFrom((Class<?>) left);
        if (type.equals("boolean") && operator.equals("==")) return left.equals(right);
        if (type.equals("float") || type.equals("double")) {
            return floating(operator, type, ((Number) left).doubleValue(), ((Number) right).doubleValue());
        }
        if (type.contains(".") || !(left instanceof BigInteger a && right instanceof BigInteger b)) {
            if (operator.equals("==")) return same(left, right);
            throw new Unobservable("it uses " + operator + " on " + type);
        }
        return switch (operator) {
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            case "/" -> a.divide(b);
            case "%" -> a.remainder(b);
            case "&" -> a.and(b);
            case "|" -> a.or(b);
            case "^" -> a.xor(b);
            case "<<" -> a.shiftLeft(index(b));
            case ">>" -> a.shiftRight(index(b));
            default -> floating(operator, type, a.compareTo(b), 0);
        };
    }

    private static Object floating(String operator, String type, double a, double b) {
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
            default -> throw new Unobservable("it uses " + operator + " on " + type);
        };
    }
}
