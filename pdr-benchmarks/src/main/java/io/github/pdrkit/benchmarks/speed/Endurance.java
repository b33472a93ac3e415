package io.github.pdrkit.benchmarks.speed;

import io.github.pdrkit.core.Navigator;
import io.github.pdrkit.core.SensorSink;
import io.github.pdrkit.core.Start;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.internal.Text;
import io.github.pdrkit.core.simulation.SimulatedWalk;
import io.github.pdrkit.core.step.Placement;
import io.github.pdrkit.fusion.venue.Venue;
import io.github.pdrkit.io.CsvOutput;
import io.github.pdrkit.io.OutputFile;
import io.github.pdrkit.io.Recording;
import io.github.pdrkit.io.TrackWriter;
import io.github.pdrkit.sdk.NavigatorBuilder;
import io.github.pdrkit.sdk.Pdr;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Long runs that JMH does not suit. Each prints its rows of the speed table. Argument: day, crowd or scaling. */
public final class Endurance {
    private static final int CROWD = 1000;

    private Endurance() {}

    /** Runs one. */
    public static void main(String[] args) throws IOException {
        switch (args[0]) {
            case "day" -> {
                day("foot", Pdr.foot(), Loop.foot(), 200);
                day("phone", Pdr.phone(), Loop.phone(50), 50);
                day(
                        "phone on a mall's plan",
                        Pdr.phone()
                                .venue(Venue.UNKNOWN.withPlan(Mall.plan(3)).withRadio(Mall.beacons(150)))
                                .start(Start.UNKNOWN.at(0, 0)),
                        Loop.phone(50),
                        50);
            }
            case "crowd" -> crowd();
            default -> scaling();
        }
    }

    private static long usedBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static void day(String name, NavigatorBuilder<?, ?> builder, Loop loop, int rateHz) {
        List<Status> trouble = new ArrayList<>();
        double[] metres = new double[1];
        Navigator navigator = builder.onStride(stride -> metres[0] += stride.length())
                .onStatus(status -> {
                    if (status.kind().isTrouble() && trouble.size() < 1000) {
                        trouble.add(status);
                    }
                })
                .build();
        long[] bytes = new long[24];
        double[] hourly = new double[24];
        for (int hour = 0; hour < 24; hour++) {
            metres[0] = 0;
            for (int i = 0; i < 3600 * rateHz; i++) {
                loop.sendNext(navigator);
            }
            hourly[hour] = metres[0];
            bytes[hour] = hour % 23 == 0 ? usedBytes() : 0;
        }
        SpeedTable.row(
                "24 hours, " + name,
                Text.format(
                        "heap of %d MB; %.1f MB in use after 1 h and %.1f MB after 24 h; the last hour's distance is %.4f of the first's; %d warnings",
                        Math.round(Runtime.getRuntime().maxMemory() / 1048576.0),
                        bytes[0] / 1e6,
                        bytes[23] / 1e6,
                        hourly[23] / hourly[0],
                        trouble.size()));
    }

    private static void crowd() {
        Venue venue = Venue.UNKNOWN.withPlan(Mall.plan(3)).withRadio(Mall.beacons(150));
        long before = usedBytes();
        List<Navigator> crowd = Stream.<Navigator>generate(
                        Pdr.phone().venue(venue).start(Start.UNKNOWN.at(0, 0)).onStatus(status -> {})::build)
                .limit(CROWD)
                .toList();
        long[] readings = new long[1];
        SimulatedWalk walk = SimulatedWalk.phone(Loop.lap(), Placement.HAND);
        long start = System.nanoTime();
        walk.replay(
                new SensorSink() {
                    @Override
                    public void onAccelerometer(long time, double x, double y, double z) {
                        crowd.forEach(each -> each.onAccelerometer(time, x, y, z));
                    }

                    @Override
                    public void onGyroscope(long time, double x, double y, double z) {
                        crowd.forEach(each -> each.onGyroscope(time, x, y, z));
                    }

                    @Override
                    public void onMagnetometer(long time, double x, double y, double z) {
                        crowd.forEach(each -> each.onMagnetometer(time, x, y, z));
                    }

                    @Override
                    public void onBeacon(long time, String beacon, double rssi) {
                        readings[0]++;
                        crowd.forEach(each -> each.onBeacon(time, beacon, rssi));
                    }
                },
                venue.radio());
        double seconds = walk.route().durationSeconds();
        double speed = seconds / Units.seconds(System.nanoTime() - start);
        SpeedTable.row(
                "1,000 phones at 50 Hz in one venue, on one thread",
                Text.format(
                        "%.1f × real time, with %.0f beacon readings a second each; %d kB each",
                        speed, readings[0] / seconds, (usedBytes() - before) / crowd.size() / 1000));
    }

    private static void scaling() throws IOException {
        Path file = Files.createTempFile("walk", ".csv");
        try {
            double[] tracking = new double[2];
            for (int size = 0; size < 2; size++) {
                int rows = size == 0 ? 100_000 : 1_000_000;
                OutputFile.write(file, text -> {
                    CsvOutput csv = new CsvOutput(text, "t,ax,ay,az,gx,gy,gz,mx,my,mz");
                    Loop loop = Loop.phone(50);
                    Stream.generate(loop::next)
                            .limit(rows)
                            .forEach(sample -> csv.time(sample.timeNanos())
                                    .vector(sample.acceleration(), 4)
                                    .vector(sample.angularRate(), 5)
                                    .vector(sample.magneticField(), 2)
                                    .endRow());
                });
                tracking[size] = fastest(() -> Recording.open(file)
                        .replay(Pdr.phone()
                                .onPose(TrackWriter.csv(Writer.nullWriter()))
                                .build()));
            }
            SpeedTable.row(
                    "Tracking a phone's CSV file",
                    Text.format(
                            "%.2f × reading and parsing it; a million rows in %.1f s",
                            tracking[1] / fastest(() -> Recording.open(file).replay(new SensorSink() {})),
                            tracking[1]));
            SpeedTable.row("Ten times the rows", Text.format("%.1f × the time", tracking[1] / tracking[0]));
        } finally {
            Files.delete(file);
        }
        SpeedTable.row(
                "Ten times the beacons, all heard as often",
                Text.format("%.1f × the time", withBeacons(1500) / withBeacons(150)));
    }

    private static double withBeacons(int count) {
        Venue venue = Venue.UNKNOWN.withRadio(Mall.beacons(count));
        return fastest(() -> SimulatedWalk.phone(Loop.lap(), Placement.HAND)
                .replay(Pdr.phone().venue(venue).start(Start.UNKNOWN.at(0, 0)).build(), venue.radio()));
    }

    private static double fastest(Runnable job) {
        return IntStream.range(0, 6)
                .mapToDouble(run -> {
                    long start = System.nanoTime();
                    job.run();
                    return Units.seconds(System.nanoTime() - start);
                })
                .min()
                .orElseThrow();
    }
}
