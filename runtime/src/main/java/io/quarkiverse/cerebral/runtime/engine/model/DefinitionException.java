package io.quarkiverse.cerebral.runtime.engine.model;

import java.util.List;

/** All the mistakes found in a set of modules, each with its place and remedy. */
public final class DefinitionException extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    private final transient List<String> mistakes;

    public DefinitionException(List<String> mistakes) {
        super(
                mistakes.size() == 1
                        ? mistakes.get(0)
                        : "Found " + mistakes.size() + " mistakes in the modules:\n - "
                                + String.join("\n - ", mistakes));
        this.mistakes = List.copyOf(mistakes);
    }

    public List<String> mistakes() {
        return mistakes;
    }
}
