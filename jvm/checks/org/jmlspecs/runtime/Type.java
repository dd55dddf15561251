package org.jmlspecs.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A class that a specification names, found on first use so that checks load nothing early. Its name is binary, with
 * {@code []} for arrays. Only javac knows the number in a local class's name, so that part is {@code #Name#marker},
 * where the marker is a method that only that class has.
 */
public final class Type {
    private static final Class<?>[] PRIMITIVES = {
        boolean.class, byte.class, short.class, char.class, int.class, long.class, float.class, double.class, void.class
    };
    private static final int MOST_GAPS = 20;

    private final ClassLoader loader;
    private final String name;
    private volatile Class<?> found;

    public Type(Class<?> checks, String name) {
        this.loader = checks.getClassLoader();
        this.name = name;
    }

    public Class<?> get() {
        Class<?> type = found;
        if (type == null) found = type = find(name);
        return type;
    }

    public boolean isInstance(Object object) {
        return object != null && get().isInstance(object);
    }

    private Class<?> find(String text) {
        if (text.endsWith("[]")) return Array.newInstance(find(text.substring(0, text.length() - 2)), 0).getClass();
        for (Class<?> each : PRIMITIVES) if (each.getName().equals(text)) return each;
        String[] parts = text.split("#", -1);
        Class<?> type = load(parts[0]);
        for (int i = 1; type != null && i < parts.length; i += 2) {
            String[] marker = parts[i + 1].split("/", 2);
            type = local(type, parts[i], marker[0]);
            if (type != null && marker.length > 1) type = load(type.getName() + "$" + marker[1].replace('/', '$'));
        }
        if (type == null) throw new Unevaluable.Unknown("the class " + text + " is not there at run time");
        return type;
    }

    private Class<?> local(Class<?> around, String simpleName, String marker) {
        for (int number = 1, gaps = 0; gaps < MOST_GAPS; number++) {
            Class<?> candidate = load(around.getName() + "$" + number + simpleName);
            if (candidate == null) gaps++;
            else for (Method method : candidate.getDeclaredMethods()) if (method.getName().equals(marker)) return candidate;
        }
        return null;
    }

    private Class<?> load(String binaryName) {
        try {
            return Class.forName(binaryName, false, loader);
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }

    /** The class itself comes first. */
    static Set<Class<?>> ancestorsOf(Class<?> type) {
        Set<Class<?>> all = new LinkedHashSet<>();
        all.add(type);
        if (type.getSuperclass() != null) all.addAll(ancestorsOf(type.getSuperclass()));
        for (Class<?> each : type.getInterfaces()) all.addAll(ancestorsOf(each));
        return all;
    }
}
