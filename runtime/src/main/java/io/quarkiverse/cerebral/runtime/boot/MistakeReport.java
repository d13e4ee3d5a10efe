package io.quarkiverse.cerebral.runtime.boot;

import java.util.List;

/** Words a list of mistakes, alike at build time and at start-up. */
public final class MistakeReport {

    private MistakeReport() {}

    public static String of(List<String> mistakes) {
        String heading = mistakes.size() == 1 ? "1 mistake" : mistakes.size() + " mistakes";
        return "Cerebral found " + heading + ":\n  - " + String.join("\n  - ", mistakes);
    }
}
