// Checked exceptions, which Ptolemy lets pass where Java does not.
import java.io.FileNotFoundException;
import java.io.IOException;

int event Loaded throws IOException, FileNotFoundException, IllegalStateException {
    String name;
    assumes { preserves true; return next.invoke(); }
}

void event Saved throws IOException { }

void event Closed extends Saved throws IOException { boolean forced; }

class Loader {
    when Loaded do load;
    when Saved do save;

    int load(Loaded next) throws Throwable {
        refining preserves true { if (name.isEmpty()) throw new IOException(); }
        return next.invoke();
    }

    void save(Saved next) {
        invoke(next);
        try { next.invoke(); } catch (InterruptedException never) { }
    }
}

class Exceptions {
    void undeclared() {
        announce Saved() { throw new IOException(); }
    }

    void declared() throws IOException, InterruptedException {
        announce Closed(true) { throw new InterruptedException(); }
    }

    int caught() {
        try {
            return announce Loaded("a") { return 1; };
        } catch (FileNotFoundException missing) {
            return 0;
        }
    }
}
