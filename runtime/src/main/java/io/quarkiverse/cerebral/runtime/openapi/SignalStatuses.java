package io.quarkiverse.cerebral.runtime.openapi;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the statuses and redirects in a signal's flow chart, in those of the signals that it runs, and in their modules' error
 * handlers. It goes by the names that operators give their steps, and cannot see into an action.
 */
final class SignalStatuses {

    private static final Pattern STATUS = Pattern.compile("status\\(([2-5]\\d\\d)\\)");
    private static final Pattern REDIRECT = Pattern.compile("(goTo|goToExternal|redirect)\\(");

    private final Engine engine;
    private final Set<Plan> seen = new HashSet<>();
    private final Set<Integer> statuses = new TreeSet<>();
    private boolean redirects;

    SignalStatuses(Engine engine, @Nullable SignalModel signal) {
        this.engine = engine;
        if (signal != null) {
            follow(signal.plan());
        }
    }

    Set<Integer> statuses() {
        return statuses;
    }

    boolean redirects() {
        return redirects;
    }

    private void follow(Plan plan) {
        if (!seen.add(plan)) {
            return;
        }
        plan.nodes().forEach(this::inspect);
        for (int depth = 0; depth <= plan.module().size(); depth++) {
            ModuleNode module = engine.modules().find(plan.module().prefix(depth));
            if (module != null) {
                module.handlers().forEach(handler -> follow(handler.plan()));
            }
        }
    }

    private void inspect(PlanNode step) {
        Matcher status = STATUS.matcher(step.name());
        if (status.matches()) {
            statuses.add(Integer.valueOf(status.group(1)));
        }
        redirects |= REDIRECT.matcher(step.name()).lookingAt();
        for (String name : step.spec().signals) {
            SignalModel started = engine.signals().get(name);
            if (step.name().startsWith("redirectToSignal(")
                    && Routing.of(engine).routeOf(name) != null) {
                redirects = true;
            } else if (started != null) {
                follow(started.plan());
            }
        }
    }
}
