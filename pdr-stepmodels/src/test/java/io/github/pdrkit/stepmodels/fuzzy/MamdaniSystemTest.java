package io.github.pdrkit.stepmodels.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MamdaniSystemTest {
    private static final FuzzyVariable INPUT = new FuzzyVariable(
            "x", 0, 10, List.of(new FuzzySet("low", 0, 0, 1, 4), FuzzySet.triangle("high", 6, 10, 10)));
    private static final FuzzyVariable OUTPUT = FuzzyVariable.ofTriangles("y", 0, 2, "a", "b", "c");

    @Property(seed = "7", tries = 200)
    void theCentroidEqualsDenseIntegration(@ForAll long seed) {
        Random random = new Random(seed);
        List<FuzzySet> sets = IntStream.range(0, 5)
                .mapToObj(i -> {
                    double[] c = random.doubles(4, 0, 10).sorted().toArray();
                    return new FuzzySet("s" + i, c[0] - 1, c[1], c[2], c[3] + 1);
                })
                .toList();
        FuzzyVariable variable = new FuzzyVariable("v", 0, 10, sets);
        MamdaniSystem.Builder builder = MamdaniSystem.builder(variable, variable);
        sets.forEach(set -> builder.rule("s" + random.nextInt(5), set.name()));
        double input = sets.get(0).b() - 0.3;
        double area = 0;
        double moment = 0;
        double[] levels = builder.build().activations(input);
        for (double x = 0.0005; x < 10; x += 0.001) {
            double height = 0;
            for (int i = 0; i < 5; i++) {
                height = Math.max(height, Math.min(levels[i], sets.get(i).membership(x)));
            }
            area += height;
            moment += height * x;
        }
        assertThat(builder.build().infer(input).orElseThrow()).isCloseTo(moment / area, within(1e-4));
    }

    @Test
    void outsideTheDomainCountsAsItsEndAndNoRuleGivesNothing() {
        MamdaniSystem system = MamdaniSystem.builder(OUTPUT, INPUT)
                .rule("b", "low")
                .rule("c", "high")
                .build();
        assertThat(system.infer(-50).orElseThrow()).isCloseTo(1, within(1e-12));
        assertThat(system.infer(5)).isEmpty();
        assertThat(system.activations(2.5)).containsExactly(0, 0.5, 0);
    }

    @Test
    void wrongRulesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MamdaniSystem.builder(OUTPUT, INPUT).rule("a", "medium"))
                .withMessage("x has no set called medium");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        MamdaniSystem.builder(OUTPUT, INPUT).rule("a", "low").rule("b", "low"))
                .withMessageContaining("already");
    }
}
