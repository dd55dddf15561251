import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.jmlspecs.runtime.Place;
import org.jmlspecs.runtime.Supervision;
import org.jmlspecs.runtime.Violation;

/** Calls one program's methods at random, as outside code that keeps to the rules, until a check is violated. */
final class Driver implements Supervision.Listener {
    private static final int EPISODES = 20;
    private static final int CALLS_IN_EPISODE = 10;
    private static final int STEPS = 200_000;

    private static final class Stopped extends Error {
        Stopped() {
            super(null, null, false, false);
        }
    }

    private final ClassLoader loader;
    private final String packageName;
    private final Random random;
    private int calls;
    private boolean isRefused;
    private String violation;
    private String unchecked;
    private String denial;
    private double denialInterest = -1;

    Driver(ClassLoader loader, String packageName) {
        this.loader = loader;
        this.packageName = packageName;
        this.random = new Random(packageName.hashCode());
    }

    @Override
    public void violated(Violation found) {
        if (found.isEntry && found.kind.matches(".*Precondition.*|NullFormal")) isRefused = true;
        else if (violation == null)
            violation = found.kind + " at " + found.place + (found.clause == null ? "" : " of " + found.clause);
        throw new Stopped();
    }

    @Override
    public void notChecked(Place clause, String reason) {
        unchecked = clause + " " + reason;
    }

    void run() throws Exception {
        Supervision.listen(this);
        try {
            for (int episode = 0; episode < EPISODES && violation == null; episode++) runEpisode();
        } catch (InvocationTargetException inConstructor) {
            if (violation == null) violation = inConstructor.getCause().toString();
        }
        Server.say(packageName, "calls", calls);
        if (violation != null) Server.say(packageName, "violation", violation);
        if (unchecked != null) Server.say(packageName, "unchecked", unchecked);
        if (denial != null) Server.say(packageName, "denial", denial);
    }

    private void runEpisode() throws Exception {
        Supervision.reset();
        Pool pool = new Pool(loader, packageName, random);
        List<Method> methods = new ArrayList<>();
        for (Method each : pool.base.getDeclaredMethods()) if (each.getName().matches("m\\d+")) methods.add(each);
        methods.sort(Comparator.comparing(Method::getName));
        for (int i = 0; i < CALLS_IN_EPISODE && violation == null; i++) {
            pool.stir();
            call(pool, methods.get(random.nextInt(methods.size())));
        }
    }

    private void call(Pool pool, Method method) throws Exception {
        Object receiver = Modifier.isStatic(method.getModifiers()) ? null : pool.object();
        Object[] args = new Object[method.getParameterCount()];
        for (int i = 0; i < args.length; i++) args[i] = pool.value(method.getParameterTypes()[i]);
        Observation before = new Observation(pool, method, receiver, args);
        Object result = null;
        Throwable thrown = null;
        isRefused = false;
        Supervision.allowSteps(STEPS);
        try {
            method.setAccessible(true);
            result = method.invoke(receiver, args);
        } catch (InvocationTargetException wrapped) {
            thrown = wrapped.getCause();
        }
        Supervision.allowSteps(Long.MAX_VALUE);
        if (isRefused) return;
        calls++;
        if (violation == null && thrown instanceof Error) violation = thrown.toString();
        if (violation == null && !pool.isInOrder()) violation = "an invariant is false after the call";
        String name = Observation.runningName(method, receiver);
        if (violation != null) {
            violation += " in " + name + " where " + before;
            return;
        }
        Observation after = new Observation(pool, method, receiver, args);
        // A run that changes much has passed through much of the code.
        double interest = (3 + Math.min(3, after.changesSince(before))) * random.nextDouble();
        if (interest <= denialInterest) return;
        denialInterest = interest;
        denial = name + " " + after.denial(before, method, result, thrown);
    }
}
