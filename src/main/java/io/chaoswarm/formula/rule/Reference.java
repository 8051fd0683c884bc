package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.language.Site;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.table.Origin;

/**
 * A place where a rule names a particle, as in {@code x[a]} or {@code other()}.
 *
 * @param source what is read there
 */
public record Reference(String source, Site site, Origin origin) {
  public IllegalArgumentException mistake(String cause) {
    return origin.mistake(String.valueOf(site.mistake(cause).getMessage()));
  }

  /** The error for an index, counted from 1, that is not one of so many. NaN if it is unknown. */
  public IllegalArgumentException outOfRange(double index, int count) {
    boolean ofArchive = source.equals(Input.ARCHIVE);
    return mistake(
        "this index "
            + (Double.isNaN(index) ? "has left its range" : "reaches " + Numbers.exact(index))
            + ", but "
            + (ofArchive ? "the archive's members" : "particles")
            + " are the whole numbers from 1 to "
            + count
            + (ofArchive ? "" : "; i % N + 1 is the next one round a ring"));
  }
}
