class EvaluationOrder {
    int count;

    //@ requires 0 <= count && count < 100;
    //@ assignable count;
    //@ ensures count == \old(count) + 1 && \result == count;
    int next() {
        return ++count;
    }

    void operands() {
        int i = 1;
        int sum = i + i++ + ++i * (i = 10);
        //@ assert sum == 32 && i == 10;
        i = i++;
        //@ assert i == 10;
        i += i = 3;
        //@ assert i == 6; // fails: Assert
    }

    void fieldBeforeCall() {
        count = 0;
        int sum = count + next() + count;
        //@ assert sum == 2;
        count += next();
        //@ assert count == 4; // fails: Assert
    }

    void indexBeforeValue() {
        int[] cells = {0, 0, 0};
        int i = 0;
        cells[i] = i = 2;
        //@ assert cells[0] == 2 && cells[2] == 0;
        cells[i--] += i;
        //@ assert cells[2] == 1 && i == 1;
        cells[cells[0]] = cells[0] = 1;
        //@ assert cells[1] == 1; // fails: Assert
    }

    void arrayBeforeIndex() {
        int[] first = {1, 2};
        int[] second = {0, 1};
        int read = first[(first = second)[1]];
        //@ assert read == 2;
    }

    void targetBeforeValue(EvaluationOrder other) {
        EvaluationOrder target = this;
        target.count = (target = other) == this ? 1 : 2;
        //@ assert other != this ==> count == 2;
        //@ assert other.count == 2; // fails: Assert
    }

    //@ ensures \result == a;
    static /*@ pure @*/ int first(int a, int b) {
        return a;
    }

    void arguments() {
        int i = 0;
        int chosen = first(i, i = 5);
        //@ assert chosen == 0;
        int[] cells = {i, i++, i};
        //@ assert cells[0] == 5 && cells[1] == 5 && cells[2] == 6;
    }

    void shortCircuits() {
        int i = 0;
        boolean skipped = i > 0 && ++i > 0 || i < 0;
        int chosen = skipped ? i++ : i--;
        //@ assert i == -1 && chosen == 0;
        boolean eager = i > 0 & ++i > 0;
        //@ assert i == -1; // fails: Assert
    }

    void valueBeforeTheStoreCheck() {
        int[] empty = {};
        int i = 0;
        try {
            empty[0] = i = 1;
        } catch (ArrayIndexOutOfBoundsException e) {
            //@ assert i == 1;
        }
        try {
            empty[0] += i = 2;
        } catch (ArrayIndexOutOfBoundsException e) {
            //@ assert i == 2; // fails: Assert
        }
    }

    void argumentsBeforeTheNullCheck(/*@ nullable @*/ String text) {
        int i = 0;
        try {
            text.equals("" + (i = 1));
        } catch (NullPointerException e) {
            //@ assert i == 0; // fails: Assert
        }
    }

    void assertionsMayBeOff() {
        int i = 0;
        assert ++i > 0;
        //@ assert i == 1; // fails: Assert
    }
}
