package io.github.pdrkit.stepmodels.fuzzy;

import io.github.pdrkit.core.internal.Require;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A named quantity with its sets. An input outside the domain counts as the nearest end; an output's sets are cut off
 * at the ends.
 *
 * @param name what messages call it
 * @param low the domain's lower end
 * @param high the domain's upper end
 * @param sets at least one, with different names, each reaching into the domain
 */
public record FuzzyVariable(String name, double low, double high, List<FuzzySet> sets) {
    /** Checks the domain and the sets. */
    public FuzzyVariable {
        sets = List.copyOf(sets);
        Require.that(
                low < high && Double.isFinite(high - low),
                "the domain of " + name + " must be finite and run from low to high");
        Require.that(
                !sets.isEmpty() && sets.stream().map(FuzzySet::name).distinct().count() == sets.size(),
                name + " needs sets with different names");
        for (FuzzySet set : sets) {
            Require.that(set.a() < high && set.d() > low, "set " + set.name() + " lies outside the domain of " + name);
        }
    }

    /** Two or more triangles that peak at even spaces from end to end, each reaching its neighbours' peaks. */
    public static FuzzyVariable ofTriangles(String name, double low, double high, String... setNames) {
        Require.that(
                setNames.length >= 2 && low < high, name + " needs two or more sets and a domain from low to high");
        double space = (high - low) / (setNames.length - 1);
        return new FuzzyVariable(
                name,
                low,
                high,
                IntStream.range(0, setNames.length)
                        .mapToObj(i -> FuzzySet.triangle(
                                setNames[i], low + (i - 1) * space, low + i * space, low + (i + 1) * space))
                        .collect(Collectors.toList()));
    }

    int indexOf(String setName) {
        return IntStream.range(0, sets.size())
                .filter(i -> sets.get(i).name().equals(setName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " has no set called " + setName));
    }
}
