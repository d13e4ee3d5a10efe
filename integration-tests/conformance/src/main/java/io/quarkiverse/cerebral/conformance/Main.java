package io.quarkiverse.cerebral.conformance;

import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Starts the runner inside a Quarkus application, since the HTTP provider needs the REST client. */
@QuarkusMain
public final class Main implements QuarkusApplication {

    @Override
    public int run(String... arguments) throws Exception {
        Runner.main(arguments);
        return 0;
    }
}
