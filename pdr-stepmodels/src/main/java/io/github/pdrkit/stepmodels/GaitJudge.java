package io.github.pdrkit.stepmodels;

import io.github.pdrkit.core.Units;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Decides which bounces are steps. Gait repeats every second bounce, in its timing, its strength and the device's
 * posture, and it cannot change the mean force. A walk starts when several bounces in a row do all that.
 */
final class GaitJudge implements Stateful {
    private static final double LONGEST_STEP_SECONDS = 1.5;
    private static final double SHORTEST_STEP_SECONDS = 0.25;
    /** Bounces that repeat the one before last, needed to start a walk. With the two that they repeat, that is five. */
    private static final int REPEATS_TO_START = 3;
    /** After a pause this short, in s, one repeat is enough. */
    private static final double PAUSE_SECONDS = 5;
    /** How far a repeat may differ: as a ratio of durations, a ratio of rises, and an angle in rad. */
    private static final double TIMING_RATIO = 1.35;

    private static final double RISE_RATIO = 2.5;
    private static final double POSTURE_ANGLE = 0.35;
    /** A walk ends when its running share of plausible bounces falls below this. */
    private static final double LEAST_CONFIDENCE = 0.3;
    /** How far the mean magnitude may be from gravity, as a share: a floor, and per m/s² of rise. */
    private static final double GRAVITY_SHARE = 0.2;

    private static final double GRAVITY_SHARE_PER_RISE = 0.02;
    /** Vibration and shaking are rougher than this many times their rise. */
    private static final double ROUGHEST = 3;
    /** A walk slower than this, s, with a rise above that, m/s², is a swinging arm that hides every second step. */
    private static final double STRIDE_SECONDS = 0.95;

    private static final double STRIDE_RISE = 4;
    /** What makes a walk unmistakable: s, a ratio of durations, m/s², and rad. */
    private static final double USUAL_STEP_SECONDS = 0.54;

    private static final double EVEN_RATIO = 1.2;
    private static final double FIRM_RISE = 2;
    private static final double STEADY_ANGLE = 0.12;

    private static final int KEPT = 12;
    private final List<Bounce> chain = new ArrayList<>();
    private int undelivered;
    private int repeats;
    private double confidence;
    private boolean walked;
    private long lastStepNanos;

    void judge(Bounce bounce, LongConsumer steps) {
        if (!chain.isEmpty() && bounce.secondsSince(back(0)) > LONGEST_STEP_SECONDS) {
            chain.clear();
            undelivered = 0;
            repeats = 0;
            confidence = 0;
        }
        chain.add(bounce);
        undelivered++;
        if (chain.size() > KEPT) {
            chain.remove(0);
        }
        boolean plausible = isPlausible();
        repeats = plausible && isRhythmic() ? repeats + 1 : 0;
        boolean resuming = walked && Units.seconds(bounce.timeNanos() - lastStepNanos) < PAUSE_SECONDS;
        if (confidence >= LEAST_CONFIDENCE) {
            confidence += ((plausible ? 1 : 0) - confidence) / 4;
        } else if (repeats >= (resuming || (repeats > 0 && isUnmistakable()) ? 1 : REPEATS_TO_START)) {
            confidence = 1;
            undelivered = Math.min(undelivered, resuming ? KEPT : repeats + 3);
        }
        if (confidence >= LEAST_CONFIDENCE && plausible) {
            deliver(steps);
        }
    }

    private void deliver(LongConsumer steps) {
        for (int age = Math.min(undelivered, chain.size()) - 1; age >= 0; age--) {
            Bounce step = back(age);
            if (back(0).secondsSince(step) > PAUSE_SECONDS + LONGEST_STEP_SECONDS) {
                continue;
            }
            if (age + 1 < chain.size()
                    && step.secondsSince(back(age + 1)) > STRIDE_SECONDS
                    && Math.min(step.rise(), back(age + 1).rise()) > STRIDE_RISE) {
                steps.accept(
                        step.timeNanos() - (step.timeNanos() - back(age + 1).timeNanos()) / 2);
            }
            steps.accept(step.timeNanos());
        }
        undelivered = 0;
        walked = true;
        lastStepNanos = back(0).timeNanos();
    }

    private boolean isPlausible() {
        if (chain.size() < 3) {
            return false;
        }
        Bounce now = back(0);
        Bounce before = back(1);
        double share = now.secondsSince(before) / now.secondsSince(back(2));
        double magnitude = share * now.meanMagnitude() + (1 - share) * before.meanMagnitude();
        double rise = Math.max(now.rise(), before.rise());
        return now.secondsSince(back(2)) > 2 * SHORTEST_STEP_SECONDS
                && now.meanForce().angleTo(back(2).meanForce()) < POSTURE_ANGLE
                && Math.abs(magnitude / Units.GRAVITY - 1) < GRAVITY_SHARE + GRAVITY_SHARE_PER_RISE * rise
                && now.roughness() < ROUGHEST * rise;
    }

    private boolean isRhythmic() {
        int other = chain.size() > 3 ? 2 : 1;
        return isWithin(back(0).secondsSince(back(1)), back(other).secondsSince(back(other + 1)), TIMING_RATIO)
                && isWithin(back(0).rise(), back(2).rise(), RISE_RATIO);
    }

    /** Three firm, even bounces at a walker's pace with a steady posture are a walk, however short. */
    private boolean isUnmistakable() {
        double seconds = back(0).secondsSince(back(1));
        return isWithin(seconds, USUAL_STEP_SECONDS, 1.4)
                && isWithin(seconds, back(1).secondsSince(back(2)), EVEN_RATIO)
                && Math.min(back(0).rise(), back(1).rise()) > FIRM_RISE
                && back(0).meanForce().angleTo(back(1).meanForce()) < STEADY_ANGLE;
    }

    private static boolean isWithin(double a, double b, double ratio) {
        return a < ratio * b && b < ratio * a;
    }

    private Bounce back(int age) {
        return chain.get(chain.size() - 1 - age);
    }

    @Override
    public void syncState(StateArchive archive) {
        undelivered = archive.sync(undelivered);
        repeats = archive.sync(repeats);
        confidence = archive.sync(confidence);
        walked = archive.sync(walked);
        lastStepNanos = archive.sync(lastStepNanos);
        archive.syncList(chain, Bounce.NONE, bounce -> bounce.synced(archive));
    }
}
