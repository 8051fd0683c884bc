package io.chaoswarm.study.run;

import io.chaoswarm.study.plan.StudyDefinition;

/** All that a caller has said of a study: what is run, and how. */
public record StudyRequest(StudyDefinition definition, Execution execution) {}
