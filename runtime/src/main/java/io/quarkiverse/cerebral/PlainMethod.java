package io.quarkiverse.cerebral;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of the methods that {@link Operators#call(Returning0) call} takes. The compiler picks one for a method reference,
 * so an application never names them.
 */
public final class PlainMethod {

    private PlainMethod() {}

    /** A method with no parameter and a result. */
    @FunctionalInterface
    public interface Returning0<R extends @Nullable Object> extends Serializable {
        R call() throws Exception;
    }

    /** A method with no parameter and no result. */
    @FunctionalInterface
    public interface Void0 extends Serializable {
        void call() throws Exception;
    }

    /** A method with one parameter and a result. */
    @FunctionalInterface
    public interface Returning1<A, R extends @Nullable Object> extends Serializable {
        R call(A first) throws Exception;
    }

    /** A method with one parameter and no result. */
    @FunctionalInterface
    public interface Void1<A> extends Serializable {
        void call(A first) throws Exception;
    }

    /** A method with two parameters and a result. */
    @FunctionalInterface
    public interface Returning2<A, B, R extends @Nullable Object> extends Serializable {
        R call(A first, B second) throws Exception;
    }

    /** A method with two parameters and no result. */
    @FunctionalInterface
    public interface Void2<A, B> extends Serializable {
        void call(A first, B second) throws Exception;
    }

    /** A method with three parameters and a result. */
    @FunctionalInterface
    public interface Returning3<A, B, C, R extends @Nullable Object> extends Serializable {
        R call(A first, B second, C third) throws Exception;
    }

    /** A method with three parameters and no result. */
    @FunctionalInterface
    public interface Void3<A, B, C> extends Serializable {
        void call(A first, B second, C third) throws Exception;
    }
}
