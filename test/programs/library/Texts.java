class Texts {
    //@ normal_behavior requires line.contains("="); ensures \result.indexOf('=') < 0;
    static String key(String line) {
        return line.substring(0, line.indexOf("="));
    }

    static String firstField(String line) {
        return line.split(",")[0]; // fails: PossiblyTooLargeIndex
    }

    //@ normal_behavior ensures true;
    static String firstFieldKept(String line) {
        return line.split(",", -1)[0];
    }

    //@ requires !text.isEmpty();
    static char initial(String text) {
        return text.trim().charAt(0); // fails: Precondition
    }

    //@ normal_behavior ensures \result == n;
    static int roundTrip(int n) {
        return Integer.parseInt(String.valueOf(n));
    }

    static void literals() {
        int n = Integer.parseInt("42");
        //@ assert n == 42;
        //@ assert ("page " + n / 6).equals("page 7");
        //@ assert "apple".compareTo("apply") < 0;
        //@ assert Character.digit('f', 16) == 15;
    }

    //@ requires a.equals(b); ensures \result;
    static boolean hashesAgree(String a, String b) {
        return a.hashCode() == b.hashCode();
    }

    //@ ensures \result.length() == text.length();
    static String shout(String text) {
        return text.toUpperCase(); // fails: Postcondition
    }

    //@ normal_behavior requires text.length() > 0; ensures \result.equals(text);
    static String edits(String text) {
        StringBuilder builder = new StringBuilder(text).append(',').insert(0, "[");
        builder.setLength(builder.length() - 1);
        return builder.deleteCharAt(0).toString();
    }

    static void dropLast(StringBuilder builder) {
        builder.deleteCharAt(builder.length() - 1); // fails: Precondition
    }

    //@ normal_behavior requires text.length() > 0; ensures \result == text.charAt(0);
    static /*@ pure */ char first(CharSequence text) {
        return text.charAt(0);
    }

    //@ ensures \result == 'a';
    static char throughInterface() {
        return first("abc");
    }

    //@ assignable \nothing;
    static String formatted(int n, String name) {
        return String.format("%d %s", n, name);
    }
}
