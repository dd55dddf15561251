package org.jmlspecs.runtime;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps facts about objects without keeping the objects alive or calling their methods. */
final class WeakIdentityMap<V> {
    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object object, ReferenceQueue<Object> queue) {
            super(object, queue);
            hash = System.identityHashCode(object);
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public boolean equals(Object other) {
            Object object = get();
            return this == other || object != null && other instanceof Key && ((Key) other).get() == object;
        }
    }

    private final ConcurrentHashMap<Key, V> entries = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    V get(Object object) {
        return entries.get(new Key(object, null));
    }

    void put(Object object, V value) {
        entries.put(keyFor(object), value);
    }

    /** Returns the value that the map has afterwards. */
    V putIfAbsent(Object object, V value) {
        V earlier = entries.putIfAbsent(keyFor(object), value);
        return earlier == null ? value : earlier;
    }

    private Key keyFor(Object object) {
        for (Reference<?> dead; (dead = collected.poll()) != null; ) entries.remove(dead);
        return new Key(object, collected);
    }
}
