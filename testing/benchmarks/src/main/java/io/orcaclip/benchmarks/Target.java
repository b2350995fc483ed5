package io.orcaclip.benchmarks;

/** The range that a ratio should lie in, ends included. */
record Target(double ratio, boolean isMinimum) {
    static Target atLeast(double ratio) {
        return new Target(ratio, true);
    }

    static Target atMost(double ratio) {
        return new Target(ratio, false);
    }

    boolean isMetBy(double measured) {
        return isMinimum ? measured >= ratio : measured <= ratio;
    }
}
