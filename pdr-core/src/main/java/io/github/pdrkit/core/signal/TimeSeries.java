package io.github.pdrkit.core.signal;

import io.github.pdrkit.core.state.StateArchive;
import io.github.pdrkit.core.state.Stateful;
import java.util.Arrays;

/**
 * A queue of timed values that can be read by position, oldest first. It allocates only when it outgrows its largest
 * size so far. Not thread-safe.
 */
public final class TimeSeries implements Stateful {
    private long[] times = new long[8];
    private double[] values = new double[8];
    private int head;
    private int size;

    /** An empty series. */
    public TimeSeries() {}

    /** The number of values held. */
    public int size() {
        return size;
    }

    /** The time in nanoseconds at a position; 0 is the oldest. */
    public long timeNanos(int position) {
        return times[slot(position)];
    }

    /** The value at a position; 0 is the oldest. */
    public double value(int position) {
        return values[slot(position)];
    }

    /** Appends a value. */
    public void add(long timeNanos, double value) {
        if (size == times.length) {
            grow();
        }
        int slot = slot(size++);
        times[slot] = timeNanos;
        values[slot] = value;
    }

    /** Drops the oldest value. */
    public void removeFirst() {
        head = (slot(0) + 1) & (times.length - 1);
        size--;
    }

    /** Drops the newest value. */
    public void removeLast() {
        slot(0);
        size--;
    }

    /** Drops the values from before a time in nanoseconds. */
    public void removeBefore(long timeNanos) {
        while (size > 0 && times[head] < timeNanos) {
            removeFirst();
        }
    }

    /** Drops every value. */
    public void clear() {
        size = 0;
    }

    private int slot(int position) {
        if (position < 0 || position >= size) {
            throw new IndexOutOfBoundsException("position " + position + " of " + size + " values");
        }
        return (head + position) & (times.length - 1);
    }

    private void grow() {
        // With two copies end to end, the values lie in order from the head.
        times = Arrays.copyOf(times, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
        System.arraycopy(times, 0, times, size, size);
        System.arraycopy(values, 0, values, size, size);
    }

    @Override
    public void syncState(StateArchive archive) {
        times = archive.sync(times);
        values = archive.sync(values);
        head = archive.sync(head);
        size = archive.sync(size);
    }
}
