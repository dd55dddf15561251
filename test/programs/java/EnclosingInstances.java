class EnclosingInstances {
    void fromAnotherClass() {
        class Local {
            //@ ensures \result == EnclosingInstances.this;
            /*@ pure @*/ Object outer() {
                return EnclosingInstances.this;
            }

            void sibling() {
                Object outer = new Local().outer();
                //@ assert outer == EnclosingInstances.this;
                //@ assert outer == this; // fails: Assert
            }
        }
        new EnclosingInstances() {
            void cousin() {
                Object outer = new Local().outer();
                //@ assert outer == EnclosingInstances.this;
                //@ assert outer == this; // fails: Assert
            }
        };
    }
}
