package io.quarkiverse.cerebral.runtime.live.region;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.RenderedView;
import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouterOptions;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.view.TemplateNamespaces;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongListTest {

    public record Row(int id, int count) {}

    public record Ledger(List<Row> rows, String unit) {}

    private static final String PLAIN = """
            {#connect}<ul>{#for row in state:ledger.rows}
              {#connect key=row.id}<li>{row_count}: {row.count} {state:ledger.unit}</li>{/connect}
            {/for}</ul>{/connect}""";

    private final List<Row> rows = new ArrayList<>(
            IntStream.range(0, 60).mapToObj(id -> new Row(id, 0)).toList());
    private final List<String> rendered = new ArrayList<>();
    private final Map<String, String> shown = new HashMap<>();
    private final App app = newApp();
    private final RegionTree regions = new RegionTree(app, Navigator.of(app));

    @Test
    void aChangeToOneRowRendersThatRowAlone() {
        render(regions, parse(PLAIN));
        for (int count = 1; count <= 2; count++) {
            rendered.clear();
            app.setState("ledger.rows.7.count", count);
            assertThat(render(regions, null).regions()).hasSize(1);
            assertThat(rendered).containsExactly("<li>8: " + count + " kg</li>");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "{#connect}{#each state:ledger.rows}{#connect key=it.id}{it.count}{/connect}{#else}none{/each}{/connect}",
                "{#connect}{state:ledger.rows.0.count}{#for r in state:ledger.rows}{#connect key=r.id}{r.count}{/connect}{/for}{/connect}",
                "{#connect}{#for r in state:ledger.rows}{#if r.count}{#connect key=r.id}{r.count}{/connect}{/if}{/for}{/connect}",
                "{#connect}{#for r in state:ledger.rows}{#connect key=r.count}{r.id}{/connect}{/for}{/connect}",
                "{#connect}{#let unit=state:ledger.unit}{#connect}{#for r in state:ledger.rows}"
                        + "{#connect key=r.id}{#connect}{r.count}{unit}{/connect}{/connect}{/for}{/connect}{/let}{/connect}"
            })
    void afterAnyChangeThePageIsAsAFreshRendering(String source) {
        Template template = parse(source);
        Patch first = render(regions, template);
        shown.putAll(first.regions());
        Random random = new Random(16);
        for (int round = 0; round < 150; round++) {
            change(random, round);
            shown.putAll(render(regions, null).regions());
            Patch fresh = render(new RegionTree(app, Navigator.of(app)), template);
            assertThat(Patch.assemble(first.view(), shown)).isEqualTo(Patch.assemble(fresh.view(), fresh.regions()));
        }
    }

    private void change(Random random, int round) {
        int at = random.nextInt(3) == 0 ? 0 : random.nextInt(rows.size());
        int kind = random.nextInt(10);
        if (kind == 0) {
            app.setState("ledger.unit", "unit " + round);
        } else if (kind <= 3) {
            switch (kind) {
                case 1 -> rows.add(at, new Row(100 + round, 0));
                case 2 -> rows.remove(at);
                default -> Collections.swap(rows, at, random.nextInt(rows.size()));
            }
            app.setState("ledger.rows", rows);
        } else {
            rows.set(at, new Row(kind == 4 ? 100 + round : rows.get(at).id(), random.nextInt(3)));
            app.setState("ledger.rows." + at, rows.get(at));
        }
    }

    private App newApp() {
        EngineBuilder engine = Engine.builder()
                .root(ModuleDefinition.create()
                        .module("ledger", ModuleDefinition.create().state(new Ledger(rows, "kg"))))
                .listener(new ExecutionListener() {
                    @Override
                    public void rendered(RenderedView view) {
                        rendered.add(view.html());
                    }
                });
        Routing.install(engine, RouterOptions.DEFAULTS);
        return engine.build().newApp();
    }

    private static Template parse(String source) {
        var qute = io.quarkus.qute.Engine.builder()
                .addDefaults()
                .addValueResolver(new ReflectionValueResolver())
                .addSectionHelper(new ConnectSection.Factory());
        return TemplateNamespaces.addTo(qute).build().parse(source);
    }

    private static Patch render(RegionTree regions, Template view) {
        RegionTree.Rendered pass = regions.render(view, Runnable::run).await().indefinitely();
        assertThat(pass.failure()).isNull();
        return pass.patch();
    }
}
