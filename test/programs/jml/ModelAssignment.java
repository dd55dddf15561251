class ModelAssignment {
    //@ model int size;

    void write() {
        //@ set size = 1; // error: size
    }
}
