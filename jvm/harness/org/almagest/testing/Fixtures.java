package org.almagest.testing;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Builds objects in states, and calls members, that Java's access rules keep from a test. Written by Almagest. */
public final class Fixtures {
    private static final Class<?>[] PRIMITIVES = {
        boolean.class, byte.class, short.class, char.class, int.class, long.class, float.class, double.class
    };

    private Fixtures() {}

    /** The name is a binary one, with brackets for an array. */
    public static Class<?> type(String name, ClassLoader loader) throws ClassNotFoundException {
        if (name.endsWith("[]")) return Array.newInstance(type(name.substring(0, name.length() - 2), loader), 0).getClass();
        for (Class<?> each : PRIMITIVES) if (each.getName().equals(name)) return each;
        return Class.forName(name, false, loader);
    }

    public static Class<?> type(String name) throws ClassNotFoundException {
        return type(name, Fixtures.class.getClassLoader());
    }

    /** An object for which no constructor has run, so that every field is zero or null. */
    public static <T> T blank(Class<T> type) throws ReflectiveOperationException {
        return type.cast(Allocator.ALLOCATE.invoke(Allocator.UNSAFE, type));
    }

    /** An implementation whose abstract methods only return what {@link #answer} gives them. */
    public static <T> T standIn(Class<T> type) throws ReflectiveOperationException {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        String prefix = type.getName().startsWith("java.") ? "standin." : "";
        return type.cast(blank(Class.forName(prefix + type.getName() + "$$StandIn", true, loader)));
    }

    /** The method is named as in {@code accepts(int,java.lang.String)}. */
    public static void answer(Object standIn, String method, Object value) throws ReflectiveOperationException {
        set(standIn, standIn.getClass(), "answer$" + method.replaceAll("[(),.\\[\\]]", "\\$"), value);
    }

    /** The target of a static field is null. */
    public static void set(Object target, Class<?> owner, String name, Object value) throws ReflectiveOperationException {
        field(owner, name).set(target, value);
    }

    /** The value of a static field. */
    public static Object get(Class<?> owner, String name) throws ReflectiveOperationException {
        return field(owner, name).get(null);
    }

    /** Gives a blank object of an inner class its enclosing instance. The compiler may have kept no field for it. */
    public static void setOuter(Object inner, Object outer) throws ReflectiveOperationException {
        for (Class<?> type = inner.getClass(); type != null; type = type.getSuperclass()) {
            for (Field each : type.getDeclaredFields()) {
                boolean isOuter = each.isSynthetic() && each.getName().startsWith("this$");
                if (isOuter && each.getType().isInstance(outer)) set(inner, type, each.getName(), outer);
            }
        }
    }

    public static void fill(Object array, Object value) {
        int length = Array.getLength(array);
        if (length > 0) Array.set(array, 0, value);
        for (long done = 1; done < length; done *= 2) {
            System.arraycopy(array, 0, array, (int) done, (int) Math.min(done, length - done));
        }
    }

    /** An equal box that is {@code ==} to no other. */
    @SuppressWarnings("unchecked")
    public static <T> T unshared(T box) throws ReflectiveOperationException {
        Class<?> primitive = (Class<?>) box.getClass().getField("TYPE").get(null);
        return (T) box.getClass().getConstructor(primitive).newInstance(box);
    }

    /** A constructor is named {@code <init>}, and an inner class's takes its enclosing instance first. */
    public static Executable executable(Class<?> owner, String name, Class<?>... parameters) throws NoSuchMethodException {
        Executable found =
                name.equals("<init>") ? owner.getDeclaredConstructor(parameters) : owner.getDeclaredMethod(name, parameters);
        if (!Modifier.isPublic(owner.getModifiers() & found.getModifiers())) found.setAccessible(true);
        return found;
    }

    public static Object call(Executable target, Object receiver, Object... args) throws Throwable {
        try {
            if (target instanceof Method) return ((Method) target).invoke(receiver, args);
            return ((Constructor<?>) target).newInstance(args);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        if (!owner.getName().startsWith("java.")) field.setAccessible(true);
        return field;
    }

    /** Named by reflection, because javac warns of any mention of it. */
    private static final class Allocator {
        static final Object UNSAFE;
        static final Method ALLOCATE;

        static {
            try {
                Class<?> unsafe = Class.forName("sun.misc.Unsafe");
                UNSAFE = get(unsafe, "theUnsafe");
                ALLOCATE = unsafe.getMethod("allocateInstance", Class.class);
            } catch (ReflectiveOperationException missing) {
                throw new LinkageError("this JVM cannot make an object without a constructor", missing);
            }
        }
    }
}
