package org.jmlspecs.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of a method, a lambda, an initialiser or a statement that has a specification. */
public final class Activation {
    /** The exceptions that have been reported on their way up. */
    private static final WeakIdentityMap<Boolean> ACCIDENTS = new WeakIdentityMap<>();

    private final ThreadState state;
    private final ClassLoader loader;
    private final Frame outerFrames;
    private final WeakIdentityMap<Long> outerBirths;
    private final int outerHeight;

    /** The site of the call, if a specification made it. Only the precondition is then checked. */
    private final String asked;

    private Cell[] cells = {};
    private Activation[] parts = {};
    private List<Frame> frames;
    private List<Object> touched;
    private List<Runnable> mirrored;
    private long since = Long.MAX_VALUE;
    private boolean isChecked;
    private boolean someCaseApplies;
    private boolean someCaseMayApply;
    private boolean someCaseIsUndefined;
    private String falseClause;
    private String party;
    private String partySite;
    private String exitSite;
    private Throwable thrown;
    private Object result;

    /** How many iterations of a loop have ended, or -1 before its first test. */
    public long count = -1;

    /** A loop was left by a jump. */
    public boolean isLeft;

    public Activation(Class<?> checks) {
        state = ThreadState.current();
        state.spend(1);
        loader = checks.getClassLoader();
        outerFrames = state.frames;
        outerBirths = state.births;
        outerHeight = state.height;
        asked = state.asked;
        state.asked = null;
    }

    public Cell cell(int index) {
        if (index >= cells.length) cells = Arrays.copyOf(cells, index + 4);
        if (cells[index] == null) cells[index] = new Cell();
        return cells[index];
    }

    /** Starts a run of a loop or of a specified statement. */
    public Activation start(int index, Class<?> checks) {
        if (index >= parts.length) parts = Arrays.copyOf(parts, index + 2);
        return parts[index] = new Activation(checks);
    }

    public Activation part(int index) {
        return parts[index];
    }

    // The start

    /** Whether to evaluate the checks at the start. If so, {@link #endEntry} must follow. */
    public boolean startEntry() {
        isChecked = state.suspensions == 0;
        // A precondition may call its own method.
        if (!isChecked && (asked == null || state.askings > 0)) return false;
        if (!isChecked) state.askings++;
        state.suspensions++;
        return true;
    }

    public void endEntry() {
        if (!isChecked) state.askings--;
        state.suspensions--;
    }

    public boolean isChecked() {
        return isChecked;
    }

    public boolean requires(boolean holds, String clause) {
        if (!holds) falseClause = clause;
        return holds;
    }

    public void settle(Cell cell, boolean applies) {
        cell.set(applies);
        someCaseApplies |= applies;
    }

    public void unsettled(Error problem, String site) {
        Unevaluable cause = Unevaluable.of(problem);
        if (cause instanceof Unevaluable.Unknown) someCaseMayApply = true;
        else someCaseIsUndefined = true;
        if (isChecked) Evaluation.failed(cause, "precondition", site);
        else if (someCaseIsUndefined) throw cause;
    }

    public boolean applies(Cell cell) {
        return Boolean.TRUE.equals(cell.peek());
    }

    /** Whether every case has been found not to apply. */
    public boolean isRefused() {
        return !someCaseApplies && !someCaseMayApply && !someCaseIsUndefined;
    }

    /** The site is the method's header. */
    public void requireSomeCase(String site) {
        if (someCaseApplies || someCaseIsUndefined) return;
        if (!isChecked) {
            if (!someCaseMayApply) throw Evaluation.undefinedCall(asked);
        } else if (!someCaseMayApply) {
            refuse("Precondition", "precondition is false", site, falseClause);
        } else if (Reporting.listener != null) {
            Reporting.listener.mayNotApply(Site.parse(site).place, new Callers(loader).isOutermost());
        }
    }

    /** Reports what the caller owed, first at the call and then as the callee's assumption. */
    public void refuse(String kind, String message, String header, String own) {
        Callers callers = new Callers(loader);
        Callers.Call call = callers.call();
        Site callee = Site.parse(own);
        String ownWords = message.replace("\3", "");
        if (call == null) {
            Reporting.report(new Violation(kind, ownWords, callee, callers.isOutermost()));
            return;
        }
        int mark = message.indexOf('\3');
        String words = mark < 0
                ? message
                : message.substring(0, mark) + "(Caller: " + call.caller + ", Callee: " + message.substring(mark + 1) + ")";
        Reporting.report(kind, words, call.site.withClause(callee.clause != null ? callee.clause : Site.parse(header).place));
        Reporting.mirror(kind, kind.startsWith("Invariant") ? "assumed " + ownWords : ownWords, callee);
    }

    /** From here on, {@link #isFresh} knows the new objects. */
    public void watchBirths() {
        if (since == Long.MAX_VALUE) since = state.watchBirths();
    }

    public boolean isFresh(Object object) {
        if (since == Long.MAX_VALUE) throw Unevaluable.Unknown.LISTED;
        if (Values.isValue(object)) throw new Unevaluable.Unknown("the age of a string or a box is not tracked");
        return state.isBornAfter(object, since);
    }

    public void limit(Frame frame) {
        // A constructor's field initialisers run before its frames bind, and what they make is new too.
        watchBirths();
        if (frames == null) frames = new ArrayList<>(2);
        frames.add(frame);
    }

    /** The frames bind from here on. */
    public Activation run() {
        if (frames == null) return this;
        for (Frame frame : frames) frame.bind(state, since);
        return this;
    }

    /** For a run of an event: the party if only the running program knows it, and the site that set it off. */
    void speakFor(String party, String site) {
        this.party = party;
        this.partySite = site;
    }

    /** Reports a clause of an event. */
    public void blame(String kind, String message, String usualParty, String clause) {
        Site site = Site.parse(partySite).withClause(Site.parse(clause).place);
        Reporting.report(kind, message + "; at fault: " + (party != null ? party : usualParty), site);
    }

    // The body

    /** Drops what the expressions that an exception has ended were holding. */
    public void caught() {
        state.release(outerHeight);
    }

    /** The object's invariants are checked at the end. */
    public <T> T touch(T object) {
        if (touched == null) touched = new ArrayList<>();
        for (Object each : touched) if (each == object) return object;
        if (touched.size() < 256) touched.add(object);
        return object;
    }

    public Object[] touched() {
        return touched == null ? new Object[0] : touched.toArray();
    }

    /** Keeps the result of a lambda, whose type may have no name. */
    public <T> T returns(T value) {
        result = value;
        return value;
    }

    /** The method is about to return from this site. */
    public boolean leavesAt(String site) {
        exitSite = site;
        return true;
    }

    public Object result() {
        return result;
    }

    public void threw(Throwable exception) {
        thrown = exception;
        if (!(exception instanceof JmlAssertionError.PreconditionEntry)) return;
        Error internal = new JmlAssertionError.Precondition(exception.getMessage());
        internal.setStackTrace(exception.getStackTrace());
        thrown = internal;
        throw internal;
    }

    // The end

    /** Null if it ended normally. */
    public Throwable thrown() {
        return thrown;
    }

    /** Whether to evaluate the checks at the end. If so, {@link #endExit} must follow. Contracts say nothing of errors. */
    public boolean startExit() {
        state.frames = outerFrames;
        if (!isChecked || thrown instanceof Error) {
            end();
            return false;
        }
        state.suspensions++;
        return true;
    }

    public void endExit() {
        state.suspensions--;
        end();
        if (mirrored != null) for (Runnable each : mirrored) each.run();
    }

    public void end() {
        state.frames = outerFrames;
        state.births = outerBirths;
        state.release(outerHeight);
    }

    /** Reports what the callee owed, and later the same as the caller's assumption. */
    public void breach(String kind, String message, String own) {
        Site site = Site.parse(own);
        // What follows a mark is for the caller's side only.
        int mark = message.indexOf('\3');
        boolean hasReturned = exitSite != null && thrown == null;
        Site shown = hasReturned ? Site.parse(exitSite).withClause(site.clause) : site;
        Reporting.report(kind, mark < 0 ? message : message.substring(0, mark), shown);
        Callers.Call call = Reporting.listener == null ? new Callers(loader).call() : null;
        if (call == null) return;
        String words = mark >= 0
                ? message.replace("\3", "") + ", checked in caller " + call.caller.replaceFirst("^[^(]*\\.", "")
                : kind.startsWith("Invariant") ? "assumed " + message + ", returning to " + call.caller : message;
        if (mirrored == null) mirrored = new ArrayList<>();
        mirrored.add(() -> Reporting.mirror(kind, words, call.site.withClause(site.clause)));
    }

    /** Reports the exception if it is of the type, and a library method or the JVM threw it from the site's lines. */
    public void accident(Type type, int firstLine, int lastLine, String kind, String message, String site) {
        if (!type.isInstance(thrown)) return;
        StackTraceElement[] trace = thrown.getStackTrace();
        int at = 0;
        while (at < trace.length && Callers.checksOf(trace[at].getClassName(), loader) == null) at++;
        boolean isCall = kind.equals("Precondition");
        if (at == trace.length || isCall == (at == 0)) return;
        if (trace[at].getLineNumber() < firstLine || trace[at].getLineNumber() > lastLine) return;
        if (Site.parse(site).place.isInFileOf(trace[at]) && ACCIDENTS.get(thrown) == null) {
            ACCIDENTS.put(thrown, true);
            Reporting.report(kind, message, Site.parse(site));
        }
    }
}
