interface Listener {
    //@ normal_behavior
    //@   assignable \nothing;
    void changed();
}

class Callbacks {
    int left, right;
    //@ invariant left == right;

    void notifiesTooEarly(Listener listener) {
        left = 1;
        listener.changed(); // fails: InvariantEntrance
        right = 1;
    }

    void notifiesAfterwards(Listener listener) {
        left = 1;
        right = 1;
        listener.changed();
    }

    void unknownCodeKeepsTheInvariant(Runnable task) {
        left = right = 1;
        task.run();
        //@ assert left == right;
        //@ assert left == 1; // fails: Assert
    }

    void notifiesInALoop(Listener[] listeners) {
        for (Listener listener : listeners) {
            left = right = 1;
            listener.changed();
        }
    }

    //@ also normal_behavior
    //@   assignable \nothing;
    public String toString() {
        return "pair";
    }

    void joinsItself() {
        left = 1;
        String text = "" + this; // fails: InvariantEntrance
        right = 1;
    }

    void asksEquals(Object other) {
        left = 1;
        other.equals(this); // fails: InvariantEntrance
        right = 1;
    }

    void asksEqualsThroughTheLibrary(Object other) {
        left = 1;
        java.util.Objects.equals(this, other); // fails: InvariantEntrance
        right = 1;
    }

    void printsPlainValues() {
        left = 1;
        System.out.println("left is " + left);
        right = 1;
    }
}

class Noisy {
    int calls;

    public String toString() {
        calls = 1;
        return "";
    }

    static void joined(Noisy noisy) {
        noisy.calls = 0;
        String text = "" + noisy;
        //@ assert noisy.calls == 0; // fails: Assert
    }

    static void printed(Noisy noisy) {
        noisy.calls = 0;
        System.out.println(noisy);
        //@ assert noisy.calls == 0; // fails: Assert
    }
}

class ImplicitToString {
    static class Refusing {
        public String toString() {
            throw new IllegalStateException();
        }
    }

    String text;

    ImplicitToString(Refusing source) {
        text = "" + source;
    }

    //@ normal_behavior
    //@   ensures true;
    static void build(Refusing source) {
        new ImplicitToString(source); // fails: ExceptionalPostcondition
    }
}
