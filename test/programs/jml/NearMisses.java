class NearMisses {
    //@ ensures false;
    void annotation() {} // fails: Postcondition

    // @ ensures false; // warning: comment
    void ordinaryComment() {}
}
