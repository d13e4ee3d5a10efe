package io.quarkiverse.cerebral.runtime.database;

import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.scope.BlockingWork;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives blocking steps that run at the same time a Hibernate session each. Outside a transaction Quarkus keeps one session
 * for a whole request, by the name of its persistence unit, and a session is not thread-safe. So a step that finds it in
 * use asks under another name. Steps that follow each other share a session, and Quarkus closes all with the request.
 */
@SessionPerStepInterceptor.Binding
@Interceptor
@Priority(Interceptor.Priority.LIBRARY_BEFORE)
public class SessionPerStepInterceptor {

    /** The build puts this on the methods with which Quarkus finds a request's session. */
    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    public @interface Binding {}

    /** A step's answer starts the next one a moment before its thread is given back. */
    private record User(BlockingWork work, @Nullable StepContext step) {
        boolean makesWayFor(User next) {
            return work.isDone()
                    || (step != null
                            && next.step != null
                            && !step.isParallel()
                            && step.execution().equals(next.step.execution()));
        }
    }

    /** Who has, or last had, each session. There is one interceptor for each request's holder. */
    private final List<User> users = new ArrayList<>(2);

    @AroundInvoke
    synchronized Object session(InvocationContext call) throws Exception {
        BlockingWork work = BlockingWork.current();
        int place = work == null ? 0 : placeOf(new User(work, StepContext.current()));
        if (place > 0) {
            Object[] arguments = call.getParameters();
            arguments[0] = arguments[0] + "#" + place;
            call.setParameters(arguments);
        }
        return call.proceed();
    }

    private int placeOf(User asking) {
        for (int place = 0; place < users.size(); place++) {
            if (users.get(place).work.equals(asking.work)) {
                return place;
            }
        }
        for (int place = 0; place < users.size(); place++) {
            if (users.get(place).makesWayFor(asking)) {
                users.set(place, asking);
                return place;
            }
        }
        users.add(asking);
        return users.size() - 1;
    }
}
