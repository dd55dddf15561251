package org.jmlspecs.runtime;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;

/** The rest of an announcement: the handlers that are still to run, and then the body. Each event is a subclass. */
public abstract class Closure {
    // Whose contract is checked.
    public static final int ANNOUNCER = 0;
    public static final int INVOKER = 1;
    public static final int HANDLER = 2;
    public static final int BODY = 3;

    public interface Body {
        Object run() throws Throwable;
    }

    /** Holds a local that an announced body shares with its announcer. */
    public static final class Shared<T> {
        public T value;
    }

    private static final ClassValue<Closure> PROTOTYPES = new ClassValue<Closure>() {
        @Override
        protected Closure computeValue(Class<?> event) {
            try {
                Constructor<?> constructor = event.getDeclaredConstructor();
                constructor.setAccessible(true);
                return (Closure) constructor.newInstance();
            } catch (ReflectiveOperationException impossible) {
                throw new AssertionError(impossible);
            }
        }
    };

    private Object[] context;
    private List<Handlers.Binding> chain;
    private int position;
    private Body body;
    private String announcement;

    protected Closure() {}

    protected abstract Closure $another();

    /** Checks the start of a party's run against this event's contract. */
    protected void $before(int party, Activation run, Object[] context) {}

    protected void $after(int party, Activation run, Object[] context, Object result) {
        run.end();
    }

    public final Object $context(int index) {
        return context[index];
    }

    protected final Object $announce(String site, Object[] values, Body announced) {
        context = values;
        chain = Handlers.of(getClass());
        body = announced;
        announcement = site;
        return checked(getClass(), ANNOUNCER, site);
    }

    /** The contract is that of the event which the handler names. */
    protected final Object $invoke(Class<?> event, String site) {
        return checked(event, INVOKER, site);
    }

    private Object checked(Class<?> event, int party, String site) {
        Closure contract = PROTOTYPES.get(event);
        Activation run = new Activation(event);
        run.speakFor(party == HANDLER ? chain.get(position).name() : party == BODY ? "the announced body" : null, site);
        contract.$before(party, run, context);
        Object result = null;
        try {
            return result = perform(party);
        } catch (Throwable exception) {
            run.threw(exception);
            throw exception;
        } finally {
            contract.$after(party, run, context, result);
        }
    }

    private Object perform(int party) {
        try {
            if (party == BODY) return body.run();
            if (party == HANDLER) return runHandler();
        } catch (Throwable exception) {
            throw Closure.<RuntimeException>unwrapped(exception);
        }
        if (position < chain.size()) return checked(chain.get(position).event, HANDLER, announcement);
        Class<?> topmost = getClass();
        while (topmost.getSuperclass() != Closure.class) topmost = topmost.getSuperclass();
        return checked(topmost, BODY, announcement);
    }

    private Object runHandler() throws Throwable {
        Closure rest = $another();
        rest.context = context;
        rest.chain = chain;
        rest.position = position + 1;
        rest.body = body;
        rest.announcement = announcement;
        Handlers.Binding binding = chain.get(position);
        try {
            return binding.method.invoke(binding.handler, rest);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    /** Checked exceptions pass through the chain as they are. */
    @SuppressWarnings("unchecked")
    private static <T extends Throwable> T unwrapped(Throwable exception) throws T {
        throw (T) exception;
    }
}
