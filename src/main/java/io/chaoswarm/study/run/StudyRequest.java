package io.chaoswarm.study.run;

import io.chaoswarm.study.plan.Outline;

/** All that a caller has said of a study: what is run, and how. */
public record StudyRequest(Outline outline, Execution execution) {}
