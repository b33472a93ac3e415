package io.github.pdrkit.core;

import io.github.pdrkit.core.geometry.MutableRotation;
import io.github.pdrkit.core.geometry.MutableVector;
import io.github.pdrkit.core.geometry.ReadableRotation;
import io.github.pdrkit.core.geometry.ReadableVector;
import io.github.pdrkit.core.geometry.Rotation;
import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;

/** An {@link ImuSample} to fill and reuse, for callers that drive a stage directly. Every change returns this. */
public final class MutableImuSample implements ImuSample, Stateful {
    private final MutableVector acceleration = new MutableVector();
    private final MutableVector angularRate = new MutableVector();
    private final MutableVector magneticField = new MutableVector();
    private final MutableRotation systemAttitude = new MutableRotation();
    private long timeNanos;
    private int present;

    /** An empty sample at time 0. */
    public MutableImuSample() {}

    /** Empties the sample and gives it a time in nanoseconds. */
    public MutableImuSample reset(long timeNanos) {
        this.timeNanos = timeNanos;
        acceleration.set(0, 0, 0);
        angularRate.set(0, 0, 0);
        magneticField.set(0, 0, 0);
        systemAttitude.set(Rotation.IDENTITY);
        present = 0;
        return this;
    }

    /** Copies another sample. */
    public MutableImuSample set(ImuSample other) {
        reset(other.timeNanos());
        if (other.has(Sensor.ACCELEROMETER)) {
            setAcceleration(other.acceleration());
        }
        if (other.has(Sensor.GYROSCOPE)) {
            setAngularRate(other.angularRate());
        }
        if (other.has(Sensor.MAGNETOMETER)) {
            setMagneticField(other.magneticField());
        }
        if (other.has(Sensor.SYSTEM_ATTITUDE)) {
            setSystemAttitude(other.systemAttitude());
        }
        return this;
    }

    /** Sets the specific force, m/s². */
    public MutableImuSample setAcceleration(ReadableVector value) {
        acceleration.set(value);
        return mark(Sensor.ACCELEROMETER);
    }

    /** Sets the angular rate, rad/s. */
    public MutableImuSample setAngularRate(ReadableVector value) {
        angularRate.set(value);
        return mark(Sensor.GYROSCOPE);
    }

    /** Takes the gyroscope's reading away. */
    public MutableImuSample clearAngularRate() {
        angularRate.set(0, 0, 0);
        present &= ~(1 << Sensor.GYROSCOPE.ordinal());
        return this;
    }

    /** Sets the magnetic field, µT. */
    public MutableImuSample setMagneticField(ReadableVector value) {
        magneticField.set(value);
        return mark(Sensor.MAGNETOMETER);
    }

    /** Sets the operating system's attitude, sensor to east-north-up. */
    public MutableImuSample setSystemAttitude(ReadableRotation value) {
        systemAttitude.set(value);
        return mark(Sensor.SYSTEM_ATTITUDE);
    }

    private MutableImuSample mark(Sensor sensor) {
        present |= 1 << sensor.ordinal();
        return this;
    }

    @Override
    public long timeNanos() {
        return timeNanos;
    }

    @Override
    public ReadableVector acceleration() {
        return acceleration;
    }

    @Override
    public ReadableVector angularRate() {
        return angularRate;
    }

    @Override
    public ReadableVector magneticField() {
        return magneticField;
    }

    @Override
    public ReadableRotation systemAttitude() {
        return systemAttitude;
    }

    @Override
    public boolean has(Sensor sensor) {
        return (present & (1 << sensor.ordinal())) != 0;
    }

    @Override
    public void syncState(StateArchive archive) {
        archive.syncInPlace(acceleration);
        archive.syncInPlace(angularRate);
        archive.syncInPlace(magneticField);
        archive.syncInPlace(systemAttitude);
        timeNanos = archive.sync(timeNanos);
        present = archive.sync(present);
    }
}
