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
}
