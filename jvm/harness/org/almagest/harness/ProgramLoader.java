package org.almagest.harness;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Defines the program's classes itself, so that dropping it drops their static state. */
final class ProgramLoader extends ClassLoader {
    private static final ClassLoader APPLICATION = ProgramLoader.class.getClassLoader();

    /** The top-level classes in which no trial can leave a trace. */
    private final Set<String> stateless;

    private final Map<String, Optional<byte[]>> classFiles;
    private volatile boolean hasState;

    ProgramLoader(List<Json> statelessNames) {
        this(new HashSet<>(), new ConcurrentHashMap<>());
        for (Json name : statelessNames) stateless.add(name.text());
    }

    private ProgramLoader(Set<String> stateless, Map<String, Optional<byte[]>> classFiles) {
        super(APPLICATION);
        this.stateless = stateless;
        this.classFiles = classFiles;
        setDefaultAssertionStatus(true);
    }

    boolean hasState() {
        return hasState;
    }

    ProgramLoader renewed() {
        return new ProgramLoader(stateless, classFiles);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) return loaded;
        byte[] bytes = classFiles.computeIfAbsent(name, ProgramLoader::read).orElse(null);
        if (bytes == null) return APPLICATION.loadClass(name);
        int nesting = name.indexOf('$');
        if (!stateless.contains(nesting < 0 ? name : name.substring(0, nesting))) hasState = true;
        return defineClass(name, bytes, 0, bytes.length);
    }

    /** Empty for a class that all trials share. */
    private static Optional<byte[]> read(String name) {
        String path = name.replace('.', '/') + ".class";
        boolean isShared = name.startsWith("java.") || name.startsWith("org.jmlspecs.runtime.");
        if (isShared || APPLICATION.getParent().getResource(path) != null) return Optional.empty();
        try (InputStream file = APPLICATION.getResourceAsStream(path)) {
            if (file == null) return Optional.empty();
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            byte[] buffer = new byte[8192];
            for (int count; (count = file.read(buffer)) > 0; ) bytes.write(buffer, 0, count);
            return Optional.of(bytes.toByteArray());
        } catch (IOException unreadable) {
            throw new NoClassDefFoundError(name + ": " + unreadable);
        }
    }
}
