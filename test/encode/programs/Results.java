// Events with results, in every position that an announcement can have.
import java.util.function.IntSupplier;

class Meter {
    int reading;
}

int event Read {
    Meter meter;
    relies requires true
           ensures \result >= 0
    requires true
    assumes {
        either { next.invoke(); } or { establishes meter.reading == 0; } or { }
        establishes \result >= 0;
    }
    ensures \result >= 0
}

/*@ nullable @*/ String event Named {
    /*@ nullable @*/ String given;
    double weight;
    long[] marks;
    assumes {
        int tries;
        establishes tries > 0;
        if (tries > 1) invoke(next);
    }
}

void event Ticked { }

class Reader {
    when Read do pass;
    int pass(Read rest) throws Throwable {
        refining establishes meter.reading == 0 { rest.meter.reading = 0; }
        refining establishes \result >= 0 { return rest.meter().reading; }
    }
}

class Results {
    static int first = announce Read(new Meter()) { return 1; };
    Meter meter = new Meter();
    { announce Ticked(); }

    int asStatement() {
        announce Read(meter) { return 2; }
    }

    long returned() {
        return announce Read(this.meter) { return 3; }
    }

    int asOperand(int k) {
        int a = announce Read(meter) { k++; return 4; }
        a = announce Read(meter) { return announce Read(meter) { return 5; }; }
        int b = 1, c = announce Read(meter);
        return a + b + c + announce Read(make()) { if (k > 0) return k; } * 2;
    }

    void everywhere(int k, boolean flag) {
        IntSupplier supplier = () -> announce Read(meter) { return 6; };
        Runnable runner = () -> announce Ticked() { };
        for (; k < 3; announce Ticked() { k++; }) announce Ticked();
        if (flag) announce Ticked(); else announce Ticked() { return; }
        switch (k) {
            case 1 -> announce Ticked() { k = 2; }
            default -> announce Ticked();
        }
        k = switch (k) { default -> announce Read(meter) { return 7; }; };
        announce Named(null, k, new long[] {1}) { return "a */ b"; };
        announce Named("a */ b\n", 0.5f, marks);
        int length = announce Named("x", k++, marks) { return "y"; }.length();
    }

    long[] marks = {};

    Meter make() { return unregister(register(new Meter())); }
}
