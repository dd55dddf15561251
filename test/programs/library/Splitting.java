class Splitting {
    // "1".split(".*", -1) has three parts.
    //@ requires String.isPattern(regex) && text.length() == 1;
    static void emptyMatchAtEnd(String text, String regex) {
        String[] parts = text.split(regex, -1);
        assert parts.length <= 3;
        assert parts.length <= 2; // fails: Assert
    }
}
