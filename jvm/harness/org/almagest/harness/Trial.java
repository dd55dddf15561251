package org.almagest.harness;

import static org.almagest.harness.Json.object;
import static org.almagest.harness.Json.quoted;

import java.util.ArrayList;
import java.util.List;
import org.jmlspecs.runtime.Place;
import org.jmlspecs.runtime.Supervision;
import org.jmlspecs.runtime.Violation;

/** One call, from building its inputs to its outcome. */
final class Trial implements Supervision.Listener {
    private static final int MOST_VIOLATIONS = 50;
    private static final int LONGEST_RESULT = 80;

    /** Unwinds the program once the outcome is known. If the program catches it, the outcome still stands. */
    private static final class Stop extends Error {
        private static final long serialVersionUID = 1;

        Stop() {
            super(null, null, false, false);
        }
    }

    private final Json call;
    private final ClassLoader loader;
    private final Json settings;
    private final List<String> violations = new ArrayList<>();
    private String outcome;
    private boolean isPreparing = true;
    private Inputs inputs;

    Trial(Json call, ClassLoader loader, Json settings) {
        this.call = call;
        this.loader = loader;
        this.settings = settings;
    }

    static boolean initialises(Json call) {
        return call.get("method").text("name").equals("<clinit>");
    }

    String outcome() {
        Supervision.reset();
        Supervision.listen(this);
        Supervision.allowSteps(Long.parseLong(settings.text("steps")));
        String ending;
        try {
            ending = object("kind", quoted("passed"), "result", quoted(described(run())));
        } catch (Throwable thrown) {
            inputs = null;
            ending = endingBy(thrown);
        }
        synchronized (this) {
            if (violations.isEmpty()) return outcome != null ? outcome : ending;
            return object("kind", quoted("violated"), "violations", violations.toString());
        }
    }

    private Object run() throws Throwable {
        if (initialises(call)) {
            isPreparing = false;
            Class.forName(call.get("method").text("owner"), true, loader);
            return void.class;
        }
        inputs = new Inputs(call, loader);
        Inputs.Invocation invocation = inputs.prepare();
        if (outcome != null) throw new Stop();
        isPreparing = false;
        return invocation.run();
    }

    private String endingBy(Throwable thrown) {
        if (thrown instanceof Supervision.OutOfSteps) return exhausted("steps");
        if (thrown instanceof OutOfMemoryError) return exhausted("memory");
        if (thrown instanceof StackOverflowError) return exhausted("stack");
        if (thrown instanceof Inputs.Refusal) return because("refused", thrown.getMessage());
        String name = thrown.getClass().getName();
        if (thrown instanceof ExceptionInInitializerError) {
            return because("notExecutable", "the initialisation of a class threw an exception");
        }
        if (thrown instanceof LinkageError || thrown instanceof Inputs.Missing) {
            return because("notExecutable", "something that it needs is missing: " + thrown.getMessage());
        }
        if (isPreparing) return because("refused", "building the input threw " + name);
        return object("kind", quoted("passed"), "thrown", quoted(name));
    }

    @Override
    public synchronized void violated(Violation violation) {
        if (outcome != null) throw new Stop();
        if (isPreparing) stop(because("refused", "a call that builds the input broke a check"));
        if (violation.isEntry && violations.isEmpty()) stop(because("refused", violation.message));
        violations.add(object(
                "kind", quoted(violation.kind),
                "message", quoted(violation.message),
                "place", described(violation.place),
                "clause", described(violation.clause)));
        if (!settings.is("keepGoing") || violations.size() >= MOST_VIOLATIONS) stop("");
    }

    @Override
    public synchronized void notChecked(Place clause, String reason) {
        if (isPreparing && inputs.isAskingOfUnconstructed() && outcome == null) {
            outcome = because("notExecutable", "the invariant at " + where(clause) + " cannot be executed");
        }
    }

    @Override
    public synchronized void mayNotApply(Place method, boolean isEntry) {
        if (isEntry) stop(because("notExecutable", "the precondition at " + where(method) + " cannot be executed"));
    }

    private void stop(String settled) {
        if (outcome == null) outcome = settled;
        throw new Stop();
    }

    private static String because(String kind, String reason) {
        return object("kind", quoted(kind), "reason", quoted(reason));
    }

    private static String exhausted(String resource) {
        return object("kind", quoted("exhausted"), "resource", quoted(resource));
    }

    private static String where(Place place) {
        return place.path + ":" + place.line;
    }

    private static String described(Place place) {
        if (place == null) return null;
        return object("path", quoted(place.path), "line", "" + place.line, "column", "" + place.column);
    }

    /** It runs none of the program's code. */
    private static String described(Object result) {
        if (result == void.class) return null;
        if (result instanceof Enum) return ((Enum<?>) result).name();
        boolean isPlain = result == null || result instanceof String || result instanceof Boolean
                || result instanceof Character || result instanceof Number && result.getClass().getClassLoader() == null;
        String text = isPlain ? String.valueOf(result) : "a " + result.getClass().getTypeName();
        return text.substring(0, Math.min(text.length(), LONGEST_RESULT));
    }
}
