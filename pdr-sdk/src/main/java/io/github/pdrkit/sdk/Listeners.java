package io.github.pdrkit.sdk;

import io.github.pdrkit.core.Pose;
import io.github.pdrkit.core.Status;
import io.github.pdrkit.core.Uncertainty;
import io.github.pdrkit.core.geometry.Heading;
import io.github.pdrkit.core.geometry.Vector3;
import io.github.pdrkit.core.internal.RepeatedStatus;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import io.github.pdrkit.core.stream.StatusLog;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls the application's listeners so that one that throws costs only its own call, and keeps the latest pose. */
final class Listeners implements Stateful {
    private static final Pose NO_POSE = new Pose(0, Vector3.ZERO, Heading.NORTH, Uncertainty.NONE);

    private final Consumer<Status> onStatus;
    private final StatusLog log = new StatusLog();
    private final RepeatedStatus failures = new RepeatedStatus(this::status, Status.Kind.CALLBACK_FAILED, "");
    private volatile @Nullable Pose latest;

    Listeners(Consumer<Status> onStatus) {
        this.onStatus = onStatus;
    }

    void status(Status status) {
        try {
            onStatus.accept(status);
        } catch (RuntimeException e) {
            log.accept(new Status(status.timeNanos(), Status.Kind.CALLBACK_FAILED, "the status listener threw " + e));
        }
    }

    <T> Consumer<T> guarded(String name, Consumer<T> listener) {
        return value -> {
            try {
                listener.accept(value);
            } catch (RuntimeException e) {
                failed("the " + name + " listener", e);
            }
        };
    }

    Consumer<Pose> poses(Consumer<Pose> listener) {
        Consumer<Pose> guarded = guarded("pose", listener);
        return pose -> {
            latest = pose;
            guarded.accept(pose);
        };
    }

    void failed(String what, RuntimeException cause) {
        failures.count(latestPose().map(Pose::timeNanos).orElse(0L), what + " threw " + cause + "; tracking goes on");
    }

    Optional<Pose> latestPose() {
        return Optional.ofNullable(latest);
    }

    void finish() {
        failures.flush();
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncPart(failures);
        Optional<Pose> pose = latestPose();
        if (archive.sync(pose.isPresent())) {
            latest = archive.sync(pose.orElse(NO_POSE));
        }
    }
}
