package io.github.pdrkit.fusion.direction;

import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/**
 * The walking direction that the accelerations show, relative to a frame that turns with the device. The trunk is
 * fastest where it is lowest, so the horizontal acceleration that goes with falling points forwards. An arm's swing
 * gives the same axis more sharply, but not its sign.
 */
final class GaitAxis implements Stateful {
    /** The share that each step keeps of the ones before. */
    private static final double MEMORY = 0.98;

    /** What the direction so far counts for in each step after the first few, so that noise cannot flip it. */
    private static final double LOYALTY = 0.2;

    private double surgeRight;
    private double surgeAhead;
    private double swingSine;
    private double swingCosine;
    private double steps;
    private double liftRight;
    private double liftAhead;

    void clear() {
        surgeRight = 0;
        surgeAhead = 0;
        swingSine = 0;
        swingCosine = 0;
        liftRight = 0;
        liftAhead = 0;
        steps = 0;
    }

    /** Takes the frames of one stride, during which the frame had this heading in radians. */
    void add(AttitudeHistory history, long first, int count, double frameHeading) {
        MutableVector force = new MutableVector();
        MutableVector mean = new MutableVector();
        MutableVector velocity = new MutableVector();
        MutableVector surge = new MutableVector();
        MutableVector velocitySum = new MutableVector();
        for (int i = 0; i < count; i++) {
            mean.addScaled(history.force(first + i, force), 1.0 / count);
        }
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int i = 0; i < count; i++) {
            history.force(first + i, force).subtract(mean);

            velocitySum.addScaled(velocity.addScaled(force, 1), 1);
            xx += velocity.x() * velocity.x();
            yy += velocity.y() * velocity.y();
            xy += velocity.x() * velocity.y();
        }
        xx -= Maths.square(velocitySum.x()) / count;
        yy -= Maths.square(velocitySum.y()) / count;
        xy -= velocitySum.x() * velocitySum.y() / count;
        // Adding the two steps cancels whatever alternates between them: the sway, and a limb's swing.
        double falling = 0;
        MutableVector lift = new MutableVector();
        for (int i = 0; i < count / 2; i++) {
            history.force(first + i, force)
                    .addScaled(history.force(first + i + count / 2, velocity), 1)
                    .addScaled(mean, -2);
            surge.addScaled(force, falling - force.z() / 2);
            falling -= force.z();
            history.force(first + i, force).subtract(velocity);
            lift.addScaled(force, force.z());
        }
        double surgeAngle = Math.atan2(surge.x(), surge.y()) - frameHeading;
        double swingAngle = Math.atan2(2 * xy, yy - xx) - 2 * frameHeading;
        double flatness = Maths.length(2 * xy, yy - xx) / (xx + yy + 1e-9);
        surgeRight = MEMORY * surgeRight + Math.sin(surgeAngle);
        surgeAhead = MEMORY * surgeAhead + Math.cos(surgeAngle);
        swingSine = MEMORY * swingSine + flatness * Math.sin(swingAngle);
        swingCosine = MEMORY * swingCosine + flatness * Math.cos(swingAngle);
        steps = MEMORY * steps + 1;
        double liftAngle = Math.atan2(lift.x(), lift.y()) - frameHeading;
        liftRight = MEMORY * liftRight + Math.sin(liftAngle);
        liftAhead = MEMORY * liftAhead + Math.cos(liftAngle);
    }

    /** Radians clockwise from the frame's heading, by the trunk's surge. */
    double surge() {
        return Math.atan2(surgeRight, surgeAhead);
    }

    /** The same by an arm's swing. The elbow bends forwards, so the hand is higher at the front end of the axis. */
    double swing(double soFar) {
        double loyalty = LOYALTY * Math.max(0, steps - 5);
        double hint = Math.atan2(
                liftRight + surgeRight + loyalty * Math.sin(soFar), liftAhead + surgeAhead + loyalty * Math.cos(soFar));
        return hint + Maths.wrap(Math.atan2(swingSine, swingCosine) - 2 * hint) / 2;
    }

    /** In rad²: a walker's own asymmetry, and the scatter of the steps seen. */
    double variance() {
        double agreement = Math.max(0.05, Maths.length(surgeRight, surgeAhead) / (steps + 1e-9));
        return 0.3 * 0.3 + (1.3 - agreement * agreement) / (agreement * agreement * (steps + 1e-9));
    }

    @Override
    public void syncState(StateArchive archive) {
        surgeRight = archive.sync(surgeRight);
        surgeAhead = archive.sync(surgeAhead);
        swingSine = archive.sync(swingSine);
        swingCosine = archive.sync(swingCosine);
        steps = archive.sync(steps);
        liftRight = archive.sync(liftRight);
        liftAhead = archive.sync(liftAhead);
    }
}
