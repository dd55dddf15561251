package org.jmlspecs.runtime;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/** All that the checks know of one thread. No other thread touches it. */
final class ThreadState {
    private static final AtomicInteger THREADS = new AtomicInteger();
    private static final ThreadLocal<ThreadState> STATES = new ThreadLocal<ThreadState>() {
        @Override
        protected ThreadState initialValue() {
            THREADS.incrementAndGet();
            return new ThreadState();
        }
    };

    /** Above zero while a specification is evaluated, so that the methods it calls are not checked in turn. */
    int suspensions;

    /** The site of the call that a specification is making, until the callee has seen it. */
    String asked;

    /** How many preconditions of such calls are being evaluated. */
    int askings;

    /** The cell whose value is being computed for a later {@code \old}. */
    Cell saving;

    long steps = Long.MAX_VALUE;

    /** The frames that bind, innermost first. */
    Frame frames;

    /** Null while nothing asks which objects are new. */
    WeakIdentityMap<Long> births;

    long clock;

    // What an expression has evaluated and a later part of it checks: a target, an array, a call's arguments.
    String[] heldAt = new String[16];
    Object[] held = new Object[16];
    int[] heldIndex = new int[16];
    int height;

    static ThreadState current() {
        return STATES.get();
    }

    static void forget() {
        STATES.set(new ThreadState());
    }

    static boolean isAlone() {
        return THREADS.get() <= 1;
    }

    void spend(long count) {
        if ((steps -= count) < 0) throw new Supervision.OutOfSteps();
    }

    /** Objects made from now on are born after the result. */
    long watchBirths() {
        if (births == null) births = new WeakIdentityMap<>();
        return clock++;
    }

    boolean isBornAfter(Object object, long time) {
        Long birth = births == null || object == null ? null : births.get(object);
        return birth != null && birth > time;
    }

    void hold(Object value, String site) {
        if (height == held.length) {
            held = Arrays.copyOf(held, 2 * height);
            heldAt = Arrays.copyOf(heldAt, 2 * height);
            heldIndex = Arrays.copyOf(heldIndex, 2 * height);
        }
        held[height] = value;
        heldAt[height++] = site;
    }

    /** The position of the site's last entry. Those above it were left by exceptions. */
    int find(String site) {
        int at = height - 1;
        while (heldAt[at] != site) at--;
        release(at + 1);
        return at;
    }

    Object take(String site) {
        int at = find(site);
        Object value = held[at];
        release(at);
        return value;
    }

    void release(int newHeight) {
        while (height > newHeight) held[--height] = null;
    }
}
