import java.lang.reflect.*;

/** A method or a constructor of the JDK, or a model method, which has no `code`. */
record Callee(String ownerName, String name, Class<?> owner, String[] typeNames, Class<?>[] types, boolean needsReceiver,
        Executable code) {
    /** The tree has the owner, the name, the parameters' types and some flags. */
    static Callee find(Tree method) {
        String ownerName = method.word(0).replace("AbstractStringBuilder", "StringBuilder");
        String name = method.word(1);
        if (ownerName.startsWith(Values.JML)) throw new Unobservable("it is built into the verifier, and has no code in the JDK");
        String[] typeNames = method.at(2).parts().stream().map(Tree::word).toArray(String[]::new);
        Class<?>[] types = new Class<?>[typeNames.length];
        for (int i = 0; i < types.length; i++) types[i] = Values.type(typeNames[i]);
        boolean isModel = method.at(3).mentions("model");
        boolean needsReceiver = !name.equals("new") && !method.at(3).mentions("static");
        Class<?> owner = isModel && !needsReceiver ? Object.class : Values.type(ownerName);
        return new Callee(ownerName, name, owner, typeNames, types, needsReceiver, isModel ? null : codeOf(owner, name, types));
    }

    private static Executable codeOf(Class<?> owner, String name, Class<?>[] types) {
        try {
            return name.equals("new") ? owner.getConstructor(types) : owner.getMethod(name, types);
        } catch (NoSuchMethodException notPublic) {
            try {
                Method method = owner.getDeclaredMethod(name, types);
                if (Modifier.isProtected(method.getModifiers()) && method.trySetAccessible()) return method;
            } catch (NoSuchMethodException absent) {
                // Reported below.
            }
            throw new Unobservable("this JDK lacks it");
        }
    }

    boolean is(String ownerName, String name) { return this.ownerName.equals(ownerName) && this.name.equals(name); }

    /** Takes and gives values as contracts see them. */
    Object call(Object self, Object[] values, Snapshot state, Library library) throws InvocationTargetException {
        if (code == null) return callModel(self, values, new ModelMethods(library, state));
        Object[] args = new Object[values.length];
        for (int i = 0; i < args.length; i++) args[i] = Values.toJava(values[i], typeNames[i]);
        if (is("java.lang.System", "arraycopy")) return copy(args);
        try {
            if (code instanceof Method method) return Values.fromJava(method.invoke(self, args), method.getReturnType().getName());
            return ((Constructor<?>) code).newInstance(args);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cannot call " + code + " on " + self + " with " + java.util.Arrays.toString(args), e);
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        } catch (InstantiationException e) {
            throw new Unobservable("it is the constructor of an abstract class");
        }
    }

    /** Called by reflection, a compiled arraycopy in JDK 25 loses its exception. */
    private static Object copy(Object[] args) throws InvocationTargetException {
        try {
            System.arraycopy(args[0], (Integer) args[1], args[2], (Integer) args[3], (Integer) args[4]);
            return null;
        } catch (RuntimeException e) {
            throw new InvocationTargetException(e);
        }
    }

    private Object callModel(Object self, Object[] values, ModelMethods meanings) throws InvocationTargetException {
        try {
            return meanings.call(this, self, values);
        } catch (Unobservable e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InvocationTargetException(e);
        }
    }
}
