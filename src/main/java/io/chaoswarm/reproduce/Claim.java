package io.chaoswarm.reproduce;

import org.jspecify.annotations.Nullable;

/**
 * A figure of a paper, and the experiment that checks it.
 *
 * @param paper NaN if the paper has no figure to compare with
 * @param experiment null if the paper does not say enough to run one
 */
public record Claim(
    String problem,
    String method,
    Measure measure,
    double paper,
    @Nullable Experiment experiment) {}
