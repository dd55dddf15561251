interface Gauge {
    //@ public instance model int state;

    //@ accessible state;
    /*@ pure @*/ int level();

    //@ assignable state;
    void refill();
}

class Accessible {
    int width;
    int height;
    int[] cells = new int[2];

    //@ accessible width;
    /*@ pure @*/ int wide() {
        return width;
    }

    //@ accessible width;
    /*@ pure @*/ int tall() {
        return height; // fails: Accessible
    }

    //@ accessible width, height;
    /*@ pure @*/ int either() {
        return height > 0 ? height : wide();
    }

    //@ accessible height;
    /*@ pure @*/ int throughACall() {
        return wide(); // fails: Accessible
    }

    //@ requires cells.length > 1;
    //@ accessible cells, cells[0];
    /*@ pure @*/ int second() {
        return cells[1]; // fails: Accessible
    }

    //@ ensures wide() == \old(wide()) && gauge.level() == \old(gauge.level());
    void writeElsewhere(Gauge gauge) {
        height = 1;
    }

    //@ ensures wide() == \old(wide());
    void writeWhatItReads() { // fails: Postcondition
        width = 1;
    }

    //@ ensures gauge.level() == \old(gauge.level());
    void writeItsGroup(Gauge gauge) { // fails: Postcondition
        gauge.refill();
    }
}
