class NestedClasses {
    int size;

    class Inner {
        int size;

        //@ ensures size == 0;
        /*@ pure @*/ Inner() {}

        //@ assignable size, NestedClasses.this.size;
        //@ ensures size == 1 && NestedClasses.this.size == 2;
        void setBoth() {
            size = 1;
            NestedClasses.this.size = 2;
        }
    }

    void ownInner() {
        Inner inner = new Inner();
        inner.setBoth();
        //@ assert size == 2 && inner.size == 1;
    }

    void anothersInner(NestedClasses other) {
        other.new Inner().setBoth();
        //@ assert other.size == 2;
        //@ assert size == 2; // fails: Assert
    }

    void givenInnerMayBeOurs(Inner inner) {
        size = 0;
        inner.setBoth();
        //@ assert size == 0; // fails: Assert
    }

    class Heir extends NestedClasses {
        //@ ensures size == 1;
        void inheritedFieldWins() {
            size = 1;
            NestedClasses.this.size = 2;
        }

        //@ ensures NestedClasses.this.size == 1;
        void outerIsAnother() { // fails: Postcondition
            size = 1;
        }
    }

    interface Source {
        //@ ensures \result > 0;
        int next();
    }

    Source anonymous() {
        return new Source() {
            public int next() {
                return 1;
            }
        };
    }

    Source captures(int value) {
        return new Source() {
            public int next() {
                return value; // fails: Postcondition
            }
        };
    }

    void localClassWritesACapturedArray() {
        int[] cell = {0};
        class Writer {
            void write() {
                if (cell.length > 0) cell[0] = 1;
            }
        }
        new Writer().write();
        //@ assert cell[0] == 0; // fails: Assert
    }

    Source lambda() {
        return () -> 0; // fails: Postcondition
    }
}
