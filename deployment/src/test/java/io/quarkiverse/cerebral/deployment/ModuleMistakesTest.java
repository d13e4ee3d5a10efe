package io.quarkiverse.cerebral.deployment;

import static io.quarkiverse.cerebral.Operators.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Migration;
import io.quarkiverse.cerebral.Reaction;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Step;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.RequestScoped;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jboss.jandex.Index;
import org.junit.jupiter.api.Test;

/** The build's checks of modules, on a real index but without starting Quarkus. */
@SuppressWarnings({"UnusedMethod", "UnusedVariable", "ClassCanBeStatic"})
class ModuleMistakesTest {

    @CerebralModule("signatures")
    static class Signatures {
        @InitialState
        List<String> initial() {
            return List.of();
        }

        @Signal
        Step step() {
            return sequence();
        }

        @Signal
        Sequence withParameter(String id) {
            return sequence();
        }

        @Signal
        void named(String name) {}

        @Signal
        private Sequence hidden() {
            return sequence();
        }

        @Signal(props = String.class)
        Sequence textProps() {
            return sequence();
        }

        @Signal
        @ServerOnly
        Sequence secret() {
            return sequence();
        }

        @Signal
        @Catch(Exception.class)
        Sequence both() {
            return sequence();
        }

        @Computed
        Uni<Long> later(State state) {
            return Uni.createFrom().item(1L);
        }

        @Reaction("a.{props.b")
        int answering(long id) {
            return 0;
        }
    }

    @Test
    void wrongSignatures() throws IOException {
        assertThat(mistakesIn(Signatures.class))
                .hasSize(13)
                .contains(
                        "Signatures#initial(): This @InitialState method must return a record, bean or map, but returns List.",
                        "Signatures#step(): This @Signal method must return a Sequence, made with sequence(...), but returns Step.",
                        "Signatures#withParameter(): This @Signal method must take no parameters, but takes (String). Name its props with @Signal(props = ...), and read them in its steps.",
                        "Signatures#hidden(): This @Signal method cannot be private. Remove the modifier.",
                        "Signatures#textProps(): Props cannot be a String. Name a record with a component for each prop.",
                        "Signatures#secret(): @ServerOnly hides nothing on this @Signal method. Put it on a record component or a @Computed method.",
                        "Signatures#both(): A method cannot be both @Signal and @Catch. Write a method for each.",
                        "Signatures#later(): This @Computed method must return its value at once, but returns Uni.",
                        "Signatures#later(): This @Computed method must take a module's state, a record of props or a StateReader, but takes (State).",
                        "Signatures#answering(): This @Reaction method must return void or its module's state, but returns int.",
                        "Signatures#answering(): This @Reaction method must take a module's state, State, StateReader or ActionContext, but takes (long).",
                        "Signatures#named(): This @Signal method must take a record of props, a module's state, State, StateReader or ActionContext, but takes (String).")
                .anyMatch(mistake -> mistake.contains("a.{props.b"));
    }

    record Cart(List<String> lines, long total) {}

    @CerebralModule(value = "cart", scope = Scope.SESSION)
    static class Shadows {
        @InitialState
        Cart initial() {
            return new Cart(List.of(), 0);
        }

        @InitialState
        Cart again() {
            return initial();
        }

        @Computed
        long total(StateReader read) {
            return 0;
        }

        @Reaction
        void saved() {}

        @Reaction
        void saved(StateReader read) {}

        @Migration(1)
        Map<String, Object> first(Map<String, Object> stored) {
            return stored;
        }

        @Migration(1)
        Map<String, Object> second(Map<String, Object> stored) {
            return stored;
        }

        @Catch(RuntimeException.class)
        Sequence any() {
            return sequence();
        }

        @Catch(IllegalStateException.class)
        Sequence narrower() {
            return sequence();
        }

        @Catch(Exception.class)
        Sequence wider() {
            return sequence();
        }
    }

    @CerebralModule("cart.lines.gifts")
    static class Gifts {}

    @Test
    void membersThatHideEachOther() throws IOException {
        assertThat(mistakesIn(Shadows.class, Gifts.class, Cart.class, IllegalStateException.class, Exception.class))
                .containsExactlyInAnyOrder(
                        "Shadows#again(): The module already has the @InitialState method initial(). Keep one.",
                        "Shadows#total(): The computed value would hide the component \"total\" of Cart. Rename one of them.",
                        "Shadows#second(): A migration needs a version of its own, from 1 up, but this one has 1.",
                        "Shadows#saved(): The module has two reactions of this name. Rename one of them.",
                        "Shadows#narrower(): This handler never runs, because any() catches IllegalStateException first. Declare it before that one, or remove it.",
                        "Gifts: The module \"cart.lines.gifts\" would hide the component \"lines\" of Cart. Rename one of them.");
    }

    @CerebralModule(scope = Scope.APPLICATION)
    static class Root {}

    @CerebralModule
    static class SecondRoot {}

    @CerebralModule(value = "admin.users", scope = Scope.SESSION)
    static class Child {}

    @CerebralModule("admin..roles")
    static class Gap {}

    @Test
    void placesAndScopes() throws IOException {
        assertThat(mistakesIn(Root.class, SecondRoot.class, Child.class, Gap.class))
                .containsExactlyInAnyOrder(
                        "Root: The root module's scope is always REQUEST. Give this module a name, as in @CerebralModule(value = \"name\", scope = APPLICATION).",
                        "SecondRoot: The root module is also declared by Root. Give one of them another name, as in @CerebralModule(\"name\").",
                        "Child: A child shares the scope of its top-level module, and that of \"admin\" is REQUEST. Declare SESSION on \"admin\", or move this module to the top level.",
                        "Gap: \"admin..roles\" is no place in the tree. Join names of letters, digits, \"_\" and \"-\" with dots, as in \"admin.users\".");
    }

    @CerebralModule("inner")
    class Inner {}

    @RequestScoped
    @CerebralModule("brief")
    static class Brief {}

    static class Stray {
        @Signal
        Sequence opened() {
            return sequence();
        }

        @CerebralModule("made")
        Sequence made() {
            return sequence();
        }
    }

    abstract static class UnusedBase {
        @Signal
        Sequence opened() {
            return sequence();
        }
    }

    @Test
    void whatCannotBeAModule() throws IOException {
        assertThat(mistakesIn(Inner.class, Brief.class, Stray.class, UnusedBase.class))
                .containsExactlyInAnyOrder(
                        "Inner: A module must be a concrete class, top-level or static. A base class needs no @CerebralModule.",
                        "Brief: One instance of a module serves every visitor. Remove its CDI scope, and say who shares its state with @CerebralModule(scope = ...).",
                        "Stray#opened(): @Signal works only in a module. Add @CerebralModule(\"name\") to Stray.",
                        "Stray#made(): A @CerebralModule method must return a ModuleDefinition, but this one returns Sequence.");
    }

    private static List<String> mistakesIn(Class<?>... classes) throws IOException {
        Index index = Index.of(classes);
        List<MistakeBuildItem> mistakes = new ArrayList<>();
        ModuleScanner scanner = new ModuleScanner(index, mistakes::add);
        new ShadowChecks(index, mistakes::add)
                .check(scanner.scan(index.getAnnotations(ApiNames.MODULE), target -> false));
        scanner.reportStrays(index);
        return mistakes.stream()
                .map(mistake -> mistake.toString().replace(ModuleMistakesTest.class.getName() + "$", ""))
                .toList();
    }
}
