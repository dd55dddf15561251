class GhostsInCode {
    //@ ghost int calls;

    int read() {
        return calls; // error: calls
    }
}
