package org.jmlspecs.runtime;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * A field, method or constructor that a specification names. It is reached by reflection, because a specification may
 * see what Java would hide: a spec_public field, or a private one in an inherited clause.
 */
public final class Member {
    private final Type owner;
    private final String name;
    private final Type[] parameters;
    private volatile AccessibleObject found;

    /** A constructor is named {@code new}. */
    public Member(Type owner, String name, Type... parameters) {
        this.owner = owner;
        this.name = name;
        this.parameters = parameters;
    }

    public Object get(Object target) {
        return read(field(), target);
    }

    public long getLong(Object target) {
        try {
            return field().getLong(target);
        } catch (IllegalAccessException refused) {
            throw hidden();
        }
    }

    /** Also has the callee check its precondition. */
    public Object ask(String site, Object receiver, Object[] arguments) {
        ThreadState state = ThreadState.current();
        state.asked = site;
        try {
            return invoke(site, receiver, arguments);
        } finally {
            state.asked = null;
        }
    }

    public Object invoke(String site, Object receiver, Object[] arguments) {
        AccessibleObject target = found;
        if (target == null) found = target = executable();
        return call(target, receiver, arguments, site);
    }

    private Field field() {
        AccessibleObject field = found;
        if (field != null) return (Field) field;
        try {
            found = field = opened(owner.get().getDeclaredField(name));
            return (Field) field;
        } catch (NoSuchFieldException absent) {
            throw hidden();
        }
    }

    private AccessibleObject executable() {
        Class<?>[] types = new Class<?>[parameters.length];
        for (int i = 0; i < types.length; i++) types[i] = parameters[i].get();
        try {
            if (name.equals("new")) return opened(owner.get().getDeclaredConstructor(types));
            for (Class<?> type : Type.ancestorsOf(owner.get())) {
                Method method = declared(type, types);
                if (method != null && (isPublic(type) || type.getClassLoader() != null)) return opened(method);
            }
            return Object.class.getMethod(name, types);
        } catch (NoSuchMethodException absent) {
            throw hidden();
        }
    }

    private Method declared(Class<?> type, Class<?>[] types) {
        try {
            return type.getDeclaredMethod(name, types);
        } catch (NoSuchMethodException inherited) {
            return null;
        }
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers());
    }

    private <T extends AccessibleObject> T opened(T member) {
        try {
            member.setAccessible(true);
            return member;
        } catch (RuntimeException closedModule) {
            throw hidden();
        }
    }

    private Unevaluable hidden() {
        return new Unevaluable.Unknown(owner.get().getName() + "." + name + " cannot be reached at run time");
    }

    static Object read(Field field, Object target) {
        try {
            field.setAccessible(true);
            return field.get(target);
        } catch (IllegalAccessException refused) {
            throw new Unevaluable.Unknown(field + " cannot be reached at run time");
        }
    }

    static Object call(AccessibleObject target, Object receiver, Object[] arguments, String site) {
        try {
            if (target instanceof Method) return ((Method) target).invoke(receiver, arguments);
            return CodeChecks.born(((Constructor<?>) target).newInstance(arguments));
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof Error) throw (Error) thrown.getCause();
            throw Evaluation.thrown(thrown.getCause(), site);
        } catch (ReflectiveOperationException | IllegalArgumentException unfit) {
            throw new Unevaluable.Unknown(target + " cannot be called: " + unfit.getMessage());
        }
    }
}
