import java.io.*;
import java.util.*;

/**
 * Reads the contracts that contract-trees.ts writes, and tries each method on seeded inputs. The argument is the seed.
 * Coverage says what is printed.
 */
public class ContractRunner {
    /** A method whose cases are not all exercised yet gets up to this many trials. */
    static final int PATIENCE = 6000;

    public static void main(String[] args) throws IOException {
        Tree input = Tree.read(System.in);
        PrintStream output = System.out;
        // The standard streams are among the receivers.
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        try {
            Library library = new Library(input.at(0), input.at(1));
            for (Tree run : input.at(2).parts()) {
                Coverage coverage = new Coverage();
                for (Tree entry : run.at(1).parts()) {
                    check(library, entry, Integer.parseInt(run.word(0)), Long.parseLong(args[0]), coverage);
                }
                coverage.print(output);
            }
        } finally {
            System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err)));
        }
    }

    static void check(Library library, Tree entry, int trials, long seed, Coverage coverage) {
        List<Tree> cases = entry.at(3).parts();
        cases.forEach(coverage::expect);
        Callee callee;
        try {
            callee = library.callee(entry.at(0));
            if (callee.is("java.lang.System", "exit")) throw new Unobservable("it would end the JVM");
        } catch (Unobservable e) {
            cases.forEach(each -> coverage.cannotRun(each, e.getMessage()));
            return;
        }
        boolean hasInputs = callee.needsReceiver() || callee.types().length > 0;
        Random random = new Random(seed * 31 + entry.at(0).toString().hashCode());
        for (int n = 0; hasInputs ? n < trials || n < PATIENCE && !coverage.isComplete(cases) : n < 2; n++) {
            Scene scene = new Scene();
            // The order of a Set.of differs from one JVM to the next. With a seed each, that affects no later trial.
            Inputs.Call call = new Inputs(scene, new Random(random.nextLong()), library).callOf(callee, entry.at(1));
            if (call != null) new Trial(library, scene, call, coverage).run(entry);
        }
    }
}
