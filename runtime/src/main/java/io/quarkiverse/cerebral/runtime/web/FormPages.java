package io.quarkiverse.cerebral.runtime.web;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells whether a page can show a refused form. There is such a bean when the application has Qute. */
public interface FormPages {

    /**
     * Null if the page that posted to the signal shows neither messages nor typed values; else the names of its password
     * inputs.
     *
     * @param view that of the page's route, if it has one
     */
    @Nullable
    Set<String> passwordsOfPage(@Nullable String view, String signal);
}
