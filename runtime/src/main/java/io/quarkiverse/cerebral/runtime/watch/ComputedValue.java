package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A computed value in its place. It holds no result: each scope has a {@link ComputedCache}. */
public final class ComputedValue {

    private static final AtomicInteger COUNT = new AtomicInteger();

    /** Finds its slot in a cache. */
    final int number = COUNT.getAndIncrement();

    final Path module;
    final Path path;
    final Scope scope;
    final Function<StateReader, ? extends @Nullable Object> function;

    public ComputedValue(
            Path module, String name, Scope scope, Function<StateReader, ? extends @Nullable Object> function) {
        this.module = module;
        this.path = module.child(name);
        this.scope = scope;
        this.function = function;
    }

    public Path path() {
        return path;
    }

    public Scope scope() {
        return scope;
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
