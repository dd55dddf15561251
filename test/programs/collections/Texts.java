class Texts {
    static void edits() {
        //@ ghost \string word = "cat";
        //@ assert word.insert(2, 'r') == (\string) "cart" && word.put(0, 'b')[0] == 'b';
        //@ assert word.remove(0) == \string.of("at") && word.sub(1, 2).length == 1 && word.sub(1, 2)[0] == 'a';
        //@ assert word.remove(2) == \string.of("at"); // fails: Assert
    }

    //@ requires 0 <= i && i <= text.length();
    static void undoes(String text, int i, char c) {
        //@ assert \string.string(text).add(i, c).remove(i) == (\string) text;
        //@ assert ((\string) text).put(i, c).length == text.length(); // fails: UndefinedCalledMethodPrecondition
    }

    static void converts(/*@ nullable */ String text) {
        //@ ghost \string chars = text; // fails: NullFormal
    }

    static void makesSets(Object member) {
        //@ assert \set.<Object>set().isEmpty() && \set.set(member).contains(member);
    }
}
