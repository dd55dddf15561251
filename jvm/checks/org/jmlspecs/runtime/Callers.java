package org.jmlspecs.runtime;

import java.lang.reflect.Field;

/**
 * Finds the call that is running. A contract is evaluated once, in the callee, and the stack is read only when the
 * caller's side has to be reported too. Each class of checks lists its calls in constants named {@code CALL…}.
 */
final class Callers {
    static final String SUFFIX = "$$Jml";

    /** A call in the user's source. */
    static final class Call {
        final Site site;
        final String caller;

        Call(String[] entry) {
            caller = entry[4];
            site = Site.parse(entry[5]);
        }
    }

    private final StackTraceElement[] trace = new Throwable().getStackTrace();
    private final ClassLoader loader;
    private int at;

    /** Stands below the checked method that is running. */
    Callers(ClassLoader loader) {
        this.loader = loader;
        while (at < trace.length && isOurs(trace[at])) at++;
    }

    static boolean isOurs(StackTraceElement frame) {
        return frame.getClassName().startsWith("org.jmlspecs.runtime.") || frame.getClassName().endsWith(SUFFIX);
    }

    /** The call of the running method, or null if it is not in checked code. */
    Call call() {
        for (int i = at + 1; i < trace.length; i++) {
            Call found = callAt(trace[i], trace[at].getMethodName());
            if (found != null || !isForwarder(trace[i])) return found;
        }
        return null;
    }

    boolean isOutermost() {
        for (int i = at + 1; i < trace.length; i++) {
            boolean isOwn = i == at + 1 && isForwarder(trace[i]) && call() == null;
            if (!isOwn && !isOurs(trace[i]) && checksOf(trace[i].getClassName(), loader) != null) return false;
        }
        return true;
    }

    /** A bridge, an accessor that javac made, or the first half of a checked constructor. */
    private boolean isForwarder(StackTraceElement frame) {
        String name = frame.getMethodName();
        boolean isTwin = name.equals(trace[at].getMethodName()) && frame.getClassName().equals(trace[at].getClassName());
        return isTwin || name.startsWith("access$");
    }

    private Call callAt(StackTraceElement frame, String callee) {
        Class<?> checks = checksOf(frame.getClassName(), loader);
        if (checks == null) return null;
        Call around = null;
        int line = frame.getLineNumber();
        for (Field field : checks.getDeclaredFields()) {
            if (!field.getName().startsWith("CALL")) continue;
            // The callee's name, the call's first line, the line of its parenthesis, its last line, the caller, the site.
            String[] entry = ((String) Member.read(field, null)).split("\2");
            if (!entry[0].equals(callee) && !callee.startsWith("lambda$")) continue;
            if (Integer.parseInt(entry[2]) == line) return new Call(entry);
            if (Integer.parseInt(entry[1]) <= line && line <= Integer.parseInt(entry[3])) around = new Call(entry);
        }
        return around;
    }

    /** The class of checks for a class, or null. */
    static Class<?> checksOf(String className, ClassLoader loader) {
        for (int end = className.length(); end > 0; end = className.lastIndexOf('$', end - 1)) {
            try {
                return Class.forName(className.substring(0, end) + SUFFIX, false, loader);
            } catch (ClassNotFoundException | LinkageError nested) {
                // Try the class around it.
            }
        }
        return null;
    }

    /** Whether this thread is inside the initialiser of the class, or of any class if the name is null. */
    static boolean isInitializing(String className) {
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            if (frame.getMethodName().equals("<clinit>") && (className == null || frame.getClassName().equals(className))) return true;
        }
        return false;
    }

    static Class<?> innermostCheckedClass() {
        Callers callers = new Callers(Callers.class.getClassLoader());
        if (callers.at == callers.trace.length) return null;
        try {
            return Class.forName(callers.trace[callers.at].getClassName(), false, callers.loader);
        } catch (ClassNotFoundException elsewhere) {
            return null;
        }
    }
}
