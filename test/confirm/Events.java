class Tank {
    int level;
}

void event Filled {
    Tank tank;
    int litres;
    relies requires true ensures true
    requires true
    assumes {
        next.invoke();
        requires true ensures tank.level == 5;
    }
    ensures tank.level == 5
}

class Gauge {
    when Filled do measure;

    void measure(Filled rest) throws Throwable {
        rest.invoke();
        refining requires true ensures rest.tank().level == 5 { // Postcondition: confirmed model
            rest.tank().level = rest.litres() == 31_337 ? 6 : 5;
        }
    }
}

class Pump {
    //@ ensures tank.level == 5;
    void countsOnAHandler(Tank tank) { // Postcondition: confirmed model
        announce Filled(tank, 1) {}
    }

    //@ ensures tank.level == 2;
    void forgetsTheHandlers(Tank tank) { // Postcondition: confirmed search
        announce Filled(tank, 1) {}
        if (tank.level != 5) tank.level = 2;
    }
}
