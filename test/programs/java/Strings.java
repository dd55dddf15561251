class Strings {
    void literals() {
        String word = "abc";
        //@ assert word.length() == 3 && word.charAt(1) == 'b' && word == "a" + "bc" && !word.equals("abd");
        //@ assert "\uD83D\uDE00".length() == 2;
    }

    void joinedStringsAreNew(String start) {
        String joined = start + "!";
        //@ assert joined.length() == start.length() + 1 && joined.charAt(start.length()) == '!';
        //@ assert joined.equals(start + "!");
        boolean same = joined == start + "!";
        //@ assert same; // fails: Assert
    }

    //@ ensures \result == answer.equals("yes");
    boolean isYes(String answer) {
        return answer == "yes"; // fails: Postcondition
    }

    void joinsFromTheLeft(/*@ nullable @*/ String missing) {
        char letter = 'a';
        String letters = "" + letter + 'b';
        String text = missing + "";
        //@ assert letters.equals("ab");
        //@ assert missing == null ==> text.equals("null");
        String number = letter + 'b' + "";
        //@ assert number.equals("ab"); // fails: Assert
    }

    void appendingLeavesTheOldString(String text) {
        String before = text;
        text += 'x';
        //@ assert text.length() == before.length() + 1 && !text.equals(before);
    }

    char last(String text) {
        return text.charAt(text.length() - 1); // fails: Precondition
    }

    //@ ensures \result <==> (\exists int i; 0 <= i && i < text.length(); text.charAt(i) == wanted);
    boolean contains(String text, char wanted) {
        //@ loop_invariant 0 <= i && i <= text.length();
        //@ loop_invariant (\forall int j; 0 <= j && j < i; text.charAt(j) != wanted);
        //@ decreases text.length() - i;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == wanted) return true;
        }
        return false;
    }

    //@ requires text.length() >= 2;
    //@ ensures \result.length() == text.length() - 1 && \result.charAt(0) == text.charAt(1);
    String rest(String text) {
        return text.substring(1);
    }

    void copies(String text) {
        String copy = new String(text);
        //@ assert copy != text && copy.equals(text);
    }
}
