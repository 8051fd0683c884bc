package io.chaoswarm.study.plan;

import io.chaoswarm.study.stats.Correction;
import java.io.Serializable;
import java.util.List;

/**
 * How a study compares its algorithms, and what it records beside their values.
 *
 * @param commonSeeds whether run k of every algorithm has the same seed
 * @param logged the names of the values whose curves it draws
 */
public record Methodology(Correction correction, boolean commonSeeds, List<String> logged)
    implements Serializable {}
