package org.acme.nativebuild;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.builder.BuildChainBuilder;
import io.quarkus.builder.BuildContext;
import io.quarkus.deployment.builditem.BytecodeTransformerBuildItem;
import io.quarkus.deployment.builditem.GeneratedResourceBuildItem;
import io.quarkus.deployment.builditem.nativeimage.LambdaCapturingTypeBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageProxyDefinitionBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourcePatternsBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Makes a build list what it would give to {@code native-image}, and makes the extension and Jackson note their reflection. */
final class NativeBuildSteps implements Consumer<BuildChainBuilder> {

    /** A resource with one registration in each line, and a line for each file of the extension that is no class. */
    static final String LIST = "native-registrations.txt";

    @Override
    public void accept(BuildChainBuilder chain) {
        chain.addBuildStep(NativeBuildSteps::recordReflection)
                .consumes(CurateOutcomeBuildItem.class)
                .produces(BytecodeTransformerBuildItem.class)
                .build();
        chain.addBuildStep(NativeBuildSteps::listRegistrations)
                .consumes(CurateOutcomeBuildItem.class)
                .consumes(ReflectiveClassBuildItem.class)
                .consumes(LambdaCapturingTypeBuildItem.class)
                .consumes(NativeImageProxyDefinitionBuildItem.class)
                .consumes(NativeImageResourceBuildItem.class)
                .consumes(NativeImageResourcePatternsBuildItem.class)
                .produces(GeneratedResourceBuildItem.class)
                .build();
    }

    private static void recordReflection(BuildContext build) {
        Consumer<String> record = type ->
                build.produce(new BytecodeTransformerBuildItem(type, (name, next) -> new ReflectionRecorder(next)));
        record.accept("com.fasterxml.jackson.databind.util.ClassUtil");
        record.accept("com.fasterxml.jackson.databind.introspect.AnnotatedFieldCollector");
        forEachFileOfExtension(build, (name, file) -> {
            if (name.endsWith(".class") && read(file).matches("(?s).*java/lang/(Class|reflect/Proxy).*")) {
                record.accept(name.replaceFirst("\\.class$", "").replace('/', '.'));
            }
        });
    }

    private static void listRegistrations(BuildContext build) {
        Set<String> lines = new TreeSet<>();
        for (ReflectiveClassBuildItem item : build.consumeMulti(ReflectiveClassBuildItem.class)) {
            for (String type : item.getClassNames()) {
                lines.add("class " + type);
                lines.add((item.isMethods() ? "methods " : "class ") + type);
                lines.add((item.isFields() ? "fields " : "class ") + type);
                lines.add((item.isConstructors() ? "constructors " : "class ") + type);
            }
        }
        build.consumeMulti(LambdaCapturingTypeBuildItem.class)
                .forEach(item -> lines.add("lambdas " + item.getClassName()));
        build.consumeMulti(NativeImageProxyDefinitionBuildItem.class)
                .forEach(item -> lines.add("proxy " + String.join(",", item.getClasses())));
        build.consumeMulti(NativeImageResourceBuildItem.class)
                .forEach(item -> item.getResources().forEach(name -> lines.add("resources \\Q" + name + "\\E")));
        build.consumeMulti(NativeImageResourcePatternsBuildItem.class)
                .forEach(item -> item.getIncludePatterns().forEach(regex -> lines.add("resources " + regex)));
        forEachFileOfExtension(build, (name, file) -> {
            if (name.startsWith("io/") && !name.endsWith(".class")) {
                lines.add("file " + name);
            }
        });
        build.produce(
                new GeneratedResourceBuildItem(LIST, String.join("\n", lines).getBytes(UTF_8)));
    }

    private static void forEachFileOfExtension(BuildContext build, BiConsumer<String, Path> action) {
        build.consume(CurateOutcomeBuildItem.class).getApplicationModel().getRuntimeDependencies().stream()
                .filter(dependency -> dependency.getArtifactId().equals("quarkus-cerebral"))
                .forEach(dependency -> dependency.getContentTree().walk(visit -> {
                    if (Files.isRegularFile(visit.getPath())) {
                        action.accept(visit.getRelativePath("/"), visit.getPath());
                    }
                }));
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
