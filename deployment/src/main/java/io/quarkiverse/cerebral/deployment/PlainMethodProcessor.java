package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkus.deployment.ApplicationArchive;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.execannotations.ExecutionModelAnnotationsAllowedBuildItem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;

/** Finds the classes whose methods may be steps, and lets those methods choose their thread. */
class PlainMethodProcessor {

    @BuildStep
    StepClassesBuildItem find(
            CombinedIndexBuildItem combined, ApplicationArchivesBuildItem archives, List<ModuleBuildItem> modules) {
        Set<ClassInfo> authors = new HashSet<>();
        modules.forEach(module -> authors.add(module.beanClass()));
        List<IndexView> homes = new ArrayList<>();
        for (ApplicationArchive archive : archives.getAllApplicationArchives()) {
            List<ClassInfo> found = Stream.of(Operators.class, Tags.class, Tag.class)
                    .flatMap(api -> users(archive.getIndex(), DotName.createSimple(api)))
                    .toList();
            authors.addAll(found);
            if (!found.isEmpty()) {
                homes.add(archive.getIndex());
            }
        }
        Set<DotName> names = authors.stream().map(ClassInfo::name).collect(Collectors.toSet());
        IndexView index = combined.getIndex();
        ModuleScanner scanner = new ModuleScanner(index, mistake -> {});
        Set<ClassInfo> targets = new HashSet<>();
        for (ClassInfo type : index.getKnownClasses()) {
            if (names.contains(type.name())
                    || homes.stream()
                            .flatMap(home -> users(home, type.name()))
                            .anyMatch(user -> names.contains(user.name()))) {
                targets.addAll(scanner.hierarchy(type));
                targets.addAll(index.getAllKnownSubclasses(type.name()));
                targets.addAll(index.getAllKnownImplementations(type.name()));
            }
        }
        return new StepClassesBuildItem(targets);
    }

    /** An index that a library brings may hold nulls here, on which the combined index fails. */
    private static Stream<ClassInfo> users(IndexView archive, DotName type) {
        return archive.getKnownUsers(type).stream().filter(Objects::nonNull);
    }

    /** Quarkus refuses {@code @Blocking} and its relatives on a method that no framework claims to call. */
    @BuildStep
    ExecutionModelAnnotationsAllowedBuildItem allowThreadAnnotations(StepClassesBuildItem classes) {
        Set<DotName> targets = classes.targets().stream().map(ClassInfo::name).collect(Collectors.toSet());
        return new ExecutionModelAnnotationsAllowedBuildItem(
                method -> targets.contains(method.declaringClass().name()));
    }
}
