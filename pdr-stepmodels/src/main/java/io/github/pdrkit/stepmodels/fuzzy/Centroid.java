package io.github.pdrkit.stepmodels.fuzzy;

import java.util.Arrays;
import java.util.OptionalDouble;

/** The exact centre of gravity of the union of clipped trapezoids, which is piecewise linear. */
final class Centroid {
    private final double[] slopes;
    private final double[] offsets;
    private int lines;
    private double area;
    private double moment;

    private Centroid(int sets) {
        slopes = new double[sets];
        offsets = new double[sets];
    }

    static OptionalDouble of(FuzzyVariable output, double[] levels) {
        double[] corners = new double[4 * levels.length];
        int count = 0;
        for (int i = 0; i < levels.length; i++) {
            FuzzySet set = output.sets().get(i);
            if (levels[i] > 0) {
                corners[count++] = set.a();
                corners[count++] = set.a() + levels[i] * (set.b() - set.a());
                corners[count++] = set.d() - levels[i] * (set.d() - set.c());
                corners[count++] = set.d();
            }
        }
        Arrays.sort(corners, 0, count);
        Centroid sum = new Centroid(levels.length);
        for (int i = 1; i < count; i++) {
            double from = Math.max(corners[i - 1], output.low());
            double to = Math.min(corners[i], output.high());
            if (from < to) {
                sum.takeLinesAt((from + to) / 2, output, levels);
                sum.addEnvelope(from, to);
            }
        }
        return sum.area > 0 ? OptionalDouble.of(sum.moment / sum.area) : OptionalDouble.empty();
    }

    /** Between two corners every set is one straight line. */
    private void takeLinesAt(double x, FuzzyVariable output, double[] levels) {
        lines = 0;
        for (int i = 0; i < levels.length; i++) {
            double membership = levels[i] > 0 ? output.sets().get(i).membership(x) : 0;
            if (membership > 0) {
                FuzzySet set = output.sets().get(i);
                slopes[lines] =
                        membership >= levels[i] ? 0 : x < set.b() ? 1 / (set.b() - set.a()) : -1 / (set.d() - set.c());
                offsets[lines] = Math.min(membership, levels[i]) - slopes[lines] * x;
                lines++;
            }
        }
    }

    /** Follows the top line, and changes to a steeper one wherever it is overtaken. */
    private void addEnvelope(double start, double end) {
        int top = 0;
        for (int i = 1; i < lines; i++) {
            if (height(i, start) > height(top, start)) {
                top = i;
            }
        }
        for (double from = start; lines > 0 && from < end; ) {
            double to = end;
            int next = top;
            for (int i = 0; i < lines; i++) {
                double crossing = slopes[i] > slopes[top]
                        ? Math.max(from, (offsets[top] - offsets[i]) / (slopes[i] - slopes[top]))
                        : end;
                if (crossing < to) {
                    to = crossing;
                    next = i;
                }
            }
            double left = height(top, from);
            double right = height(top, to);
            area += (to - from) * (left + right) / 2;
            moment += (to - from) * (from * (2 * left + right) + to * (left + 2 * right)) / 6;
            from = to;
            top = next;
        }
    }

    private double height(int line, double x) {
        return offsets[line] + slopes[line] * x;
    }
}
