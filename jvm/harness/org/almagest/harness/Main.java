package org.almagest.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/**
 * Reads its settings and then one call a line, and answers each with a line. The program under test has an empty
 * input and no output. The JVM ends when its input does, whatever the program is doing.
 */
public final class Main {
    /** Starts each answer, since the JVM itself may print. */
    private static final String MARK = "\1almagest ";

    private static final long STACK_BYTES = 8 << 20;

    private static final OutputStream NOWHERE = new OutputStream() {
        @Override
        public void write(int ignored) {}

        @Override
        public void write(byte[] ignored, int start, int length) {}
    };

    private final PrintStream answers = System.out;
    private final BlockingQueue<String> calls = new LinkedBlockingQueue<>();
    private final Properties properties = System.getProperties();
    private final Locale locale = Locale.getDefault();
    private final Json settings;

    private Main(Json settings) {
        this.settings = settings;
    }

    public static void main(String[] args) throws IOException {
        try {
            BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            Main main = new Main(Json.parse(input.readLine()));
            Runtime.getRuntime().addShutdownHook(new Thread(Main::halt));
            new Thread(new ThreadGroup("program"), main::serve, "main", STACK_BYTES).start();
            for (String line; (line = input.readLine()) != null; ) main.calls.add(line);
        } finally {
            halt();
        }
    }

    private void serve() {
        try {
            ProgramLoader loader = new ProgramLoader(settings.list("stateless"));
            answer("{}");
            while (true) {
                Json call = Json.parse(calls.take());
                if (loader.hasState() || Trial.initialises(call)) loader = loader.renewed();
                restoreSurroundings(loader);
                String outcome = new Trial(call, loader, settings).outcome();
                Thread.interrupted();
                boolean leftThreads = Thread.currentThread().getThreadGroup().activeCount() > 1;
                answer(Json.object("outcome", outcome, "isSpoilt", String.valueOf(leftThreads)));
            }
        } catch (InterruptedException | OutOfMemoryError byTheProgram) {
            // The session starts another JVM.
        } catch (RuntimeException | Error fault) {
            answer(Json.object("fault", Json.quoted(fault + " at " + fault.getStackTrace()[0])));
        } finally {
            halt();
        }
    }

    private void restoreSurroundings(ClassLoader loader) {
        System.setIn(new ByteArrayInputStream(new byte[0]));
        System.setOut(new PrintStream(NOWHERE));
        System.setErr(System.out);
        System.setProperties((Properties) properties.clone());
        Locale.setDefault(locale);
        Thread.currentThread().setContextClassLoader(loader);
    }

    private void answer(String line) {
        byte[] bytes = ("\n" + MARK + line + "\n").getBytes(UTF_8);
        answers.write(bytes, 0, bytes.length);
        answers.flush();
    }

    /** Ends the processes that the program has started too. Java 8 cannot list them. */
    private static void halt() {
        try {
            Class<?> handle = Class.forName("java.lang.ProcessHandle");
            Object descendants = handle.getMethod("descendants").invoke(handle.getMethod("current").invoke(null));
            for (Object each : ((Stream<?>) descendants).toArray()) handle.getMethod("destroyForcibly").invoke(each);
        } catch (ReflectiveOperationException unavailable) {
            // The JVM itself still ends.
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }
}
