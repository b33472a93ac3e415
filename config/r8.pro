# Keeps the whole public API, so that the size is an upper bound for any application.
-keep public class io.github.pdrkit.** { public *; }
-dontwarn org.jspecify.**
-dontwarn java.awt.**
-dontwarn javax.annotation.**
-dontwarn java.lang.Record
-dontwarn java.lang.runtime.ObjectMethods
-dontwarn java.lang.invoke.StringConcatFactory
