package io.quarkiverse.cerebral.router;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a URL pattern to something in a module. It can stand in three places:
 *
 * <ul>
 *   <li>On a {@link io.quarkiverse.cerebral.Signal}: a matching URL runs the signal with the URL's values as props, and
 *       starting the signal writes its URL.
 *   <li>On a method that takes and returns a {@link RouteDefinition}, to map the URL to state or props. It is called once,
 *       at start-up, with this annotation's route, and must not return null.
 *   <li>On the module's class, with a pattern only, which then goes before each pattern of the module's methods.
 * </ul>
 *
 * <p>Among annotated routes the more specific pattern wins. A bad pattern, and a route that no URL can reach, fail the build.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Route {

    /** The pattern, such as {@code /users/:id}, {@code /orders/:no(\\d+)} or {@code /files/*}. */
    String value();

    /** The Qute template that answers, such as {@code users/show}. Without one the answer is the module's state as JSON. */
    String view() default "";

    /** Whether a route with a view also answers with JSON when the client asks for that. */
    boolean json() default false;
}
