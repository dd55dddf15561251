// A particle on a line, after the example of Sánchez and Leavens. A handler keeps it from going below zero.
class Particle {
    private /*@ spec_public @*/ int place;

    //@ assignable \nothing;
    //@ ensures \result == place;
    int place() { return place; }

    //@ assignable place;
    //@ ensures place() == target;
    void moveTo(int target) { place = target; }
}

void event Moving {
    Particle particle;
    relies requires particle.place() < 1000
           ensures particle.place() >= old(particle.place())
    requires true
    assumes {
        next.invoke();
        if (particle.place() < 0) {
            establishes particle.place() == 0;
        }
    }
    ensures particle.place() >= 0
}

class Floor {
    Floor() { register(this); }

    when Moving do catchFall;

    void catchFall(Moving rest) throws Throwable {
        rest.invoke();
        if (rest.particle().place() < 0) {
            refining establishes rest.particle().place() == 0 {
                rest.particle().moveTo(0);
            }
        }
    }
}

class Mover {
    void nudge(Particle p) {
        p.moveTo(1);
        announce Moving(p) {
            p.moveTo(p.place() + 1); // one step on
        }
        //@ assert p.place() >= 0;
    }
}
