package io.quarkiverse.cerebral.runtime.dev.replay;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.StepDetails;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.TreeChildren;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares a replay with its recording, step by step: paths, outputs, writes, calls and errors. The caller holds the
 * {@link History}'s lock.
 */
final class ReplayDifferences {

    private static final int MAX_DIFFERENCES = 100;

    /**
     * One thing that a step did.
     *
     * @param place a step's key, or a signal's name for its outcome
     * @param subject the path that was written, or the method that was called
     */
    private record Topic(String place, String aspect, String subject) {}

    private record Fact(@Nullable Object value, SecretPlaces mask) {
        static final Fact NONE = new Fact(Values.ABSENT, SecretPlaces.NONE);

        static Fact of(StepRecord.Value kept) {
            return new Fact(kept.value(), kept.mask());
        }

        static Fact of(String text) {
            return new Fact(text, SecretPlaces.NONE);
        }
    }

    private final SecretMasker secrets = new SecretMasker();
    private final Set<String> substituted;
    private final Map<Topic, Fact> before;
    private final Map<Topic, Fact> after;
    private final List<JsonFields> differences = new ArrayList<>();

    /** The {@code substituted} steps did not run in the replay, so their calls are not missed. */
    ReplayDifferences(List<ExecutionRecord> recorded, List<ExecutionRecord> replayed, Set<String> substituted) {
        this.substituted = substituted;
        this.before = factsOf(recorded);
        this.after = factsOf(replayed);
    }

    private Map<Topic, Fact> factsOf(List<ExecutionRecord> family) {
        Map<Topic, Fact> facts = new LinkedHashMap<>();
        Map<String, Integer> runs = new HashMap<>();
        Map<Long, ExecutionRecord> open = new LinkedHashMap<>();
        family.forEach(execution -> open.put(execution.id, execution));
        family.forEach(execution -> addExecution(facts, runs, open, execution.id));
        return facts;
    }

    /** What a step started comes before its result, so that a cause is listed before its effects. */
    private void addExecution(
            Map<Topic, Fact> facts, Map<String, Integer> runs, Map<Long, ExecutionRecord> open, long id) {
        ExecutionRecord execution = open.remove(id);
        if (execution == null) {
            return;
        }
        secrets.learnFrom(execution.secrets());
        int count = runs.merge(execution.header.signal(), 1, Integer::sum);
        String nth = count == 1 ? "" : " (run " + count + ")";
        Map<String, StepDetails> details = execution.details();
        execution.steps.forEach((stepId, step) -> {
            step.started.forEach(started -> addExecution(facts, runs, open, started));
            StepDetails known = details.get(stepId);
            String key = known == null ? stepId : known.key();
            addFacts(facts, key + nth, step, !substituted.contains(key));
        });
        facts.put(
                new Topic(execution.header.signal() + nth, "outcome", ""),
                Fact.of(execution.status.name().toLowerCase(Locale.ROOT)));
    }

    private static void addFacts(Map<Topic, Fact> facts, String place, StepRecord step, boolean withCalls) {
        facts.put(new Topic(place, "step", ""), Fact.of("reached"));
        if (step.path != null) {
            facts.put(new Topic(place, "path", ""), Fact.of(step.path));
        }
        Map<String, Integer> counts = new HashMap<>();
        for (StepRecord.Call call : withCalls ? step.calls : List.<StepRecord.Call>of()) {
            String name = call.provider + "." + call.method;
            int count = counts.merge(name, 1, Integer::sum);
            facts.put(new Topic(place, "call", count == 1 ? name : name + " #" + count), Fact.of(call.arguments));
        }
        if (step.output != null) {
            facts.put(
                    new Topic(place, "output", ""), new Fact(ownOutput(step, step.output.value()), step.output.mask()));
        }
        step.mutations.stream()
                .filter(mutation -> !mutation.undone)
                .forEach(mutation -> facts.put(
                        new Topic(place, "write", mutation.path.toString()),
                        mutation.after.value() == Values.ABSENT ? Fact.of("removed") : Fact.of(mutation.after)));
        if (step.error != null) {
            facts.put(new Topic(place, "error", ""), Fact.of(step.error.name + ": " + step.error.message));
        }
    }

    /** A signal that a step runs hands all its props back, which would repeat each earlier difference. */
    private static @Nullable Object ownOutput(StepRecord step, @Nullable Object output) {
        if (step.started.isEmpty() || !(output instanceof Dict all)) {
            return output;
        }
        Dict own = all;
        for (String key : all.keySet()) {
            if (Values.same(all.find(key), Values.child(step.props.value(), key))) {
                own = own.without(key);
            }
        }
        return own;
    }

    /** In the order of the replay, and then what only the recording did. */
    List<JsonFields> describe() {
        Set<Topic> topics = new LinkedHashSet<>(after.keySet());
        topics.addAll(before.keySet());
        for (Topic topic : topics) {
            Fact then = before.getOrDefault(topic, Fact.NONE);
            Fact now = after.getOrDefault(topic, Fact.NONE);
            compare(topic, topic.subject(), then.value(), now.value(), SecretPlaces.either(then.mask(), now.mask()));
        }
        return differences;
    }

    /** Goes down to the parts that differ. */
    private void compare(Topic topic, String subject, @Nullable Object then, @Nullable Object now, SecretPlaces mask) {
        if (Values.same(then, now) || differences.size() == MAX_DIFFERENCES) {
            return;
        }
        boolean alike = (then instanceof Dict && now instanceof Dict) || (then instanceof Vec && now instanceof Vec);
        if (alike && !mask.isSecret() && !topic.aspect().equals("call")) {
            Set<String> keys = new LinkedHashSet<>(TreeChildren.keys(now));
            keys.addAll(TreeChildren.keys(then));
            for (String key : keys) {
                String below = subject.isEmpty() ? key : subject + "." + key;
                compare(topic, below, Values.child(then, key), Values.child(now, key), mask.child(key));
            }
            return;
        }
        differences.add(JsonFields.of("place", topic.place())
                .and("aspect", topic.aspect())
                .and("subject", secrets.scrub(subject))
                .and("recorded", ValuePreviews.brief(then, mask, secrets))
                .and("replayed", ValuePreviews.brief(now, mask, secrets)));
    }
}
