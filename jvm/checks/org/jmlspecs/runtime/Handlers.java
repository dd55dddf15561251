package org.jmlspecs.runtime;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The registered handlers of Ptolemy's events. The compiler turns {@code when E do m} into a method
 * {@code $when$<offset>$m} that takes an {@code E}.
 */
final class Handlers {
    static final class Binding {
        final Object handler;
        final Method method;
        final Class<?> event;

        Binding(Object handler, Method method) {
            this.handler = handler;
            this.method = method;
            this.event = method.getParameterTypes()[0];
        }

        String name() {
            return "the handler " + handler.getClass().getName() + "." + partsOf(method)[1];
        }
    }

    private static final String PREFIX = "$when$";

    /** In order of registration. It is replaced and never changed, so an announcement can go on with what it saw. */
    private static volatile List<List<Binding>> registered = new ArrayList<>();

    private static final ClassValue<List<Method>> BOUND = new ClassValue<List<Method>>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            List<Method> bound = new ArrayList<>();
            Set<String> seen = new HashSet<>();
            List<Class<?>> ancestors = new ArrayList<>(Type.ancestorsOf(type));
            ancestors.sort(Comparator.comparingInt(each -> Type.ancestorsOf(each).size()));
            for (Class<?> each : ancestors) {
                Method[] methods = Arrays.stream(each.getDeclaredMethods())
                        .filter(method -> method.getName().startsWith(PREFIX))
                        .sorted(Comparator.comparingInt(method -> Integer.parseInt(partsOf(method)[0])))
                        .toArray(Method[]::new);
                for (Method method : methods) {
                    method.setAccessible(true);
                    // A subclass that repeats a binding does not have its handler run twice.
                    if (seen.add(partsOf(method)[1] + " " + method.getParameterTypes()[0].getName())) bound.add(method);
                }
            }
            return bound;
        }
    };

    private Handlers() {}

    private static String[] partsOf(Method method) {
        return method.getName().substring(PREFIX.length()).split("\\$", 2);
    }

    static synchronized void register(Object handler) {
        List<Binding> bindings = new ArrayList<>();
        for (Method method : BOUND.get(handler.getClass())) bindings.add(new Binding(handler, method));
        if (bindings.isEmpty()) return;
        List<List<Binding>> changed = new ArrayList<>(registered);
        changed.add(bindings);
        registered = changed;
    }

    static synchronized void unregister(Object handler) {
        List<List<Binding>> changed = new ArrayList<>(registered);
        for (int i = changed.size() - 1; i >= 0; i--) {
            if (changed.get(i).get(0).handler != handler) continue;
            changed.remove(i);
            registered = changed;
            return;
        }
    }

    static synchronized void clear() {
        registered = new ArrayList<>();
    }

    /** The event's own handlers, and then those of each ancestor. */
    static List<Binding> of(Class<?> event) {
        List<List<Binding>> now = registered;
        List<Binding> chain = new ArrayList<>();
        for (Class<?> type = event; type != Closure.class; type = type.getSuperclass()) {
            for (List<Binding> bindings : now) for (Binding each : bindings) if (each.event == type) chain.add(each);
        }
        return chain;
    }
}
