class ConstantTables {
    private static final int[] DAYS = {31, 28, 31, 30};
    private final int[] counts = new int[26];

    //@ requires 0 <= month && month < 4;
    static int days(int month) {
        return DAYS[month];
    }

    static int pastTheEnd() {
        return DAYS[4]; // fails: PossiblyTooLargeIndex
    }

    //@ requires 'a' <= letter && letter <= 'z';
    int count(char letter) {
        return counts[letter - 'a'];
    }
}
