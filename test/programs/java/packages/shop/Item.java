package shop;

public class Item {
    protected /*@ spec_public @*/ int price;
    //@ public invariant price >= 0;

    //@ requires price >= 0;
    //@ ensures this.price == price;
    public /*@ pure @*/ Item(int price) {
        this.price = price;
    }

    //@ ensures \result == price;
    public /*@ pure @*/ int price() {
        return price;
    }

    //@ ensures \result == 1;
    int shelf() {
        return 1;
    }
}
