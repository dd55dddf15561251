class EnumInitialization {
    enum Forward {
        UP(Forward.DOWN), // undecided: before UP is made
        DOWN(Forward.UP);

        final Forward opposite;

        Forward(Forward opposite) {
            this.opposite = opposite;
        }
    }

    enum Backward {
        FIRST(null),
        SECOND(Backward.FIRST);

        Backward(/*@ nullable @*/ Backward previous) {}
    }

    enum Counting {
        ONE;

        Counting() {
            int count = values().length; // undecided: before ONE is made
        }
    }

    enum Switching {
        ONE;

        Switching() {
            switch (this) { // undecided: before ONE is made
                default:
            }
        }
    }

    enum Indirect {
        ONE;

        Indirect() {
            first();
        }

        static int first() {
            return ONE.ordinal(); // undecided: before ONE is made
        }
    }

    interface Link {
        Object next();
    }

    enum Deferred {
        PING(() -> Deferred.PONG),
        PONG(() -> Deferred.PING);

        static final int COUNT = values().length;
        final Link link;

        Deferred(Link link) {
            this.link = link;
        }
    }

    enum Eager {
        PING(() -> Eager.PING.name()); // undecided: before PING is made

        Eager(Link link) {
            link.next();
        }
    }

    static boolean isLate;

    enum EarlyReturn {
        ONE(1);

        final int size;

        EarlyReturn(int size) {
            if (isLate) {
                this.size = 5;
                return;
            }
            this.size = size;
        }
    }

    static void sizeIsUnknown() {
        //@ assert EarlyReturn.ONE.size == 1; // fails: Assert
    }

    enum SelfAware {
        ONE;

        final SelfAware self;

        //@ ensures self == this;
        SelfAware() {
            self = this;
        }

        static {
            //@ assert ONE.self == ONE;
            //@ assert ONE.self != ONE; // fails: Assert
        }
    }

    enum Printed {
        ONE;

        Printed() {
            String.valueOf(this);
        }

        public String toString() {
            return ONE.name(); // undecided: before ONE is made
        }
    }
}
