package io.chaoswarm.method.search;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a symmetric matrix in rising order, and their vectors. */
final class Eigenbasis {
  final double[] values;
  final double[][] vectors;

  /** A matrix that cannot be decomposed counts as zero. */
  Eigenbasis(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(n, true, true);
    if (!Double.isFinite(NormOps_DDRM.normF(matrix)) || !solver.decompose(matrix.copy())) {
      solver.decompose(new DMatrixRMaj(n, n));
    }
    List<Integer> order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> solver.getEigenvalue(k).real))
            .toList();
    values = order.stream().mapToDouble(k -> solver.getEigenvalue(k).real).toArray();
    vectors =
        order.stream()
            .map(k -> Objects.requireNonNull(solver.getEigenVector(k)).data)
            .toArray(double[][]::new);
  }
}
