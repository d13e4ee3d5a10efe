package io.quarkiverse.cerebral.runtime.engine.flow;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.MethodResult;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ResultCases;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Follows declared props and each step's output down every path, through {@code parallel}, {@code run} and handlers, and has
 * {@link StepTypes} check each step against them. It claims only what is certain: after an untyped action nothing is known.
 */
public final class FlowCheck {

    /** Nothing is claimed of what nests deeper, which keeps the stack small. */
    private static final int MAX_DEPTH = 100;

    private record Finding(String place, String problem) {}

    /** What a run of a signal ends with, and what is wrong on the way. */
    private record Result(KnownProps props, List<Finding> findings) {}

    private final ModuleNode root;
    private final Converter converter;
    private final Map<List<Object>, Result> results = new HashMap<>();
    private final Map<SignalModel, KnownProps> atFailure = new HashMap<>();
    private final Set<SignalModel> running = new HashSet<>();
    private int depth;

    private FlowCheck(ModuleNode root, Converter converter) {
        this.root = root;
        this.converter = converter;
    }

    /** Checks {@code part} and the modules below it, as they stand under {@code root}. */
    public static List<String> of(ModuleNode root, ModuleNode part, Converter converter, Strictness strictness) {
        Set<String> mistakes = new LinkedHashSet<>();
        new FlowCheck(root, converter).module(part, (plan, finding) -> {
            if (isTyped(plan)) {
                mistakes.add(finding.place + ": " + finding.problem);
            } else {
                strictness.report(finding.place, finding.problem, mistakes);
            }
        });
        return List.copyOf(mistakes);
    }

    /** Whether it uses an accessor tag or a plain method, as no program of an earlier release does. */
    private static boolean isTyped(Plan plan) {
        return plan.nodes().stream()
                .map(PlanNode::spec)
                .anyMatch(step -> step.method() != null || step.reads.stream().anyMatch(tag -> tag.typed));
    }

    /** Gives the props with which an error can leave the module; null if it has nothing that could fail. */
    private @Nullable KnownProps module(ModuleNode module, BiConsumer<Plan, Finding> report) {
        KnownProps failing = null;
        for (SignalModel signal : module.signals().values()) {
            run(signal, declaredProps(signal)).findings.forEach(finding -> report.accept(signal.plan(), finding));
            failing = atFailure.getOrDefault(signal, KnownProps.UNKNOWN).or(failing);
        }
        for (ModuleNode child : module.children().values()) {
            KnownProps below = module(child, report);
            failing = below == null ? failing : below.or(failing);
        }
        // The root also handles the sequences that no module declares.
        KnownProps given = failing == null || module == root ? KnownProps.UNKNOWN : failing;
        for (ErrorHandler handler : module.handlers()) {
            Walk walk = new Walk(handler.plan(), module, false);
            walk.handler(handler, given);
            walk.findings.forEach(finding -> report.accept(handler.plan(), finding));
            failing = given.or(walk.reached).or(failing);
        }
        return failing;
    }

    private KnownProps declaredProps(SignalModel signal) {
        Class<?> declared = signal.props();
        KnownProps props = declared == null
                ? KnownProps.UNKNOWN
                : KnownProps.of(converter.types().of(declared));
        return withKey(signal, props);
    }

    /** A keyed module's signal always has its key among its props. */
    private KnownProps withKey(SignalModel signal, KnownProps props) {
        String key = keyProp(root, signal.module());
        return key == null || props.mayHave(key) ? props : props.with(key, Set.of(DeclaredType.ANY));
    }

    /** The prop that names an instance; null outside a keyed module. */
    static @Nullable String keyProp(ModuleNode root, Path module) {
        ModuleNode top = module.isRoot() ? null : root.find(module.prefix(1));
        return top == null ? null : top.spec().key;
    }

    private Result run(SignalModel signal, KnownProps props) {

        List<Object> start = List.of(signal, props.types(), props.open());
        Result known = results.get(start);
        if (known != null) {
            return known;
        }
        if (depth > MAX_DEPTH || !running.add(signal)) {
            return new Result(KnownProps.UNKNOWN, List.of());
        }
        boolean own = props.sameAs(declaredProps(signal));

        Walk walk = new Walk(signal.plan(), Objects.requireNonNull(root.find(signal.module())), !own);
        Result result = new Result(walk.node(signal.plan().root(), props), walk.findings);
        running.remove(signal);
        results.put(start, result);
        if (own) {
            atFailure.put(signal, props.or(walk.reached));
        }
        return result;
    }

    /** One way through a plan, from given props. */
    private final class Walk {
        private final Plan plan;
        private final ModuleNode module;
        private final boolean forCaller;
        private final List<Finding> findings = new ArrayList<>();

        /** The props at all places so far, which a handler may get. */
        private @Nullable KnownProps reached;

        /** @param forCaller whether the props are those of one caller, of a signal that may have others */
        Walk(Plan plan, ModuleNode module, boolean forCaller) {
            this.plan = plan;
            this.module = module;
            this.forCaller = forCaller;
        }

        void handler(ErrorHandler handler, KnownProps failing) {
            node(handler.steps(), failing.pastChoice().with("error", Set.of(DeclaredType.ANY)));
        }

        /** Gives the props after the node. */
        KnownProps node(PlanNode node, KnownProps before) {
            if (depth > MAX_DEPTH) {
                reached = KnownProps.UNKNOWN;
                return KnownProps.UNKNOWN;
            }
            depth++;
            KnownProps outside = reached;
            reached = before;
            KnownProps after = node.spec().isAction() ? step(node, before) : group(node, before);
            KnownProps inside = after.or(reached);
            reached = inside;
            node.handlers().forEach(handler -> handler(handler, inside));
            reached = inside.or(reached).or(outside);
            depth--;
            return after;
        }

        private KnownProps group(PlanNode node, KnownProps before) {
            if (node.kind() == StepSpec.Kind.PARALLEL) {
                return before.joining(node.children().stream()
                        .map(branch -> node(branch, before))
                        .toList());
            }
            KnownProps props = before;
            for (PlanNode child : node.children()) {
                props = node(child, props);
            }
            return props;
        }

        private KnownProps step(PlanNode node, KnownProps before) {
            StepSpec spec = node.spec();
            StepTypes types = new StepTypes(
                    root, module, converter, before, problem -> findings.add(new Finding(plan.place(node), problem)));
            types.check(spec, forCaller);
            MethodSpec method = spec.method();
            MethodResult result = method == null ? null : MethodResult.find(method, module);
            if (method != null && method.parameterClasses.contains(ActionContext.class)) {
                return paths(node, path -> KnownProps.UNKNOWN);
            }
            if (method != null && result == MethodResult.CASE) {
                return paths(node, path -> afterCases(node, method, path, before));
            }
            KnownProps after;
            if (method != null) {
                after = result == MethodResult.NOTHING || result == MethodResult.STATE
                        ? before
                        : result == MethodResult.RECORD ? before.then(supplied(method.result)) : KnownProps.UNKNOWN;
            } else if (spec.runsWith != null) {
                after = before.then(afterRun(node, types, spec.runsWith));
            } else {
                boolean broadcasts = spec.keyed != null && spec.keyed.kind() == KeyedStep.Kind.BROADCAST;
                SignalModel started = broadcasts ? root.signal(spec.signals.get(0)) : null;
                if (started != null) {
                    types.checkStart(started, before, isTyped(plan));
                }
                after = types.afterOperator(spec);
            }
            return paths(node, path -> node.pathNames().isEmpty() ? after : after.pastChoice());
        }

        private KnownProps supplied(Type type) {
            return KnownProps.of(converter.types().of(type));
        }

        /** @param path null for the cases that have no path of their own */
        private KnownProps afterCases(PlanNode node, MethodSpec method, @Nullable String path, KnownProps before) {
            KnownProps start = node.pathNames().isEmpty() ? before : before.pastChoice();
            KnownProps after = null;
            for (Object aCase : ResultCases.of(method.resultClass)) {
                if (Objects.equals(path, ResultCases.pathOf(aCase, node.paths()::containsKey))) {
                    after = (aCase instanceof Class<?> type ? start.then(supplied(type)) : start).or(after);
                }
            }
            return after != null ? after : KnownProps.UNKNOWN;
        }

        /** Walks the paths of a step. The function gives the props on a path, and for null those on no named one. */
        private KnownProps paths(PlanNode node, Function<@Nullable String, KnownProps> start) {
            KnownProps after = null;
            for (Map.Entry<String, PlanNode> path : node.paths().entrySet()) {
                after = node(path.getValue(), start.apply(path.getKey())).or(after);
            }
            PlanNode otherwise = node.otherwise();
            if (otherwise != null) {
                return node(otherwise, start.apply(null)).or(after);
            }
            return after != null && node.paths().keySet().containsAll(node.spec().optionalPaths)
                    ? after
                    : start.apply(null).or(after);
        }

        /** The final props of the signal that a step runs. */
        private KnownProps afterRun(PlanNode node, StepTypes types, Object props) {
            SignalModel signal = root.signal(node.spec().signals.get(0));
            if (signal == null) {
                return KnownProps.UNKNOWN;
            }
            KnownProps given = types.asProps(props);
            types.checkStart(signal, given, isTyped(plan));
            Result alone = run(signal, declaredProps(signal));
            if (signal.props() != null) {
                return alone.props;
            }
            Result result = run(signal, withKey(signal, given));
            result.findings.stream()
                    .filter(finding -> !alone.findings.contains(finding))
                    .forEach(finding -> findings.add(
                            new Finding(plan.place(node), "In " + finding.place + ": " + finding.problem)));
            return result.props;
        }
    }
}
