package io.orcaclip.benchmarks;

/** A benchmark that can be chosen by name. */
record Case(String name, String description, Body body) {
    @FunctionalInterface
    interface Body {
        void run(Bench bench) throws Exception;
    }
}
