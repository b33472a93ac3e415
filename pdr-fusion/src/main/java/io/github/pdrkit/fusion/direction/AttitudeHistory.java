package io.github.pdrkit.fusion.direction;

import io.github.pdrkit.core.ImuSample;
import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.ReadableRotation;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.internal.Maths;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.step.Step;

/** The last ten seconds of attitude and world acceleration at 25 Hz, for steps that are confirmed late. */
final class AttitudeHistory implements Stateful {
    static final double FRAME_SECONDS = 0.04;
    private static final long FRAME_NANOS = Units.nanos(FRAME_SECONDS);
    private static final int FRAMES = 256;
    private static final int WIDTH = 7;

    /** A quaternion and a specific force for each frame. */
    private final double[] frames = new double[FRAMES * WIDTH];

    private final MutableVector force = new MutableVector();
    private long end;
    private long dueNanos = Long.MIN_VALUE;
    private int filled;
    private int samples;

    void add(ImuSample sample, ReadableRotation attitude) {
        force.addScaled(sample.acceleration(), 1);
        samples++;
        if (sample.timeNanos() < dueNanos) {
            return;
        }
        long frame = frameAt(sample.timeNanos());
        force.scale(1.0 / samples).rotate(attitude);
        for (long each = filled == 0 ? frame : Math.max(end, frame - FRAMES + 1); each <= frame; each++) {
            int at = (int) (each & (FRAMES - 1)) * WIDTH;
            frames[at] = attitude.w();
            frames[at + 1] = attitude.x();
            frames[at + 2] = attitude.y();
            frames[at + 3] = attitude.z();
            frames[at + 4] = force.x();
            frames[at + 5] = force.y();
            frames[at + 6] = force.z();
            filled = Math.min(FRAMES, filled + 1);
        }
        end = frame + 1;
        dueNanos = end * FRAME_NANOS;
        force.set(0, 0, 0);
        samples = 0;
    }

    static long frameAt(long timeNanos) {
        return Math.floorDiv(timeNanos, FRAME_NANOS);
    }

    static int framesIn(double seconds) {
        return (int) Maths.clamp(Math.rint(seconds / FRAME_SECONDS), 1, FRAMES / 2.0);
    }

    /** The first frame of a span that is as near to the wanted one as the history allows. */
    long fitted(long first, int count) {
        return Math.min(Math.max(first, end - filled), end - count);
    }

    private int slot(long frame) {
        return (int) (Math.max(end - filled, Math.min(frame, end - 1)) & (FRAMES - 1)) * WIDTH;
    }

    MutableVector force(long frame, MutableVector into) {
        int at = slot(frame);
        return into.set(frames[at + 4], frames[at + 5], frames[at + 6]);
    }

    Rotation meanAttitude(long first, int count) {
        double w = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (long frame = first; frame < first + count; frame++) {
            int at = slot(frame);
            double sign = w * frames[at] + x * frames[at + 1] + y * frames[at + 2] + z * frames[at + 3] < 0 ? -1 : 1;
            w += sign * frames[at];
            x += sign * frames[at + 1];
            y += sign * frames[at + 2];
            z += sign * frames[at + 3];
        }
        return filled == 0 ? Rotation.IDENTITY : new Rotation(w, x, y, z);
    }

    /** The mean attitude over a step's time, centred on its footfall. */
    Rotation meanAttitude(Step step) {
        int count = framesIn(step.durationSeconds());
        return meanAttitude(fitted(frameAt(step.timeNanos()) - count / 2, count), count);
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncInPlace(frames);
        archive.syncInPlace(force);
        end = archive.sync(end);
        dueNanos = archive.sync(dueNanos);
        filled = archive.sync(filled);
        samples = archive.sync(samples);
    }
}
