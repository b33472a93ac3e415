# R8 reads this from the jar. EJML names annotations that it does not ship.
-dontwarn lombok.Generated
-dontwarn org.jetbrains.annotations.**
