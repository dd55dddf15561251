package shop;

public class Stock {
    int count, spare;
    private /*@ spec_protected @*/ int limit;

    /*@ pure @*/ boolean isOpen() { return true; }
}
