package io.quarkiverse.cerebral.deployment;

import io.quarkus.builder.item.SimpleBuildItem;
import java.util.Set;
import org.jboss.jandex.ClassInfo;

/** The classes that method references in tags and steps may lead to. The index cannot tell which methods those are. */
final class StepClassesBuildItem extends SimpleBuildItem {

    private final Set<ClassInfo> authors;
    private final Set<ClassInfo> targets;

    StepClassesBuildItem(Set<ClassInfo> authors, Set<ClassInfo> targets) {
        this.authors = authors;
        this.targets = targets;
    }

    /** The modules, and the classes that make tags or steps. */
    Set<ClassInfo> authors() {
        return authors;
    }

    /** The authors and the classes that they name, with their subtypes and supertypes. */
    Set<ClassInfo> targets() {
        return targets;
    }
}
