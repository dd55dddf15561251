package org.jmlspecs.runtime;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** What becomes of a violation. System properties choose, as they do in OpenJML. */
final class Reporting {
    static volatile Supervision.Listener listener;

    private static final AtomicBoolean HAS_REPORTED = new AtomicBoolean();
    private static final Set<String> NOTED = ConcurrentHashMap.newKeySet();

    private Reporting() {}

    static void report(String kind, String message, Site site) {
        report(new Violation(kind, message, site, false));
    }

    static void report(Violation violation) {
        Supervision.Listener current = listener;
        if (current != null) {
            current.violated(violation);
            return;
        }
        if (!HAS_REPORTED.getAndSet(true)) setExitCode();
        String text = violation.toString();
        switch (modeOf(violation.site)) {
            case "exception":
                throw startingAt(violation.place, errorFor(violation, text));
            case "assertionerror":
                throw startingAt(violation.place, new AssertionError(text));
            case "assert":
            case "javaassert":
                if (areAssertionsOn()) throw startingAt(violation.place, new AssertionError(text));
                break;
            case "showstack":
                startingAt(violation.place, errorFor(violation, text)).printStackTrace(System.out);
                break;
            default:
                System.out.println(text);
        }
    }

    /** The other party's view of a violation that has been reported. */
    static void mirror(String kind, String message, Site site) {
        if (listener == null && site.has(Site.CHECKS_ASSUMPTIONS)) report(kind, message, site);
    }

    /** Says once that a clause was not checked, unless the compiler has said so. */
    static void note(Unevaluable.Unknown unknown, String site) {
        Supervision.Listener current = listener;
        if (current == null && (unknown.reason == null || !NOTED.add(site))) return;
        Site parsed = Site.parse(site);
        Place clause = parsed.clause != null ? parsed.clause : parsed.place;
        if (current != null) current.notChecked(clause, unknown.reason);
        else System.err.println(clause + " warning: JML clause was not checked: " + unknown.reason);
    }

    private static String modeOf(Site site) {
        if (site.has(Site.AS_JAVA_ASSERT)) return "javaassert";
        if (site.has(Site.MARKS_ENTRY)) return "exception";
        return System.getProperty("org.jmlspecs.openjml.rac", site.has(Site.THROWS) ? "exception" : "stdout");
    }

    private static boolean areAssertionsOn() {
        if (Reporting.class.desiredAssertionStatus() || Object.class.desiredAssertionStatus()) return true;
        Class<?> checked = Callers.innermostCheckedClass();
        return checked != null && checked.desiredAssertionStatus();
    }

    private static Error errorFor(Violation violation, String text) {
        String substitute = System.getProperty("org.openjml.exception." + violation.kind);
        if (substitute != null) {
            try {
                return (Error) Class.forName(substitute).getConstructor(String.class).newInstance(text);
            } catch (ReflectiveOperationException | ClassCastException unusable) {
                System.err.println("warning: " + substitute + " is no Error with a public constructor from a String");
            }
        }
        if (!violation.kind.equals("Precondition")) return new JmlAssertionError(text);
        return violation.site.has(Site.MARKS_ENTRY)
                ? new JmlAssertionError.PreconditionEntry(text)
                : new JmlAssertionError.Precondition(text);
    }

    /** Makes the trace start at the user's line. */
    static <T extends Throwable> T trimmed(T error) {
        StackTraceElement[] trace = error.getStackTrace();
        int first = 0;
        while (first < trace.length && Callers.isOurs(trace[first])) first++;
        error.setStackTrace(Arrays.copyOfRange(trace, first, trace.length));
        return error;
    }

    /** A caller's violation is found in the callee, but its trace starts at the call. */
    private static Error startingAt(Place place, Error error) {
        StackTraceElement[] trace = trimmed(error).getStackTrace();
        if (trace.length > 1 && !isAt(trace[0], place) && isAt(trace[1], place)) {
            error.setStackTrace(Arrays.copyOfRange(trace, 1, trace.length));
        }
        return error;
    }

    private static boolean isAt(StackTraceElement frame, Place place) {
        return frame.getLineNumber() == place.line && place.isInFileOf(frame);
    }

    private static void setExitCode() {
        Integer code = Integer.getInteger("org.jmlspecs.openjml.racexitcode");
        if (code == null) return;
        Thread halt = new Thread(() -> {
            System.out.flush();
            Runtime.getRuntime().halt(code);
        });
        try {
            Runtime.getRuntime().addShutdownHook(halt);
        } catch (IllegalStateException shuttingDown) {
            // The exit code has been settled.
        }
    }
}
