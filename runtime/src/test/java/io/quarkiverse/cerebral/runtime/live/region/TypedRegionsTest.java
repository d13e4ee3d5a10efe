package io.quarkiverse.cerebral.runtime.live.region;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.RenderedView;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouterOptions;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.view.DeclaredStateResolver;
import io.quarkiverse.cerebral.runtime.view.TemplateNamespaces;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A region that reads a declared parameter depends on no more than one that reads {@code state:}. */
class TypedRegionsTest {

    public record Line(int id, int count) {}

    public record Owner(String name, String city) {}

    public record Cart(Owner owner, String note, List<Line> lines) {
        public int pieces() {
            return lines.stream().mapToInt(Line::count).sum();
        }
    }

    private final List<String> rendered = new ArrayList<>();
    private final App app = newApp();
    private final RegionTree regions = new RegionTree(app, Navigator.of(app));

    @Test
    void aRegionDependsOnTheComponentsThatItNames() {
        show("{#connect}name {cart.owner.name}{/connect}{#connect}note {cart.note}{/connect}");

        assertThat(after("cart.owner.city", "Bergen")).isEmpty();
        assertThat(after("cart.owner.name", "Bo")).containsExactly("name Bo");
        assertThat(after("cart.note", "soon")).containsExactly("note soon");
    }

    @Test
    void aMethodDependsOnItsWholeRecord() {
        show("{#connect}{cart.pieces} pieces{/connect}");

        assertThat(after("cart.lines.0.count", 5)).containsExactly("7 pieces");
    }

    @Test
    void aRowIsRenderedOnlyWhenItsElementChanges() {
        show("{#connect}{#for line in cart.lines}{#connect key=line.id}row {line.count}{/connect}{/for}{/connect}");

        assertThat(after("cart.lines.1.count", 9))
                .filteredOn(html -> html.startsWith("row"))
                .containsExactly("row 9");
    }

    @Test
    void aRegionFollowsStateThatItWasGivenUnderAnotherName() {
        show("{#let mine=cart}{#connect}note {mine.note}{/connect}{/let}");

        assertThat(after("cart.note", "soon")).contains("note soon");
        assertThat(after("cart.note", "later")).contains("note later");
    }

    private void show(String source) {
        var qute = io.quarkus.qute.Engine.builder()
                .addDefaults()
                .addValueResolver(new ReflectionValueResolver())
                .addValueResolver(new DeclaredStateResolver(type -> true))
                .addSectionHelper(new ConnectSection.Factory());
        var engine = TemplateNamespaces.addTo(qute).build();
        Template page = engine.parse("{@" + Cart.class.getName() + " cart}" + source);
        engine.putTemplate("page", page);
        render(page);
    }

    private List<String> after(String path, Object value) {
        rendered.clear();
        app.setState(path, value);
        render(null);
        return rendered;
    }

    private void render(Template page) {
        assertThat(regions.render(page, Runnable::run).join().failure()).isNull();
    }

    private App newApp() {
        Cart cart = new Cart(new Owner("Ann", "Oslo"), "", List.of(new Line(1, 1), new Line(2, 2)));
        EngineBuilder engine = Engine.builder()
                .root(ModuleDefinition.create()
                        .module("cart", ModuleDefinition.create().state(cart)))
                .listener(new ExecutionListener() {
                    @Override
                    public void rendered(RenderedView view) {
                        rendered.add(view.html());
                    }
                });
        Routing.install(engine, RouterOptions.DEFAULTS);
        return engine.build().newApp();
    }
}
