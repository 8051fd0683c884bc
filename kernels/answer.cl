// Calls an objective that is code: translated Java, or the user's own OpenCL C. Such code takes one
// particle at a time, so LANES is 1. `chaoswarm_answer` writes the value and the constraints, and
// returns whether Java would have thrown an exception.

#ifdef FROM_JAVA

int chaoswarm_answer(__global const double *x, __global const double *data, double *answers) {
  Call call = {x, data, 0};
  answers[0] = java_value(&call, 0, THE_POINT);
#if COLUMNS > 2
  for (int index = 0; index < COLUMNS - 2; index++) {
    answers[1 + index] = java_constraint(&call, 0, index, THE_POINT);
  }
#endif
  return call.faulted;
}

#else

double objective(__global const double *x, int n, __global const double *data);
double constraint(int index, __global const double *x, int n, __global const double *data);

int chaoswarm_answer(__global const double *x, __global const double *data, double *answers) {
  answers[0] = objective(x, DIMENSION, data);
#if COLUMNS > 2
  for (int index = 0; index < COLUMNS - 2; index++) {
    answers[1 + index] = constraint(index, x, DIMENSION, data);
  }
#endif
  return 0;
}

#endif
