package till;

public class Item extends shop.Item {
    //@ ensures price == 5;
    public /*@ pure @*/ Item() {
        super(5);
    }

    // The parent's method is hidden in its package, so this one inherits no contract.
    int shelf() {
        return 2;
    }

    public void discount() { // fails: InvariantExit
        price -= 10;
    }
}
