package io.github.pdrkit.fusion.venue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * How deep each cell of a plan lies in an obstacle; negative in the open. A query costs the same however many polygons
 * there are.
 */
final class DepthRaster {
    private static final double FINEST_CELL = 0.2;
    private static final double MOST_CELLS = 2e6;
    private static final double METRES_PER_UNIT = 0.05;
    private static final double MARGIN = 3;
    /** A wall thinner than this, in m, has no depth to speak of, and so is given this much. */
    private static final double THIN = 0.6;

    private static final double THIN_DEPTH = 1.5;
    private static final byte OPEN = -Byte.MAX_VALUE;
    private static final byte BLOCKED = Byte.MAX_VALUE;

    private final double left;
    private final double bottom;
    private final double cell;
    private final double cellsPerMetre;
    private final int columns;
    private final int rows;
    private final byte[] depths;
    private final byte outside;

    DepthRaster(Envelope bounds, List<Geometry> outlines, List<Geometry> obstacles) {
        double width = bounds.getWidth() + 2 * MARGIN;
        double height = bounds.getHeight() + 2 * MARGIN;
        left = bounds.getMinX() - MARGIN;
        bottom = bounds.getMinY() - MARGIN;
        cell = Math.max(FINEST_CELL, Math.sqrt(width * height / MOST_CELLS));
        cellsPerMetre = 1 / cell;
        columns = 1 + (int) (width / cell);
        rows = 1 + (int) (height / cell);
        depths = new byte[columns * rows];
        outside = outlines.isEmpty() ? OPEN : BLOCKED;
        Arrays.fill(depths, outside);
        outlines.forEach(shape -> fill(shape, OPEN));
        obstacles.forEach(shape -> fill(shape, BLOCKED));
        obstacles.stream().filter(DepthRaster::isThin).forEach(shape -> trace(shape, BLOCKED));
        sweep(1);
        sweep(-1);
        obstacles.stream()
                .filter(DepthRaster::isThin)
                .forEach(shape -> trace(shape, (byte) (THIN_DEPTH / METRES_PER_UNIT)));
    }

    private static boolean isThin(Geometry shape) {
        double width = 2 * shape.getArea() / shape.getLength();
        return width < THIN && shape.getLength() > 12 * width; // a pillar is no wall
    }

    /** Visits the edges in units of cells. */
    private void forEachEdge(Geometry shape, BiConsumer<Coordinate, Coordinate> visit) {
        Geometry rings = shape.isEmpty() ? shape : shape.getBoundary();
        UnaryOperator<Coordinate> inCells = point -> new Coordinate((point.x - left) / cell, (point.y - bottom) / cell);
        for (int ring = 0; ring < rings.getNumGeometries(); ring++) {
            Coordinate[] points = rings.getGeometryN(ring).getCoordinates();
            for (int i = 1; i < points.length; i++) {
                visit.accept(inCells.apply(points[i - 1]), inCells.apply(points[i]));
            }
        }
    }

    /** Even-odd scan lines through the cells' centres: each crossing flips all that lies to its right. */
    private void fill(Geometry shape, byte value) {
        BitSet flips = new BitSet();
        int firstRow = shape.isEmpty() ? 0 : (int) ((shape.getEnvelopeInternal().getMinY() - bottom) / cell);
        forEachEdge(shape, (a, b) -> {
            for (int row = (int) Math.ceil(Math.min(a.y, b.y) - 0.5); row + 0.5 < Math.max(a.y, b.y); row++) {
                flips.flip((row - firstRow) * columns
                        + (int) Math.ceil(a.x + (row + 0.5 - a.y) * (b.x - a.x) / (b.y - a.y) - 0.5));
            }
        });
        for (int from = flips.nextSetBit(0); from >= 0; ) {
            int to = flips.nextSetBit(from + 1);
            Arrays.fill(depths, firstRow * columns + from, firstRow * columns + to, value);
            from = flips.nextSetBit(to + 1);
        }
    }

    /** Two cells wide, so that no step slips between two of them. */
    private void trace(Geometry shape, byte value) {
        forEachEdge(shape, (a, b) -> {
            int count = 1 + (int) (2 * a.distance(b));
            for (int i = 0; i <= count; i++) {
                int row = (int) Math.max(0, a.y + (b.y - a.y) * i / count - 0.5);
                int at = row * columns + (int) Math.max(0, a.x + (b.x - a.x) * i / count - 0.5);
                for (int corner : new int[] {0, 1, columns, columns + 1}) {
                    depths[Math.min(depths.length - 1, at + corner)] = value;
                }
            }
        });
    }

    /** One pass of a chamfer distance transform, for both sides of the walls at once. */
    private void sweep(int way) {
        int straight = (int) Math.round(cell / METRES_PER_UNIT);
        int diagonal = (int) Math.round(Math.sqrt(2) * cell / METRES_PER_UNIT);
        for (int i = way > 0 ? columns + 1 : depths.length - columns - 2; i >= 0 && i < depths.length; i += way) {
            relax(i, i - way, straight);
            relax(i, i - way * columns, straight);
            relax(i, i - way * (columns + 1), diagonal);
            relax(i, i - way * (columns - 1), diagonal);
        }
    }

    private void relax(int at, int neighbour, int distance) {
        int sign = depths[at] > 0 ? 1 : -1;
        int through = sign * depths[neighbour] > 0 ? sign * depths[neighbour] + distance : distance / 2;
        if (through < sign * depths[at]) {
            depths[at] = (byte) (sign * through);
        }
    }

    double cell() {
        return cell;
    }

    double depthAt(double x, double y) {
        double column = (x - left) * cellsPerMetre;
        double row = (y - bottom) * cellsPerMetre;
        return METRES_PER_UNIT
                * (column >= 0 && row >= 0 && column < columns && row < rows
                        ? depths[((int) row) * columns + (int) column]
                        : outside);
    }
}
