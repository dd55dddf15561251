int event Priced {
    Object item;
    requires item != null
    assumes {
        register(item); // error: not allowed in an event's contract
        return next.invoke();
    }
    ensures next.invoke() > 0 // error: cannot be used in a specification
}

class Events {
    Priced kept; // error: cannot be stored

    when Priced do quote;
    when Priced do ignore; // error: must return int

    int quote(Priced next) throws Throwable {
        refining establishes true {
            return next.invoke();
        }
    }

    void ignore(Priced next) throws Throwable {
        item = this; // error: context variable item
        quote(next); // error: cannot be stored or passed on
        Runnable later = () -> next.invoke(); // error: from a lambda
    }

    int announcer() {
        final int once;
        int perhaps;
        int price = announce Priced(this) {
            once = 1; // error: might already have been assigned
            perhaps = 1;
            return 0;
        };
        return perhaps; // error: might not have been initialized
    }
}
