package io.quarkiverse.cerebral.runtime.live;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.auth.User;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextDecorator;
import io.vertx.ext.web.impl.RoutingContextInternal;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stands for the current request while a live page works. Its response went out long ago, so the cookies that code sets on
 * it, as Quarkus's form logout does, are passed to the page.
 */
final class PageRoutingContext extends RoutingContextDecorator {

    private final RoutingContext real;
    private final Consumer<Cookie> cookies;

    PageRoutingContext(RoutingContext real, Consumer<Cookie> cookies) {
        super(real.currentRoute(), (RoutingContextInternal) real);
        this.real = real;
        this.cookies = cookies;
    }

    @Override
    public HttpServerResponse response() {
        return (HttpServerResponse) Proxy.newProxyInstance(
                HttpServerResponse.class.getClassLoader(), new Class<?>[] {HttpServerResponse.class}, this::onResponse);
    }

    private @Nullable Object onResponse(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals("addCookie")) {
            cookies.accept((Cookie) arguments[0]);
            return proxy;
        }
        if (method.getName().startsWith("removeCookie")) {
            Cookie expired = Cookie.cookie((String) arguments[0], "").setMaxAge(0);
            if (arguments.length > 2) {
                expired.setDomain((String) arguments[1]).setPath((String) arguments[2]);
            }
            cookies.accept(expired);
            return method.getReturnType() == Set.class ? Set.of(expired) : expired;
        }
        return forward(real.response(), method, arguments);
    }

    private static @Nullable Object forward(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
        }
    }

    /** An identity knows the request that made it, and a logout may go by that. An application's own class stays. */
    @Override
    public @Nullable User user() {
        SecurityIdentity identity = real.user() instanceof QuarkusHttpUser known ? known.getSecurityIdentity() : null;
        if (identity == null
                || identity.isAnonymous()
                || !identity.getClass().getName().startsWith("io.quarkus.")) {
            return real.user();
        }
        return new QuarkusHttpUser((SecurityIdentity) Proxy.newProxyInstance(
                SecurityIdentity.class.getClassLoader(),
                new Class<?>[] {SecurityIdentity.class},
                (proxy, method, arguments) -> {
                    Object result = forward(identity, method, arguments);
                    return result instanceof RoutingContext ? this : result;
                }));
    }
}
