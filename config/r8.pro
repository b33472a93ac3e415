# Keeps the whole public API, so that the size is an upper bound for any application.
-keep public class io.github.pdrkit.** { public *; }
