class Formats {
    //@ normal_behavior requires true;
    static String price(String name, int count, double price) {
        System.out.printf("Prices\n");
        System.out.printf("%-10s %,5d%n", name, count);
        return String.format("%s: %.2f%%", name, price);
    }

    //@ normal_behavior requires true;
    static String padded(int count) {
        return "%03d".formatted(count);
    }

    //@ normal_behavior requires true;
    static String wrongType(double price) {
        return String.format("%d", price); // fails: ExceptionalPostcondition
    }

    //@ normal_behavior requires true;
    static String tooFew(int count) {
        return String.format("%d of %d", count); // fails: ExceptionalPostcondition
    }

    //@ normal_behavior requires true;
    static String noWidth(int count) {
        return String.format("%-d", count); // fails: ExceptionalPostcondition
    }

    //@ normal_behavior requires true;
    static String joined(String word) {
        return new java.util.StringJoiner(", ").add(word).toString();
    }

    //@ normal_behavior ensures \result == 3;
    static long widened() {
        Number number = 3;
        return number.longValue();
    }
}
