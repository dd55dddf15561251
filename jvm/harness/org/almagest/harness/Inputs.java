package org.almagest.harness;

import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.almagest.testing.Fixtures;
import org.jmlspecs.runtime.Supervision;

/** Builds the state that a call starts in. src/trials/inputs.ts describes the data. */
final class Inputs {
    /** The input is none that a caller could have. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason, null, false, false);
        }
    }

    /** The call names a class or a member that is not there. */
    static final class Missing extends Exception {
        private static final long serialVersionUID = 1;

        Missing(ReflectiveOperationException cause) {
            super(cause.getMessage(), null, false, false);
        }
    }

    interface Invocation {
        /** Gives {@code void.class} for no result. */
        Object run() throws Throwable;
    }

    private static final Object UNDER_WAY = new Object();

    private final Json call;
    private final ClassLoader loader;
    private final List<Json> descriptions;
    private final Object[] objects;
    /** The finished objects that no constructor has vouched for. */
    private final List<Object> unconstructed = new ArrayList<>();

    private boolean isAskingOfUnconstructed;

    Inputs(Json call, ClassLoader loader) {
        this.call = call;
        this.loader = loader;
        descriptions = call.list("objects");
        objects = new Object[descriptions.size()];
    }

    boolean isAskingOfUnconstructed() {
        return isAskingOfUnconstructed;
    }

    Invocation prepare() throws Throwable {
        try {
            return prepared();
        } catch (ClassNotFoundException | NoSuchFieldException | NoSuchMethodException missing) {
            throw new Missing(missing);
        }
    }

    private Invocation prepared() throws Throwable {
        Set<Class<?>> classes = new LinkedHashSet<>();
        classes.add(initialised(call.get("method").text("owner")));
        for (Json field : call.list("statics")) classes.add(initialised(field.text("owner")));
        // Constructors and steps must see the static state that the call will.
        for (Json field : call.list("statics")) set(null, field);
        Invocation invocation = invocation(call);
        List<Object> handlers = values(call.list("handlers"));
        List<Invocation> steps = new ArrayList<>();
        for (Json step : call.list("steps")) steps.add(invocation(step));
        isAskingOfUnconstructed = true;
        for (Object each : unconstructed) require(Supervision.invariantsHold(each));
        isAskingOfUnconstructed = !call.list("statics").isEmpty();
        if (isAskingOfUnconstructed) for (Class<?> each : classes) require(Supervision.staticInvariantsHold(each));
        isAskingOfUnconstructed = false;
        for (Invocation step : steps) step.run();
        if (!steps.isEmpty()) for (Object each : objects) require(each == null || Supervision.invariantsHold(each));
        for (Object handler : handlers) Supervision.register(handler);
        return invocation;
    }

    private static void require(boolean invariantsHold) throws Refusal {
        if (!invariantsHold) throw new Refusal("an invariant is false");
    }

    private Invocation invocation(Json description) throws Throwable {
        Json name = description.get("method");
        boolean announces = name.text("name").equals("<announce>");
        Class<?> owner = initialised(name.text("owner") + (announces ? "$$StandIn" : ""));
        Object receiver = description.get("receiver") == null ? null : value(description.get("receiver"));
        List<Object> args = values(description.list("args"));
        List<Class<?>> types = new ArrayList<>();
        for (Json type : name.list("parameters")) types.add(Fixtures.type(type.text(), loader));
        boolean isConstructor = name.text("name").equals("<init>");
        if (isConstructor && description.get("receiver") != null) {
            types.add(0, owner.getEnclosingClass());
            args.add(0, receiver);
        }
        Executable target =
                Fixtures.executable(owner, announces ? "run" : name.text("name"), types.toArray(new Class<?>[0]));
        requireFit(target, isConstructor ? null : receiver, args);
        boolean isVoid = !isConstructor && ((Method) target).getReturnType() == void.class;
        return () -> {
            Object result = Fixtures.call(target, receiver, args.toArray());
            return isVoid ? void.class : result;
        };
    }

    /** Reflection would throw what looks like the method's own exception. */
    private static void requireFit(Executable target, Object receiver, List<Object> args) throws Refusal {
        boolean needsReceiver = target instanceof Method && !Modifier.isStatic(target.getModifiers());
        if (needsReceiver && !target.getDeclaringClass().isInstance(receiver)) throw new Refusal("the receiver does not fit");
        Class<?>[] types = target.getParameterTypes();
        if (types.length != args.size()) throw new Refusal("the number of arguments does not fit");
        try {
            for (int i = 0; i < types.length; i++) {
                if (args.get(i) == null && types[i].isPrimitive()) throw new IllegalArgumentException();
                Array.set(Array.newInstance(types[i], 1), 0, args.get(i));
            }
        } catch (IllegalArgumentException mismatch) {
            throw new Refusal("an argument does not fit");
        }
    }

    private List<Object> values(List<Json> descriptions) throws Throwable {
        List<Object> values = new ArrayList<>();
        for (Json each : descriptions) values.add(value(each));
        return values;
    }

    private Object value(Json value) throws Throwable {
        switch (value.text("kind")) {
            case "null":
                return null;
            case "primitive":
                return primitive(value.text("type"), value.text("text"));
            case "string":
                return value.text("text").intern();
            case "constant":
                return Fixtures.get(initialised(value.text("owner")), value.text("name"));
            default:
                int id = value.get("id").integer();
                if (objects[id] == UNDER_WAY) throw new Refusal("an object is needed for its own construction");
                if (objects[id] == null) build(id, descriptions.get(id));
                return objects[id];
        }
    }

    private static Object primitive(String type, String text) {
        switch (type) {
            case "boolean":
                return Boolean.valueOf(text);
            case "byte":
                return Byte.valueOf(text);
            case "short":
                return Short.valueOf(text);
            case "char":
                return Character.valueOf((char) Integer.parseInt(text));
            case "int":
                return Integer.valueOf(text);
            case "long":
                return Long.valueOf(text);
            case "float":
                return Float.valueOf(text);
            case "double":
                return Double.valueOf(text);
            default:
                return new BigInteger(text);
        }
    }

    /** An object that can be in a cycle is known by its id before its parts are built. */
    @SuppressWarnings("unchecked")
    private void build(int id, Json object) throws Throwable {
        objects[id] = UNDER_WAY;
        switch (object.text("kind")) {
            case "string":
                objects[id] = new String(object.text("text"));
                break;
            case "box":
                objects[id] = Fixtures.unshared(value(object.get("value")));
                break;
            case "made":
                objects[id] = invocation(object.get("by")).run();
                if (objects[id] == null) throw new Refusal("a factory returned null");
                break;
            case "array":
                buildArray(id, object);
                break;
            case "collection":
                objects[id] = initialised(object.text("type")).getConstructor().newInstance();
                for (Object each : values(object.list("elements"))) {
                    Supervision.unchecked(() -> ((Collection<Object>) objects[id]).add(each));
                }
                break;
            case "map":
                objects[id] = initialised(object.text("type")).getConstructor().newInstance();
                for (Json entry : object.list("entries")) {
                    List<Object> pair = values(entry.list());
                    Supervision.unchecked(() -> ((Map<Object, Object>) objects[id]).put(pair.get(0), pair.get(1)));
                }
                break;
            default:
                buildInstance(id, object);
        }
    }

    private void buildArray(int id, Json object) throws Throwable {
        int length = object.get("length").integer();
        Object array = Array.newInstance(Fixtures.type(object.text("type"), loader).getComponentType(), length);
        objects[id] = array;
        if (object.get("fill") != null) Fixtures.fill(array, value(object.get("fill")));
        for (Json element : object.list("elements")) {
            Array.set(array, element.list().get(0).integer(), value(element.list().get(1)));
        }
    }

    private void buildInstance(int id, Json object) throws Throwable {
        Class<?> type = initialised(object.text("type"));
        boolean isRecord = type.getSuperclass() != null && type.getSuperclass().getName().equals("java.lang.Record");
        if (object.text("kind").equals("standIn")) objects[id] = Fixtures.standIn(type);
        else objects[id] = isRecord ? record(type, object) : Fixtures.blank(type);
        if (object.get("outer") != null) Fixtures.setOuter(objects[id], value(object.get("outer")));
        for (Json field : object.list("fields")) if (!isRecord || field.is("isGhost")) set(objects[id], field);
        for (Json answer : object.list("answers")) {
            List<String> parameters = new ArrayList<>();
            for (Json each : answer.get("method").list("parameters")) parameters.add(each.text());
            String method = answer.get("method").text("name") + "(" + String.join(",", parameters) + ")";
            Fixtures.answer(objects[id], method, value(answer.get("value")));
        }
        unconstructed.add(objects[id]);
    }

    /** Reflection cannot set a record's fields. */
    private Object record(Class<?> type, Json object) throws Throwable {
        Map<String, Object> given = new HashMap<>();
        for (Json field : object.list("fields")) given.put(field.text("name"), value(field.get("value")));
        List<Class<?>> types = new ArrayList<>();
        List<Object> args = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers())) continue;
            types.add(field.getType());
            args.add(given.getOrDefault(field.getName(), Array.get(Array.newInstance(field.getType(), 1), 0)));
        }
        return Fixtures.call(Fixtures.executable(type, "<init>", types.toArray(new Class<?>[0])), null, args.toArray());
    }

    private void set(Object target, Json field) throws Throwable {
        Class<?> owner = initialised(field.text("owner"));
        Object value = value(field.get("value"));
        if (!field.is("isGhost")) Fixtures.set(target, owner, field.text("name"), value);
        else if (field.is("isReference")) Supervision.setGhostReference(target, owner, field.text("name"), value);
        else Supervision.setGhost(target, owner, field.text("name"), value);
    }

    /** A class's initialisation has a trial of its own, so it is not checked in the others. */
    private Class<?> initialised(String name) throws Exception {
        return Supervision.unchecked(() -> Class.forName(name, true, loader));
    }
}
