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
        Object run(Closure context) throws Throwable;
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

    protected Closure() {}

    protected abstract Closure $another();

    /** Checks the start of a party's run against this event's contract. Null if there is nothing to check. */
    protected abstract Activation $before(int party, String site, Object[] context);

    protected abstract void $after(int party, String site, Object[] context, Activation run, Object result);

    public final Object $context(int index) {
        return context[index];
    }

    protected final Object $announce(String site, Object[] values, Body announced) {
        context = values;
        chain = Handlers.of(getClass());
        body = announced;
        return checked(getClass(), ANNOUNCER, site);
    }

    /** The contract is that of the event which the handler names. */
    protected final Object $invoke(Class<?> event, String site) {
        return checked(event, INVOKER, site);
    }

    private Object checked(Class<?> event, int party, String site) {
        Closure contract = PROTOTYPES.get(event);
        Activation run = contract.$before(party, site, context);
        if (run == null) return perform(party, site);
        Object result = null;
        try {
            return result = perform(party, site);
        } catch (Throwable exception) {
            run.threw(exception);
            throw exception;
        } finally {
            contract.$after(party, site, context, run, result);
        }
    }

    private Object perform(int party, String site) {
        try {
            if (party == BODY) return body.run(this);
            if (party == HANDLER) return runHandler();
        } catch (Throwable exception) {
            throw Closure.<RuntimeException>unwrapped(exception);
        }
        if (position < chain.size()) return checked(chain.get(position).event, HANDLER, null);
        Class<?> topmost = getClass();
        while (topmost.getSuperclass() != Closure.class) topmost = topmost.getSuperclass();
        return checked(topmost, BODY, null);
    }

    private Object runHandler() throws Throwable {
        Closure rest = $another();
        rest.context = context;
        rest.chain = chain;
        rest.position = position + 1;
        rest.body = body;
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
