version: 2
updates:
  - package-ecosystem: maven
    directory: /
    schedule:
      interval: monthly
    ignore:
      # From 1.10 its authors restrict who should use it.
      - dependency-name: net.jqwik:*
      # The Android example must compile against API 26.
      - dependency-name: org.robolectric:android-all
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
