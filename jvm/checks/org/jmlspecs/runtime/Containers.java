package org.jmlspecs.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Stack;
import java.util.Vector;

/** The model fields of the JDK's collections, where a real object shows them. */
public final class Containers {
    private static final List<Class<?>> STANDARD = Arrays.<Class<?>>asList(
            ArrayList.class, LinkedList.class, ArrayDeque.class, Vector.class, Stack.class,
            HashSet.class, LinkedHashSet.class, HashMap.class, LinkedHashMap.class);

    private Containers() {}

    public static boolean isModifiable(Object container) {
        return STANDARD.contains(container.getClass()) || !isUnmodifiable(container);
    }

    public static boolean isUnmodifiable(Object container) {
        if (STANDARD.contains(container.getClass())) return false;
        String name = container.getClass().getName();
        if (name.startsWith("java.util.ImmutableCollections$") || name.startsWith("java.util.Collections$Unmodifiable")) return true;
        throw unfamiliar(container);
    }

    public static boolean isRegular(Object container) {
        if (STANDARD.contains(container.getClass())) return true;
        if (container.getClass().getName().startsWith("java.util.ImmutableCollections$")) return true;
        throw unfamiliar(container);
    }

    private static Unevaluable unfamiliar(Object container) {
        return new Unevaluable.Unknown("the model of a " + container.getClass().getName() + " cannot be read off it");
    }
}
