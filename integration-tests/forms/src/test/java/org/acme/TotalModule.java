package org.acme;

import io.quarkiverse.cerebral.*;

@CerebralModule(value = "total", scope = Scope.APPLICATION)
public class TotalModule {

    public record Total(long count) {}

    @InitialState
    Total initial() {
        return new Total(0);
    }

    @Signal
    Total counted(Total total) {
        return new Total(total.count() + 1);
    }
}
