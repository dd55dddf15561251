class Nullness {
    String name = "";
    /*@ nullable @*/ String nickname;

    String result() {
        return nickname; // fails: PossiblyNullReturn
    }

    void field() {
        name = nickname; // fails: PossiblyNullAssignment
    }

    //@ ensures \result >= 0;
    static /*@ pure @*/ int length(String text) {
        return text.length();
    }

    int argument() {
        return length(nickname); // fails: NullFormal
    }

    int guarded() {
        return nickname == null ? 0 : length(nickname);
    }

    void unspecified() {}

    int checkIsLostInACall() {
        if (nickname == null) return 0;
        unspecified();
        return name.length() > 0 ? nickname.length() : 0; // fails: PossiblyNullDeReference
    }

    //@ requires names.length > 0;
    static int first(String[] names) {
        return names[0].length();
    }

    int emptyElements() {
        return first(new String[1]); // fails: NullFormal
    }

    //@ requires names.length > 0;
    static void clears(String[] names) { // fails: NullElement
        names[0] = null;
    }
}

/*@ nullable_by_default @*/
class Lenient {
    String name;

    int length(String text) {
        return text.length(); // fails: PossiblyNullDeReference
    }

    int sure(/*@ non_null @*/ String text) {
        return text.length();
    }
}
