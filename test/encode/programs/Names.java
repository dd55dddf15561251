// Names that the encoding would like to use itself, and events inside one another's contracts.
class Names {
    static /*@ pure @*/ int limit() { return 9; }
    static int choose, execute, result;

    static class Assumes { }

    private static void event Inner { int next; int invoke2; }

    protected Object event Outer {
        int limit;
        Names wait;
        int[] cells;
        requires limit < Names.limit() && cells.length > 0
        assignable cells[0 .. limit], choose
        assumes {
            int spent = limit(), left;
            announce Inner(limit, spent) { spent++; }
            refining requires spent > 0 assignable left ensures left > 0 { left = spent; }
            //@ loop_invariant left >= limit;
            while (left > 0) { requires left > 0 assignable left ensures left < old(left); }
            Runnable idle = new Runnable() { public void run() { int seen = limit; } };
            return invoke(next);
        }
        ensures \result != wait && (\exists int i; 0 <= i < cells.length; cells[i] == limit)
    }

    abstract static class Base {
        when Inner do hear;

        abstract void hear(Inner closure);
    }

    static class Heir extends Base {
        public <T> void hear(Inner closure, T other) { }

        /*@ skipesc @*/ void hear(Inner closure) {
            if (closure != null && next > 0) closure.invoke();
            announce Inner(next + 1, closure.invoke2) { int sum = next + invoke2; }
        }
    }

    Names(int i, int[] all) {
        this(announce Outer(i, new Names(0), all) { return all; }.hashCode());
        Object found = announce Outer(i + 1, this, all) { return new Assumes(); };
        synchronized (this) { label: announce Inner(i, all[i]) { for (int j : all) if (j > 0) break; } }
        try { announce Inner('a', Integer.valueOf(i)); } finally { announce Inner(i > 0 ? 1 : 2, -i); }
    }

    Names(int i) { }
}
