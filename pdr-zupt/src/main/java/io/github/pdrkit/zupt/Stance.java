package io.github.pdrkit.zupt;

/** What the foot does at one sample. */
public enum Stance {
    /** It moves. */
    SWING,
    /** It is on the ground, so its velocity is about zero. */
    STANCE,
    /** The walker stands, so a filter may hold its whole state. */
    STANDSTILL
}
