import java.io.*;
import java.util.concurrent.Callable;

class Exceptions {
    static int early = read(); // error: unreported exception IOException

    static int read() throws IOException {
        throw new EOFException();
    }

    void undeclared() {
        read(); // error: unreported exception IOException
        try (Reader in = new StringReader("")) {} // error: unreported exception IOException
        throw new Exception(); // error: unreported exception Exception
    }

    void catches() {
        try { read(); } catch (IOException e) {}
        try { } catch (Exception e) {}
        try { } catch (IOException e) {} // error: never thrown
        try { read(); } catch (IOException e) {} catch (EOFException e) {} // error: already been caught
        try { read(); } finally { return; }
    }

    void rethrows() throws IOException {
        try { read(); } catch (Exception e) { throw e; }
        try { read(); } catch (Exception e) { e = null; throw e; } // error: unreported exception Exception
    }

    void lambdas() throws IOException {
        Callable<Integer> allowed = () -> read();
        Runnable refused = () -> read(); // error: unreported exception IOException
        new Object() { int value = read(); };
    }

    static class Opened {
        Opened() throws IOException {}
    }

    static class Reopened extends Opened {} // error: unreported exception IOException
}
