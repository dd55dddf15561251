// A method with no contract may be called with anything, so an override cannot ask for more.
class UnspecifiedParent {
    int share(int people) {
        return 0;
    }
}

class Divider extends UnspecifiedParent {
    //@ also requires people > 0;
    int share(int people) {
        return 100 / people; // fails: PossiblyDivideByZero
    }
}
