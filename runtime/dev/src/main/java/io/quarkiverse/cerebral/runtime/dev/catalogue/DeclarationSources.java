package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.boot.DeclarationSite;
import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import org.jspecify.annotations.Nullable;

/** Finds where a module, a signal or another member is declared, for the links into the IDE. */
public record DeclarationSources(Modules modules, SourceLocations locations) {

    /** The Java package in which a signal is declared; empty if that is not known. */
    public String packageOf(String signal) {
        DeclarationSite source = modules.signalSource(signal);
        return source == null ? "" : SourceLocations.packageOf(source.className());
    }

    @Nullable
    JsonFields ofSignal(String signal) {
        DeclarationSite source = modules.signalSource(signal);
        return source == null ? null : locations.locate(source.className(), source.methodName());
    }

    /** A module that is built in code has one place, for all its members. */
    @Nullable
    JsonFields ofMember(ModuleNode module, @Nullable String member) {
        DeclarationSite source = modules.source(module.path().toString());
        return source == null
                ? null
                : locations.locate(source.className(), source.methodName() == null ? member : source.methodName());
    }
}
