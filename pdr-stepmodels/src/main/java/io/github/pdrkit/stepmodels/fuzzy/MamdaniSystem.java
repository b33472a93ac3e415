package io.github.pdrkit.stepmodels.fuzzy;

import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.internal.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A rule base with max-min inference and an exact centre of gravity. Immutable and thread-safe.
 *
 * <pre>{@code
 * MamdaniSystem system = MamdaniSystem.builder(length, cadence, vigour)
 *         .rule("short", "slow", "soft") // length is short if cadence is slow and vigour is soft
 *         .rule("long", "fast", MamdaniSystem.ANY)
 *         .build();
 * double metres = system.infer(1.8, 3.2).orElse(0.7);
 * }</pre>
 */
public final class MamdaniSystem {
    /** In a rule, stands for an input that does not matter. */
    public static final String ANY = "*";

    private final FuzzyVariable output;
    private final List<FuzzyVariable> inputs;
    /** For each rule its output set, then a slot in the memberships for each input. The last slot is always 1. */
    private final int[] rules;

    private final int slots;

    private MamdaniSystem(Builder builder) {
        output = builder.output;
        inputs = builder.inputs;
        slots = inputs.stream().mapToInt(input -> input.sets().size()).sum() + 1;
        rules = builder.rules.entrySet().stream()
                .flatMapToInt(rule -> IntStream.concat(
                        IntStream.of(rule.getValue()),
                        rule.getKey().stream().mapToInt(slot -> slot < 0 ? slots - 1 : slot)))
                .toArray();
    }

    /** Starts a rule base with one output and one or more inputs. */
    public static Builder builder(FuzzyVariable output, FuzzyVariable... inputs) {
        return new Builder(output, List.of(inputs));
    }

    /** The output for one finite value of each input, in their order; empty if no rule fires. */
    public OptionalDouble infer(double... values) {
        return Centroid.of(output, activations(values));
    }

    /** The level, 0 to 1, at which the rules clip each of the output's sets, in their order. */
    public double[] activations(double... values) {
        Require.that(values.length == inputs.size(), "give one value for each input");
        double[] memberships = new double[slots];
        int slot = 0;
        for (int i = 0; i < values.length; i++) {
            FuzzyVariable input = inputs.get(i);
            double value = Maths.clamp(Require.finite(input.name(), values[i]), input.low(), input.high());
            for (int set = 0; set < input.sets().size(); set++) {
                memberships[slot++] = input.sets().get(set).membership(value);
            }
        }
        memberships[slot] = 1;
        double[] levels = new double[output.sets().size()];
        for (int rule = 0; rule < rules.length; rule += values.length + 1) {
            double strength = memberships[rules[rule + 1]];
            for (int i = 2; i <= values.length && strength > 0; i++) {
                strength = Math.min(strength, memberships[rules[rule + i]]);
            }
            if (strength > levels[rules[rule]]) {
                levels[rules[rule]] = strength;
            }
        }
        return levels;
    }

    /** Collects rules, and refuses a wrong one at once. */
    public static final class Builder {
        private final FuzzyVariable output;
        private final List<FuzzyVariable> inputs;
        private final Map<List<Integer>, Integer> rules = new LinkedHashMap<>();

        private Builder(FuzzyVariable output, List<FuzzyVariable> inputs) {
            Require.that(!inputs.isEmpty(), "a rule base needs an input");
            this.output = output;
            this.inputs = inputs;
        }

        /**
         * The output is in one set if each input is in the set named for it. No two rules may have the same conditions.
         */
        public Builder rule(String outputSet, String... inputSets) {
            Require.that(
                    inputSets.length == inputs.size(),
                    "a rule needs one set for each of the " + inputs.size() + " inputs");
            List<Integer> conditions = new ArrayList<>();
            int first = 0;
            for (int i = 0; i < inputSets.length; i++) {
                conditions.add(
                        inputSets[i].equals(ANY) ? -1 : first + inputs.get(i).indexOf(inputSets[i]));
                first += inputs.get(i).sets().size();
            }
            Require.that(
                    rules.putIfAbsent(conditions, output.indexOf(outputSet)) == null,
                    "there is already a rule for " + String.join(" and ", inputSets));
            return this;
        }

        /**
         * All the rules of two inputs: a row for each set of the first, with an output set for each set of the second,
         * separated by spaces.
         */
        public Builder table(String... rows) {
            Require.that(
                    inputs.size() == 2 && rows.length == inputs.get(0).sets().size(),
                    "a table needs two inputs, and a row for each set of the first");
            for (int row = 0; row < rows.length; row++) {
                String[] cells = rows[row].trim().split("\\s+", -1);
                Require.that(
                        cells.length == inputs.get(1).sets().size(),
                        "row " + (row + 1) + " needs a cell for each set of "
                                + inputs.get(1).name());
                for (int cell = 0; cell < cells.length; cell++) {
                    rule(
                            cells[cell],
                            inputs.get(0).sets().get(row).name(),
                            inputs.get(1).sets().get(cell).name());
                }
            }
            return this;
        }

        /** The rule base, which needs at least one rule. */
        public MamdaniSystem build() {
            Require.that(!rules.isEmpty(), "a rule base needs a rule");
            return new MamdaniSystem(this);
        }
    }
}
