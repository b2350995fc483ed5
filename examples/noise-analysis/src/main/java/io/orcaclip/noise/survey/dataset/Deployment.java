package io.orcaclip.noise.survey.dataset;

import io.orcaclip.noise.survey.SurveyReport;

/** What became of one row of a dataset's CSV. */
public sealed interface Deployment {
    /** Returns the row's line in the CSV, counted from 1. */
    int line();

    /** Its survey is saved, now or by an earlier run. The report may still name skipped files. */
    record Done(int line, String name, SurveyReport report) implements Deployment {}

    /** It has no survey from this run. The message names the CSV, the line and the cause. */
    record Failed(int line, String message) implements Deployment {}
}
