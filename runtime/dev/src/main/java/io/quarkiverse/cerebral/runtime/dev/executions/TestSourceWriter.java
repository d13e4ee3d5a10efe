package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.StateReconciler;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Call;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Mutation;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.SourceLiterals;
import io.quarkiverse.cerebral.runtime.dev.values.TreeChildren;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes an execution as a test on the kit's {@code Snapshot}: its starting state, its providers' answers as mocks, and what
 * it wrote as assertions. Secrets are masked throughout. The caller holds the {@link History}'s lock.
 */
public final class TestSourceWriter {

    private static final String INDENT = " ".repeat(16);
    private static final int MAX_ASSERTIONS = 12;
    private static final int MAX_ASSERTED = 1_500;

    /** A key that can stand in a dotted path as it is. */
    private static final Pattern PLAIN_KEY = Pattern.compile("[^.{}\\\\]+");

    private final Engine engine;
    private final List<ExecutionRecord> family;
    private final ExecutionRecord execution;
    private final SecretMasker secrets;
    private final Set<String> imports = new TreeSet<>(List.of(
            "io.quarkiverse.cerebral.testing.Snapshot",
            "io.quarkus.test.junit.QuarkusTest",
            "org.junit.jupiter.api.Test"));
    private final Set<String> staticImports = new TreeSet<>();
    private final List<String> chain = new ArrayList<>();

    /** The {@code family} is the execution, and after it all that it set off. */
    public TestSourceWriter(History history, List<ExecutionRecord> family, Engine engine) {
        this.engine = engine;
        this.family = family;
        this.execution = family.get(0);
        this.secrets = ExecutionJson.secretsOf(history, execution);
        family.forEach(member -> secrets.learnFrom(member.secrets()));
    }

    public JsonFields write(String javaPackage) {
        String signal = execution.header.signal();
        SignalModel model = engine.signals().get(signal);
        ExecutionRecord.Start start = execution.start;
        if (model == null) {
            throw new DebuggerException("No module declares a signal " + signal + ", so a test cannot run it.");
        }
        if (start == null || family.stream().anyMatch(TestSourceWriter::lacksParts)) {
            throw new DebuggerException(
                    "A test needs the whole execution, and this one was imported or too large to keep.");
        }
        if (Values.holdsOpaque(execution.props().value())) {
            throw new DebuggerException("The props hold a file, which a copied test cannot bring along.");
        }
        start.state().forEach((scope, state) -> {
            if (scope.compareTo(model.scope()) >= 0) {
                Dict fitted = new StateReconciler(engine, engine.modules()).merge(scope, state, start.shape());
                mutate(
                        Path.ROOT,
                        fitted,
                        engine.initialState(scope),
                        start.shape().mask());
            }
        });
        start.instances().forEach((place, root) -> mutateInstance(place, root, start));
        remarkOnRealSteps();
        steps().flatMap(step -> step.calls.stream())
                .sorted(Comparator.comparingLong(call -> call.order))
                .forEach(this::mock);
        boolean noProps = TreeChildren.keys(execution.props().value()).isEmpty();
        chain.add(
                ".run(" + SourceLiterals.string(signal) + (noProps ? "" : ", " + expression(execution.props())) + ")");
        String name = javaName(signal);
        chain.add(".verify(" + SourceLiterals.string(name + "-" + execution.id) + ");");
        String className = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Test";
        return JsonFields.of("className", className).and("source", source(javaPackage, className, assertions()));
    }

    private static boolean lacksParts(ExecutionRecord member) {
        return member.incomplete
                || member.steps.values().stream()
                        .anyMatch(step -> step.omitted > 0 && step.calls.size() == StepRecord.MAX_ENTRIES);
    }

    private Stream<StepRecord> steps() {
        return family.stream().flatMap(member -> member.steps.values().stream());
    }

    private static String javaName(String signal) {
        String joined = Pattern.compile("[^\\p{L}\\p{Nd}]+(.?)")
                .matcher(signal)
                .replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT));
        return joined.isEmpty() || !Character.isLetter(joined.charAt(0)) ? "signal" + joined : joined;
    }

    /** Sets only what differs from the initial state, as far down as a dotted path can reach. */
    private void mutate(Path path, @Nullable Object value, @Nullable Object initial, SecretPlaces mask) {
        if (Values.same(value, initial)) {
            return;
        }
        if (value instanceof Dict now
                && initial instanceof Dict first
                && !mask.isSecret()
                && (path.isRoot() || (now.keySet().equals(first.keySet()) && isPlain(now.keySet())))) {
            now.keySet().stream()
                    .filter(key -> isPlain(List.of(key)))
                    .forEach(key -> mutate(path.child(key), now.find(key), first.find(key), mask.child(key)));
            return;
        }
        Object shown = secrets.redactKeepingTypes(value, mask);
        chain.add(
                shown == Values.ABSENT || Values.holdsOpaque(shown)
                        ? "// " + SourceLiterals.remark(path.toString())
                                + " is masked or holds a file, and keeps its initial value."
                        : ".mutate(" + SourceLiterals.string(path.toString()) + ", " + expression(shown, INDENT) + ")");
    }

    private void mutateInstance(Path place, Dict root, ExecutionRecord.Start start) {
        String name = SourceLiterals.remark(secrets.scrub(place.toString()));
        if (isPlain(place.segments())) {
            mutate(place, place.find(root), Values.ABSENT, start.shape().mask().at(place));
        } else {
            chain.add("// The key of " + name + " cannot stand in a dotted path, so it keeps its initial state.");
        }
        if (start.joined().contains(place)) {
            chain.add("// The page had joined " + name + ". If the signal reads it, first run one that joins it.");
        }
    }

    /** A plain method that leaves its turn is where a database is called, and no mock stands in for it. */
    private void remarkOnRealSteps() {
        family.forEach(member -> member.details().forEach((id, details) -> {
            if (details.method() != null && details.method().leavesTurn() && member.steps.containsKey(id)) {
                chain.add(
                        "// " + SourceLiterals.remark(details.key()) + " really runs, apart from its provider calls.");
            }
        }));
    }

    private boolean isPlain(Collection<String> keys) {
        return keys.stream()
                .allMatch(key ->
                        PLAIN_KEY.matcher(key).matches() && secrets.scrub(key).equals(key));
    }

    private void mock(Call call) {
        String name = SourceLiterals.string(call.provider + "." + call.method);
        Failure error = call.error;
        if (call.micros == null || (call.async && error != null && error.name.equals("CancellationException"))) {
            imports.add(Uni.class.getName());
            chain.add(".mockWith(" + name + ", arguments -> Uni.createFrom().nothing())");
        } else if (error != null) {
            chain.add(".mockRejected(" + name + ", " + construction(error) + ")");
        } else {
            Value result = Objects.requireNonNull(call.result);
            boolean data = !call.described && !Values.holdsOpaque(result.value());
            if (!data) {
                chain.add("// The real answer was no data. Put a stand-in here.");
            }
            chain.add((call.async ? ".mockResolved(" : ".mock(") + name + ", " + (data ? expression(result) : "null")
                    + ")");
        }
    }

    private String construction(Failure error) {
        String message = SourceLiterals.string(secrets.scrub(error.message));
        Object details =
                error.details == null ? null : secrets.redactKeepingTypes(error.details.value(), error.details.mask());
        if (error.name.equals(HttpProviderError.class.getSimpleName())
                && Values.child(details, "type") instanceof String type) {
            Object response = Values.child(details, "response");
            imports.addAll(List.of(HttpProviderError.class.getName(), HttpResponse.class.getName()));
            String line = "\n" + INDENT + "        ";
            return "new HttpProviderError(" + line + "HttpProviderError.Type." + type.toUpperCase(Locale.ROOT) + ","
                    + line + message
                    + "," + line + "HttpResponse.of(" + Values.child(response, "status") + ", "
                    + expression(Values.child(response, "result"), INDENT + "        ") + "))";
        }
        if (error.constructor == null) {
            chain.add("// The real error was a " + error.name + ", which cannot be made from a message. Put one here.");
        }
        return "new "
                + Objects.requireNonNullElse(error.constructor, "RuntimeException")
                        .replaceFirst("^java\\.lang\\.(?=[A-Z])", "")
                + "(" + message + ")";
    }

    /** Of the writes that no later one covers or changes. */
    private List<String> assertions() {
        List<Mutation> writes = steps().flatMap(step -> step.mutations.stream())
                .filter(mutation -> !mutation.undone)
                .sorted(Comparator.comparingLong(mutation -> mutation.order))
                .toList();
        boolean allKnown = steps().allMatch(step -> step.omitted == 0);
        return IntStream.range(0, allKnown ? writes.size() : 0)
                .filter(i -> writes.subList(i + 1, writes.size()).stream()
                        .noneMatch(later -> overlap(later.path, writes.get(i).path)))
                .mapToObj(writes::get)
                .filter(this::isAssertable)
                .limit(MAX_ASSERTIONS)
                .map(this::assertion)
                .toList();
    }

    private static boolean overlap(Path one, Path other) {
        return one.startsWith(other) || other.startsWith(one);
    }

    private boolean isAssertable(Mutation mutation) {
        Object value = Values.orNull(mutation.after.value());
        String json = Json.write(value);
        return isPlain(mutation.path.segments())
                && engine.modules().special(mutation.path) == null
                // Only a page that has joined may read an instance. The snapshot file holds these writes.
                && !engine.modules().isInKeyedModule(mutation.path)
                && json.length() <= MAX_ASSERTED
                && !mutation.after.mask().isSecret()
                && Objects.equals(value, Json.parse(Json.write(secrets.redact(value, mutation.after.mask()))));
    }

    private String assertion(Mutation mutation) {
        Object value = Values.orNull(mutation.after.value());
        String actual = "snapshot.get(state(" + SourceLiterals.string(mutation.path.toString()) + "))";
        staticImports.add("io.quarkiverse.cerebral.Tags.state");
        staticImports.add("org.junit.jupiter.api.Assertions." + (value == null ? "assertNull" : "assertEquals"));
        return value == null
                ? "assertNull(" + actual + ");"
                : "assertEquals(" + expression(value, " ".repeat(8)) + ", " + actual + ");";
    }

    private String expression(Value kept) {
        return expression(secrets.redactKeepingTypes(kept.value(), kept.mask()), INDENT);
    }

    private String expression(@Nullable Object value, String indent) {
        if (value == null || value == Values.ABSENT || value instanceof Boolean) {
            return String.valueOf(Values.orNull(value));
        }
        if (value instanceof Long) {
            return value + "L";
        }
        if (value instanceof String text && text.length() <= MAX_ASSERTED) {
            return SourceLiterals.string(text);
        }
        staticImports.add("io.quarkiverse.cerebral.testing.Snapshot.json");
        String json = SourceLiterals.json(value);
        boolean bare = !json.contains("\"") && !json.contains("\n");
        return "json(" + (bare ? SourceLiterals.string(json) : SourceLiterals.block(json, indent + "        ")) + ")";
    }

    private String source(String javaPackage, String className, List<String> assertions) {
        StringBuilder java = new StringBuilder(javaPackage.isEmpty() ? "" : "package " + javaPackage + ";\n\n");
        staticImports.forEach(name -> java.append("import static ").append(name).append(";\n"));
        java.append(staticImports.isEmpty() ? "" : "\n");
        imports.forEach(name -> java.append("import ").append(name).append(";\n"));
        java.append("\n@QuarkusTest\nclass ")
                .append(className)
                .append(" {\n\n    @Test\n    void runsAsRecorded() {\n");
        java.append(assertions.isEmpty() ? "        " : "        Snapshot snapshot = ")
                .append("Snapshot.ofApplication()\n");
        chain.forEach(line -> java.append(INDENT).append(line).append('\n'));
        java.append(assertions.isEmpty() ? "" : "\n");
        assertions.forEach(line -> java.append("        ").append(line).append('\n'));
        return java.append("    }\n}\n").toString();
    }
}
