class Switches {
    //@ ensures \result == (n == 1 ? 11 : n == 2 ? 10 : n == 3 ? 1000 : 1100);
    int fallsThrough(int n) {
        int total = 0;
        switch (n) {
            case 1:
                total += 1;
            case 2:
                total += 10;
                break;
            default:
                total += 100;
            case 3:
                total += 1000;
        }
        return total;
    }

    //@ ensures grade == 'A' ==> \result == 4;
    int missingBreak(char grade) {
        int points = 0;
        switch (grade) {
            case 'A':
                points = 4;
            case 'B':
                points = 3;
        }
        return points; // fails: Postcondition
    }

    //@ ensures 28 <= \result && \result <= 31;
    int days(int month, boolean isLeap) {
        return switch (month) {
            case 4, 6, 9, 11 -> 30;
            case 2 -> {
                if (isLeap) yield 29;
                yield 28;
            }
            default -> 31;
        };
    }

    //@ ensures \result == 1 <==> word.equals("one");
    int onStrings(String word) {
        switch (word) {
            case "one":
                return 1;
            case "two":
                return 2;
        }
        return 0;
    }

    void onNull(/*@ nullable @*/ String word) {
        switch (word) { // fails: PossiblyNullValue
            default:
        }
    }

    //@ ensures \result >= 0;
    int onTypes(/*@ nullable @*/ Object value) {
        return switch (value) {
            case null -> 0;
            case Integer n when n > 0 -> n;
            case String text -> text.length();
            default -> 1;
        };
    }

    //@ ensures \result == 2;
    int skipsADeclaration(int n) {
        switch (n) {
            case 0:
                int shared = 1;
            default:
                shared = 2;
                return shared;
        }
    }

    //@ ensures \result == 3;
    int breakLeavesOnlyTheSwitch() {
        int i = 0;
        //@ loop_invariant 0 <= i && i <= 3;
        //@ decreases 3 - i;
        while (i < 3) {
            switch (i++) {
                case 0:
                    continue;
                case 1:
                    break;
            }
        }
        return i;
    }
}
