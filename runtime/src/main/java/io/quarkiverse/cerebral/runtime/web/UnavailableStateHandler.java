package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;

/**
 * Answers 503 for a REST resource or Vert.x route that needed state which cannot be reached. It is no exception mapper, so
 * that the application's own mappers come first.
 */
@Singleton
public final class UnavailableStateHandler {

    void install(@Observes Router router, Instance<ResponseWriter> responses) {
        router.route().failureHandler(http -> {
            Throwable failure = http.failure() == null ? null : ErrorMapping.unwrapped(http.failure());
            if (failure instanceof UnavailableException && !http.response().headWritten()) {
                responses.get().refuse(http, ErrorMapping.problemOf(failure));
            } else {
                http.next();
            }
        });
    }
}
