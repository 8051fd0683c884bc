package io.chaoswarm.run;

import io.chaoswarm.problem.GroupResult;
import java.util.List;

/** Its constructor stays out of the API, so that a result can gain a field. */
record SolvedGroup(
    String group,
    double value,
    double violation,
    List<Double> position,
    List<Double> standardErrors,
    long evaluations,
    String note)
    implements GroupResult {}
