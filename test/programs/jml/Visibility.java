public class Visibility {
    private int secret;
    private /*@ spec_public @*/ int shown;

    //@ ensures secret == 0; // error: spec_public
    public void namesAPrivateField() {}

    //@ ensures shown == 0;
    public void namesAShownField() {}
}
