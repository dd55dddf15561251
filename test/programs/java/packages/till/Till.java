package till;

import static java.lang.Math.max;

import shop.*;

class Till {
    //@ ensures \result == 5;
    int ownPackageWins() {
        return max(new Item().price(), 0);
    }

    //@ ensures \result == 1;
    int shelf(Item item) {
        return item.shelf(); // fails: Postcondition
    }

    shop.Item negative() {
        return new shop.Item(-1); // fails: Precondition
    }
}
