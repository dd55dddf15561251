import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The state that a call can reach, as facts in JML. Each fact is well defined where those before it hold. */
final class Observation {
    private final Pool pool;
    private final List<String> facts = new ArrayList<>();
    private final Map<String, Object> references = new LinkedHashMap<>();

    Observation(Pool pool, Method method, Object receiver, Object[] args) throws Exception {
        this.pool = pool;
        if (receiver != null) describe("this", pool.base, receiver, 2);
        Class<?>[] types = method.getParameterTypes();
        int[] used = new int[3];
        for (int i = 0; i < args.length; i++) {
            // The generator names the parameters of each kind in turn.
            int kind = types[i].isPrimitive() ? 0 : types[i].isArray() ? 1 : 2;
            describe(String.valueOf("xyabpq".charAt(2 * kind + used[kind]++)), types[i], args[i], 2);
        }
        for (Field field : pool.fields)
            if (Pool.isStatic(field)) describe("A." + field.getName(), field.getType(), field.get(null), 0);
    }

    /** As in {@code B.m0}: the body that a call on this receiver runs. */
    static String runningName(Method method, Object receiver) {
        Class<?> type = receiver == null ? method.getDeclaringClass() : receiver.getClass();
        for (Method each : type.getDeclaredMethods())
            if (each.getName().equals(method.getName())) return type.getSimpleName() + "." + each.getName();
        return "A." + method.getName();
    }

    private void describe(String name, Class<?> type, Object value, int depth) throws Exception {
        if (type.isPrimitive() || value == null) {
            facts.add(equation(name, value));
            return;
        }
        facts.add(name + " != null");
        boolean isKnown = references.values().stream().anyMatch(each -> each == value);
        references.forEach((other, each) -> {
            if (type.isInstance(each)) facts.add(name + (each == value ? " == " : " != ") + other);
        });
        if (isKnown) return;
        references.put(name, value);
        if (value instanceof int[]) {
            int[] array = (int[]) value;
            facts.add(name + ".length == " + array.length);
            for (int i = 0; i < array.length; i++) facts.add(equation(name + "[" + i + "]", array[i]));
        } else if (depth > 0) {
            facts.add("\\typeof(" + name + ") == \\type(" + value.getClass().getSimpleName() + ")");
            for (Field field : pool.fields) {
                if (Pool.isStatic(field)) continue;
                describe(name + "." + field.getName(), field.getType(), field.get(value), depth - 1);
            }
        }
    }

    private static String equation(String name, Object value) {
        if (value instanceof Character) return name + " == " + (int) (Character) value;
        if (value instanceof Long) return name + " == " + value + "L";
        if (!(value instanceof Float || value instanceof Double)) return name + " == " + value;
        double real = ((Number) value).doubleValue();
        if (Double.isNaN(real)) return name + " != " + name;
        if (Double.isInfinite(real)) return name + " == Double." + (real > 0 ? "POSITIVE" : "NEGATIVE") + "_INFINITY";
        return name + " == " + Double.toHexString(real);
    }

    long changesSince(Observation before) {
        return facts.stream().filter(fact -> !before.facts.contains(fact)).count();
    }

    /** A clause which says that this very run cannot happen. */
    String denial(Observation before, Method method, Object result, Throwable thrown) {
        String run = "\\old(" + before + ") && " + this;
        if (thrown != null) return "signals (" + thrown.getClass().getName() + " thrown) !(" + run + ");";
        if (method.getReturnType() != void.class) run += " && " + equation("\\result", result);
        return "ensures !(" + run + ");";
    }

    @Override
    public String toString() {
        return String.join(" && ", facts);
    }
}
