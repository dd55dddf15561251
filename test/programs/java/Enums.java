class Enums {
    enum Light {
        RED,
        AMBER,
        GREEN;

        //@ ensures \result != this;
        /*@ pure @*/ Light next() {
            return switch (this) {
                case RED -> GREEN;
                case GREEN -> AMBER;
                case AMBER -> RED;
            };
        }
    }

    enum Coin {
        PENNY(1),
        BUTTON(0); // fails: Precondition

        final int cents;
        //@ invariant cents > 0;

        //@ requires cents > 0;
        Coin(int cents) {
            this.cents = cents;
        }
    }

    enum Sign {
        PLUS {
            int factor() {
                return 1;
            }
        },
        NONE {
            int factor() {
                return 0; // fails: Postcondition
            }
        };

        //@ ensures \result != 0;
        abstract int factor();
    }

    //@ requires light != Light.RED && light != Light.AMBER;
    void noOtherValues(Light light) {
        //@ assert light == Light.GREEN && light.ordinal() == 2;
    }

    //@ ensures \result > 0;
    int missingCase(Light light) {
        switch (light) {
            case RED:
                return 30;
            case GREEN:
                return 20;
        }
        return 0; // fails: Postcondition
    }

    int coinsIn(int cents, Coin coin) {
        return cents / coin.cents;
    }

    enum Unit {
        ONE(1, "one"),
        DOZEN(12, "dozen") {
            //@ also ensures \result == 7;
            int code() {
                return 7;
            }
        };

        final long size;
        private final String label;

        Unit(int size, String label) {
            this.size = size;
            this.label = label;
        }

        //@ ensures \result >= 0;
        int code() {
            return 0;
        }
    }

    void constantsKeepTheirArguments(Unit unit) {
        int code = Unit.DOZEN.code();
        //@ assert Unit.DOZEN.size == 12 && unit.size > 0 && Unit.ONE.label.length() == 3 && code == 7;
        //@ assert unit.size == 1; // fails: Assert
    }

    //@ normal_behavior assignable \nothing;
    void valuesAreInOrder(Light light) {
        Light[] all = Light.values();
        //@ assert all.length == 3 && all[1] == Light.AMBER && all[light.ordinal()] == light;
        all[0] = Light.GREEN;
        Light first = Light.values()[0];
        //@ assert first == Light.RED;
        Light past = all[light.ordinal() + 1]; // fails: PossiblyTooLargeIndex
    }

    //@ normal_behavior ensures true;
    void foundByName(Light light) {
        Light red = Light.valueOf("RED");
        Light same = Light.valueOf(light.name());
        //@ assert red == Light.RED && same == light && red.name().length() == 3;
        Light.valueOf("red"); // fails: ExceptionalPostcondition
    }

    enum Loud {
        HEY;

        public String toString() {
            return "hey!";
        }
    }

    void printsItsName() {
        String plain = Light.RED + "!";
        String loud = Loud.HEY.toString();
        //@ assert plain.length() == 4;
        //@ assert loud.length() == 3; // fails: Assert
    }
}
