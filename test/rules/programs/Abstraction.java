class Abstraction {
    //@ model int total, part, loop;
    //@ model int inner; in total;
    int direct; //@ in total;
    int nested; //@ in inner;
    int stray;
    final int bonus = 1;
    int[] mapped; //@ in total; maps mapped[*] \into total;
    final int[] loose = {0};
    Abstraction next; //@ in part; maps next.total \into part;
    int[] all; //@ maps \everything \into total; // error: reached through a field
    //@ model int self; in self; // warning: a member of itself

    //@ represents total = direct + nested + bonus + mapped[0]
    //@     + stray + stray // warning: add 'in total;' after stray
    //@     + loose[0]; // warning: add 'maps loose[*] \into total;'
    //@ represents part = next.total + next.direct
    //@     + next.stray; // warning: part depends on next.stray

    //@ initially direct == \old(direct); // error: the object did not exist before
    //@ static initially true; // error: cannot be static

    //@ requires n > bonus;
    //@ requires n > direct; // error: yet to be built
    //@ assignable direct, mapped[*];
    //@ assignable other.direct; // error: only its own fields
    /*@ pure @*/ Abstraction(int n, Abstraction other) {}

    //@ also assignable \everything; // error: overrides a pure method
    public int hashCode() { return 0; }

    //@ measured_by \old(n); // error: not allowed in a measure
    void measured(int n) {}

    /*@ no_state @*/ int constant(int n) { return Math.abs(n) + bonus; }
    /*@ no_state @*/ int changing() { return direct; } // error: cannot read field direct
    /*@ no_state @*/ int indirect() { return hashCode(); } // error: cannot call hashCode()

    //@ ghost int[] history = new int[4];

    void ghosts(int[] real, int[][] rows) {
        //@ ghost int[] alias = real, copy = real.clone(), second = history, third = alias;
        //@ ghost int[][] shallow = rows.clone();
        //@ set history[0] = alias[0];
        //@ set copy[0] = 1;
        //@ set second[0] = 1;
        //@ set alias[0] = 1; // error: may hold an array of the program
        //@ set third[0] = 1; // error: may hold an array of the program
        //@ set shallow[0][0] = 1; // error: may hold an array of the program
    }
}
