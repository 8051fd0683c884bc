package io.chaoswarm.engine.rule;

import io.chaoswarm.algorithm.StoredPoints;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Interpreter;
import io.chaoswarm.formula.rule.Hoisting;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.Reference;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;

/**
 * Makes sure that a rule names only particles that exist. The host checks each index that it knows,
 * and the device the others, which costs a wait for it.
 */
final class IndexChecks {
  /** Gives a place's indices, from the call and the values of the rule's uniform inputs. */
  private record OnHost(Reference place, BiFunction<RuleCall, double[], double[]> indices) {}

  private final List<Reference> references;
  private final List<OnHost> onHost = new ArrayList<>();
  private final BitSet onDevice = new BitSet();

  IndexChecks(RuleProgram program, Hoisting hoisting) {
    references = program.references();
    for (Expr.Lookup lookup : program.lookups()) {
      // An archive member's row needs no check, since the index that gave it has one.
      if (lookup.site == Expr.Lookup.SAFE || program.source(lookup).equals(Input.ARCHIVE)) {
        continue;
      }
      Reference place = references.get(lookup.site);
      Input input = program.inputs().get(lookup.row());
      if (hoisting.isUniform(lookup.row())) {
        Interpreter index = new Interpreter(lookup.row(), program.uniformInputs);
        onHost.add(new OnHost(place, (call, values) -> new double[] {index.run(values)}));
      } else if (input != null && input.kind() == Input.Kind.EACH) {
        onHost.add(
            new OnHost(
                place,
                (call, values) -> (double[]) Objects.requireNonNull(call.value(input.name()))));
      } else {
        onDevice.set(lookup.site);
      }
    }
  }

  /** The site that the device reports a lookup as. */
  int siteOf(Expr.Lookup lookup) {
    return lookup.site != Expr.Lookup.SAFE && onDevice.get(lookup.site)
        ? lookup.site
        : Expr.Lookup.SAFE;
  }

  /** The length of the row that the device reports in; 0 if it has nothing to check. */
  int sites() {
    return onDevice.length();
  }

  void before(RuleCall call, double[] uniformValues, Sources sources) {
    for (OnHost check : onHost) {
      int count = countOf(check.place(), call, sources);
      for (double index : check.indices().apply(call, uniformValues)) {
        if (!(index >= 1 && index <= count && index == (int) index)) {
          throw check.place().outOfRange(index, count, isMatrix(check.place(), call));
        }
      }
    }
  }

  void after(double[] report, RuleCall call, Sources sources) {
    for (int site = 0; site < sites(); site++) {
      if (report[site] != 0) {
        Reference place = references.get(site);
        throw place.outOfRange(Double.NaN, countOf(place, call, sources), isMatrix(place, call));
      }
    }
  }

  private static int countOf(Reference place, RuleCall call, Sources sources) {
    Object given = call.value(place.source());
    return given instanceof double[][] matrix
        ? matrix.length
        : given instanceof StoredPoints points
            ? points.capacity()
            : sources.countOf(place.source());
  }

  private static boolean isMatrix(Reference place, RuleCall call) {
    return call.kinds().get(place.source()) == Input.Kind.MATRIX;
  }
}
