class HavocAndHalt {
    int first;
    int second;

    void forgetsOnlyWhatIsListed(int[] cells) {
        int local = 1;
        int other = 1;
        first = 1;
        second = 1;
        //@ havoc local, first, cells[*];
        //@ assert other == 1 && second == 1 && local <= Integer.MAX_VALUE;
        //@ check local == 1; // fails: Assert
        //@ check first == 1; // fails: Assert
    }

    //@ assignable first;
    void countsAsAWrite() {
        //@ havoc second; // fails: Assignable
    }

    int stopsOnePath(int divisor) {
        if (divisor == 0) {
            //@ halt; // trusted: halt
        }
        return 1 / divisor;
    }
}
