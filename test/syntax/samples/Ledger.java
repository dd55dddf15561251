package books;

import java.util.List;
//@ model import java.util.Set;

void event Posted {
    Ledger ledger;
    relies requires ledger.total >= 0 ensures ledger.total >= 0
    requires ledger.total >= 0
    assumes {
        next.invoke();
        either { preserves ledger.total >= 0; } or { next.invoke(); }
    }
    ensures ledger.total >= 0
}

public class Ledger<T extends Comparable<T>> {
    enum Side { DEBIT, CREDIT }

    record Entry(Side side, int amount) {}

    /*@ spec_public @*/ int total;
    private int[] recent = { 0, 0 };
    //@ public ghost int postings;
    //@ public invariant total >= 0;

    when Posted do audit;

    Ledger() {
        super();
        register(this);
    }

    void audit(Posted next) throws Throwable {
        next.invoke();
        refining preserves next.ledger().total >= 0 {
            recent[0] = total;
        }
    }

    /*@ public normal_behavior
      @   requires (\forall int i; 0 <= i < amounts.length; amounts[i] >= 0);
      @   assignable total, postings;
      @   {|
      @     requires amounts.length == 0;
      @   also
      @     ensures total >= \old(total);
      @   |}
      @*/
    public void post(int[] amounts) {
        int sum = 0;
        //@ maintaining 0 <= i <= amounts.length;
        //@ decreases amounts.length - i;
        for (int i = 0; i < amounts.length; i++) {
            sum += amounts[i];
            //@ set postings++;
        }
        announce Posted(this) {
            total = total + sum;
        }
    }

    static int signed(Object item, List<Entry> others) {
        try {
            others.forEach(other -> System.out.println("seen: " + other));
        } catch (IllegalStateException | ArithmeticException problem) {
            throw new Error(problem);
        } finally {
            others = null;
        }
        if (item == null) {
            return 0;
        } else if (item instanceof Integer number) {
            return number;
        }
        return switch (item) {
            case Entry(Side side, int amount) when side == Side.DEBIT -> -amount;
            default -> {
                int fallback = (int) 1.5;
                yield fallback;
            }
        };
    }
}
