package io.chaoswarm.run;

/**
 * Where a run goes, and why there.
 *
 * @param backend "opencl" or "java"
 */
public record ChosenDevice(String backend, String name, String reason) {}
