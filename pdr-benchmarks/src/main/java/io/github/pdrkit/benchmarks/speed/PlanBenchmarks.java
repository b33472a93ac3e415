package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.core.Start;
import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.fusion.position.PositionFilter;
import io.github.pdrkit.fusion.venue.FloorPlan;
import io.github.pdrkit.fusion.venue.Venue;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One step of 1,000 particles against a plan. */
@State(Scope.Thread)
public class PlanBenchmarks {
    private static final int PARTICLES = 1000;

    private final FloorPlan plan = Mall.plan(3);
    private final PositionFilter filter = filter(plan);
    private final PositionFilter crowded = filter(Mall.plan(30));
    private final GeometryFactory factory = new GeometryFactory();
    private final List<Geometry> shops = plan.obstacles().stream()
            .map(shop -> factory.toGeometry(new Envelope(
                    shop.rings().get(0).get(0).x(),
                    shop.rings().get(0).get(2).x(),
                    shop.rings().get(0).get(0).y(),
                    shop.rings().get(0).get(2).y())))
            .toList();
    private final Random random = new Random(1);
    private long steps;

    private static PositionFilter filter(FloorPlan plan) {
        return PositionFilter.builder()
                .venue(Venue.UNKNOWN.withPlan(plan))
                .start(Start.UNKNOWN.at(0, -10))
                .onStatus(status -> {})
                .build();
    }

    /** Round and round one block. */
    private void step(PositionFilter target) {
        long side = steps++ / 28;
        target.onStride(new Stride(
                steps * 500_000_000L, 20.0 / 28, Heading.ofDegrees(90.0 * (side % 4)), 0, 0, 0, 0.07, 0.15, 0.015, 0));
    }

    /** The whole step: noise, walls, resampling and the pose. */
    @Benchmark
    public void planStep() {
        step(filter);
    }

    /** The same with ten times the obstacles. */
    @Benchmark
    public void planStepCrowded() {
        step(crowded);
    }

    /** Only asking unprepared JTS whether each particle is in a shop. */
    @Benchmark
    public int planStepJts() {
        int inside = 0;
        for (int i = 0; i < PARTICLES; i++) {
            Geometry point = factory.createPoint(new Coordinate(random.nextGaussian(), 3 * random.nextGaussian()));
            for (Geometry shop : shops) {
                inside += shop.contains(point) ? 1 : 0;
            }
        }
        return inside;
    }
}
