class Account {
    int balance;

    void withdrawAll() { // fails: InvariantExit
        balance = 0;
    }
}

class LinkedObjects {
    final Account account;
    //@ invariant account.balance > 0;

    //@ requires account.balance > 0;
    LinkedObjects(Account account) {
        this.account = account;
    }
}

class Partner {
    /*@ nullable @*/ Partner other;
    //@ invariant other != null ==> other.other == this;

    //@ requires other == null && to.other == null;
    void join(Partner to) {
        other = to;
        to.other = this;
    }

    void leaveAlone() { // fails: InvariantExit
        other = null;
    }

    void part() {
        if (other == null) return;
        Partner former = other;
        other = null;
        former.other = null;
    }
}
