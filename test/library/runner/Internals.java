import java.lang.reflect.*;
import java.util.*;

/** Reads the private fields of the classes in java.util, which the command line opens. */
class Internals {
    private static final ClassValue<Map<String, Field>> FIELDS = new ClassValue<>() {
        @Override protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields = new HashMap<>();
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                if (!each.getPackageName().equals("java.util")) continue;
                for (Field field : each.getDeclaredFields()) {
                    if (Modifier.isStatic(field.getModifiers())) continue;
                    field.setAccessible(true);
                    fields.putIfAbsent(field.getName(), field);
                }
            }
            return fields;
        }
    };

    /** Null if the object has no such field. */
    static Object read(Object object, String name) {
        try {
            Field field = FIELDS.get(object.getClass()).get(name);
            return field == null ? null : field.get(object);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }
}
