// An event with no postcondition at all, whose announcer still knows exactly what its own code did.
// The assumes block shows that every handler invokes once, changes only the audit trail, and passes the result on.
//
//   almagest verify examples/ptolemy/Ledger.java

class Account {
  int balance;
  int attempts;
  boolean flagged;
}

boolean event Withdrawal {
  Account account;
  int amount;

  assumes {
    assignable account.attempts;
    boolean paid = next.invoke();
    // Try adding account.balance here and in the handlers: then Ledger no longer verifies.
    assignable account.flagged;
    return paid;
  }
}

class AttemptCounter {
  when Withdrawal do count;

  boolean count(Withdrawal next) {
    refining assignable account.attempts {
      if (account.attempts < Integer.MAX_VALUE) account.attempts++;
    }
    boolean paid = next.invoke();
    refining assignable account.flagged { }
    return paid;
  }
}

class FraudWatch {
  when Withdrawal do watch;

  boolean watch(Withdrawal next) {
    refining assignable account.attempts { }
    boolean paid = next.invoke();
    refining assignable account.flagged {
      if (!paid && amount > 10_000) account.flagged = true;
    }
    return paid;
  }
}

class Ledger {
  //@ requires amount > 0;
  //@ ensures \result <==> \old(account.balance) >= amount;
  //@ ensures account.balance == \old(account.balance) - (\result ? amount : 0);
  boolean withdraw(Account account, int amount) {
    return announce Withdrawal(account, amount) {
      if (account.balance < amount) return false;
      account.balance -= amount;
      return true;
    };
  }
}
