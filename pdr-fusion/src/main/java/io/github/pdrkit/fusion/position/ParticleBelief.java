package io.github.pdrkit.fusion.position;

import java.util.Arrays;
import java.util.function.Consumer;
import io.github.pdrkit.core.Fix;
import io.github.pdrkit.fusion.venue.FloorPlan;
import java.util.stream.IntStream;
import java.util.List;
import io.github.pdrkit.core.internal.Maths;
import java.util.Optional;
import io.github.pdrkit.core.internal.RssiLikelihood;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.Stride;
import io.github.pdrkit.core.geometry.Vector3;
/** The filter for plans, beacons and unknown starts. It has many particles while it searches, and few once it has found. */
final class ParticleBelief implements Belief {
private static final int FEWEST = 1000;
private static final int MOST = 30_000;
/** Particles for each square metre of the cloud's variance. */
private static final double PARTICLES_PER_VARIANCE = 100;
/** Walls are soft, since plans are not exact: the depth in m that costs half a unit of log-likelihood, and the most a step can cost. */
private static final double WALL_SOFTNESS = 0.5;
private static final double WALL_COST = 4;
/** People keep clear of walls: the distance in m, and the cost of a step that touches one. */
private static final double CLEARANCE = 1;
private static final double CLOSENESS_COST = 0.1;
private static final double DEPTH_STEP = 0.05;
private static final int DEPTHS = 128;
/** How far the scale wanders per √m, as a share of its deviation. */
private static final double SCALE_WANDER = 0.08;
/** A stride's own noise, as a multiple of its length's deviation, along and across. */
private static final double ALONG_NOISE = 1;
private static final double ACROSS_NOISE = 1;
private static final double TURN_WANDER = 1;
private static final double TURN_SPREAD = 1;
private static final double OFFSET_DEVIATION = 4;
/** Errors that no particle carries, m²: the plan's own, and where in a step the walker is. */
private static final double UNMODELLED_VARIANCE = 1;

private final StrideErrors errors;
private final Dice dice;
private final Particles cloud = new Particles();
private final Ancestry ancestry = new Ancestry();
private final double[] wallOdds = IntStream.range(-DEPTHS / 2, DEPTHS / 2).mapToDouble(i -> Math.exp(-wallCost(i * DEPTH_STEP))).toArray();
private boolean turnDrawn;
private double offsetVariance;
private double wallFit = 1;

ParticleBelief(StrideErrors errors, long seed) { this.errors = errors; dice = new Dice(seed); }

private static double wallCost(double depth) { return Math.min(WALL_COST, Maths.square(Math.max(0, depth) / WALL_SOFTNESS) / 2 + CLOSENESS_COST * Maths.square(Maths.clamp(1 + depth / CLEARANCE, 0, 1))); }

@Override
public void placeAt(double x, double y, double deviation) {
renew(sizeFor(2 * deviation * deviation));
for (int i = 0; i < cloud.size(); i++) { cloud.x[i] = x + deviation * dice.normal(); cloud.y[i] = y + deviation * dice.normal(); }
}

/** Starts anywhere in the open part of a rectangle. */
void scatter(Vector3 from, Vector3 to, Optional<FloorPlan> plan) {
renew(MOST);
for (int i = 0; i < cloud.size(); i++) {
int tries = 0;
do {
cloud.x[i] = from.x() + dice.uniform() * (to.x() - from.x()); cloud.y[i] = from.y() + dice.uniform() * (to.y() - from.y());
} while (plan.isPresent() && plan.get().depthAt(cloud.x[i], cloud.y[i]) > 0 && ++tries < 50);
}
}

private void renew(int size) {
ancestry.finish(cloud);
cloud.select(new int[size]);
for (int i = 0; i < size; i++) { cloud.scale[i] = Math.exp(errors.scaleDeviation() * dice.normal()); cloud.turn[i] = 0; cloud.offset[i] = 0; }
turnDrawn = false; wallFit = 1;
offsetVariance = OFFSET_DEVIATION * OFFSET_DEVIATION;
}

private static int sizeFor(double variance) { return (int) Maths.clamp(PARTICLES_PER_VARIANCE * variance, FEWEST, MOST); }

@Override
public void move(Stride stride, Optional<FloorPlan> plan) {
resampleIfWorn();
boolean anyTurn = StrideErrors.lacksNorth(stride);
double spread = TURN_SPREAD * stride.directionDeviation();
double turnNoise = TURN_WANDER * stride.headingChangeDeviation();
if (!turnDrawn) {
if (anyTurn && cloud.size() < MOST / 3) { select(cloud.drawParents(MOST / 3, dice.uniform()));
}
Arrays.setAll(cloud.turn, i -> anyTurn ? 2 * Math.PI * dice.uniform() : spread * dice.normal());
turnDrawn = true;
}
// First-order Markov processes: each wanders by its noise, and keeps its deviation in the long run.
double turnKept = anyTurn ? 1 : Math.sqrt(Math.max(0, 1 - Maths.square(turnNoise / (spread + 1e-9))));
double scaleNoise = Math.min(1, SCALE_WANDER * Math.sqrt(stride.length()));
double scaleKept = Math.sqrt(1 - scaleNoise * scaleNoise);
FloorPlan walls = plan.orElse(null);
for (int i = 0; i < cloud.size(); i++) {
cloud.turn[i] = turnKept * cloud.turn[i] + turnNoise * dice.normal();
cloud.scale[i] = 1 + scaleKept * (cloud.scale[i] - 1) + scaleNoise * errors.scaleDeviation() * dice.normal();
double along = cloud.scale[i] * stride.length() + ALONG_NOISE * stride.lengthDeviation() * dice.normal();
double across = ACROSS_NOISE * stride.lengthDeviation() * dice.normal();
double east = Math.sin(stride.direction().radians() + cloud.turn[i]);
double north = Math.cos(stride.direction().radians() + cloud.turn[i]);
double x = cloud.x[i] + along * east + across * north;
double y = cloud.y[i] + along * north - across * east;
if (walls != null) { cloud.weight[i] *= wallOdds[Math.max(0, Math.min(DEPTHS - 1, (int) (walls.depthOfStep(cloud.x[i], cloud.y[i], x, y) / DEPTH_STEP + DEPTHS / 2.0 + 0.5)))];
}
cloud.x[i] = x; cloud.y[i] = y;
}
wallFit += (cloud.normalise() - wallFit) / 5;
}

@Override
public void shift(Vector3 displacement) {
for (int i = 0; i < cloud.size(); i++) { cloud.x[i] += displacement.x(); cloud.y[i] += displacement.y(); }
}

/** Whether nearly all particles have been walking through obstacles for several strides. */
boolean isWalledIn() { return wallFit < 0.1; }

@Override
public void widen(double variance) {
resampleIfWorn();
double deviation = Math.sqrt(variance);
if (sizeFor(2 * variance) > cloud.size()) { select(cloud.drawParents(sizeFor(2 * variance), dice.uniform()));
}
for (int i = 0; i < cloud.size(); i++) { cloud.x[i] += deviation * dice.normal(); cloud.y[i] += deviation * dice.normal(); }
}

@Override
public void weigh(Fix fix, Vector3 displacement) {
double[] x = new double[cloud.size()];
double[] y = new double[cloud.size()];
project(displacement, x, y);
// A fix much sharper than the cloud would leave few particles, so it is blurred to weigh them and then pulls them in.
Estimate before = cloud.estimate(x, y);
double variance = Maths.square(fix.deviation());
double blurred = Math.max(variance, (before.eastVariance() + before.northVariance()) / 8);
double kept = Math.sqrt(variance / blurred);
for (int i = 0; i < x.length; i++) {
cloud.weight[i] *= Math.exp(-(Maths.square(x[i] - fix.x()) + Maths.square(y[i] - fix.y())) / (2 * blurred)) + 1e-200;
cloud.x[i] += (1 - kept) * (fix.x() - x[i]); cloud.y[i] += (1 - kept) * (fix.y() - y[i]);
}
cloud.normalise();
}

/** Weighs readings that were taken at a dead-reckoned displacement from here. Each particle learns its own offset. */
void weigh(List<Hearing> hearings, Vector3 displacement, double floorHeight) {
double[] x = new double[cloud.size()];
double[] y = new double[cloud.size()];
double[] logs = new double[cloud.size()];
project(displacement, x, y);
Estimate centre = cloud.estimate(x, y);
for (Hearing heard : hearings) {
double variance = Maths.square(heard.signal().deviationAt(centre.x(), centre.y()));
double precision = 1 / Math.sqrt(variance + heard.worth() * offsetVariance);
double gain = heard.worth() * offsetVariance * precision * precision;
for (int i = 0; i < x.length; i++) {
double residual = heard.rssi() - heard.signal().rssiAt(x[i], y[i], floorHeight) - cloud.offset[i];
logs[i] += heard.worth() * RssiLikelihood.log(residual * precision);
cloud.offset[i] += gain * Maths.clamp(residual, -15, 15);
}
offsetVariance = Math.max(0.5, offsetVariance * (1 - gain));
}
for (int i = 0; i < x.length; i++) { cloud.weight[i] *= Math.exp(logs[i]);
}
cloud.normalise();
}

private void project(Vector3 displacement, double[] x, double[] y) {
boolean far = displacement.horizontalNorm() > 0.01;
for (int i = 0; i < x.length; i++) {
double cosine = far ? cloud.scale[i] * Math.cos(cloud.turn[i]) : 0;
double sine = far ? cloud.scale[i] * Math.sin(cloud.turn[i]) : 0;
x[i] = cloud.x[i] + cosine * displacement.x() + sine * displacement.y();
y[i] = cloud.y[i] + cosine * displacement.y() - sine * displacement.x();
}
}

private void resampleIfWorn() {
if (cloud.effectiveSize() >= cloud.size() / 2.0) { return;
}
Estimate now = cloud.estimate(cloud.x, cloud.y);
select(cloud.drawParents(Math.max(cloud.size() / 2, sizeFor(now.eastVariance() + now.northVariance())), dice.uniform()));
}

private void select(int[] parents) { cloud.select(parents); ancestry.select(parents); }

@Override
public Estimate estimate() { return cloud.estimate(cloud.x, cloud.y).widened(UNMODELLED_VARIANCE); }

@Override
public void mark(Consumer<Estimate> listener) { ancestry.mark(cloud, estimate -> listener.accept(estimate.widened(UNMODELLED_VARIANCE))); }

@Override
public void finish() { ancestry.finish(cloud); }

@Override
public void syncState(StateArchive archive) {
archive.syncPart(dice);
archive.syncPart(cloud);
turnDrawn = archive.sync(turnDrawn);
offsetVariance = archive.sync(offsetVariance);
wallFit = archive.sync(wallFit);

}
}
