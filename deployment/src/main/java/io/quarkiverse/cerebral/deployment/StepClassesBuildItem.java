package io.quarkiverse.cerebral.deployment;

import io.quarkus.builder.item.SimpleBuildItem;
import java.util.Set;
import org.jboss.jandex.ClassInfo;

/** The classes that method references in tags and steps may lead to. The index cannot tell which methods those are. */
final class StepClassesBuildItem extends SimpleBuildItem {

    private final Set<ClassInfo> targets;

    StepClassesBuildItem(Set<ClassInfo> targets) {
        this.targets = targets;
    }

    /** The modules, the classes that make tags or steps, and the classes that those name, with their subtypes and supertypes. */
    Set<ClassInfo> targets() {
        return targets;
    }
}
