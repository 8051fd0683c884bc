package io.chaoswarm.benchmark.cec;

import static io.chaoswarm.benchmark.cec.BasicFunction.ACKLEY;
import static io.chaoswarm.benchmark.cec.BasicFunction.BENT_CIGAR;
import static io.chaoswarm.benchmark.cec.BasicFunction.DISCUS;
import static io.chaoswarm.benchmark.cec.BasicFunction.ELLIPTIC;
import static io.chaoswarm.benchmark.cec.BasicFunction.GRIEWANK;
import static io.chaoswarm.benchmark.cec.BasicFunction.GRIEWANK_ROSENBROCK;
import static io.chaoswarm.benchmark.cec.BasicFunction.HAPPY_CAT;
import static io.chaoswarm.benchmark.cec.BasicFunction.HGBAT;
import static io.chaoswarm.benchmark.cec.BasicFunction.KATSUURA;
import static io.chaoswarm.benchmark.cec.BasicFunction.LEVY;
import static io.chaoswarm.benchmark.cec.BasicFunction.RASTRIGIN;
import static io.chaoswarm.benchmark.cec.BasicFunction.ROSENBROCK;
import static io.chaoswarm.benchmark.cec.BasicFunction.SCHAFFER_F6;
import static io.chaoswarm.benchmark.cec.BasicFunction.SCHAFFER_F7;
import static io.chaoswarm.benchmark.cec.BasicFunction.SCHWEFEL;
import static io.chaoswarm.benchmark.cec.BasicFunction.ZAKHAROV;
import static io.chaoswarm.benchmark.cec.Entry.composition;
import static io.chaoswarm.benchmark.cec.Entry.hybrid;
import static io.chaoswarm.benchmark.cec.Entry.part;
import static io.chaoswarm.benchmark.cec.Entry.piece;
import static io.chaoswarm.benchmark.cec.Entry.rotated;
import static io.chaoswarm.benchmark.cec.Entry.unrotated;

import java.util.List;

/** The functions of CEC 2022 (Kumar et al. 2021). */
final class Cec2022 {

  static final List<Entry> FUNCTIONS =
      List.of(
          new Entry(1, 300, rotated(ZAKHAROV)),
          new Entry(2, 400, rotated(ROSENBROCK)),
          new Entry(3, 600, unrotated(SCHAFFER_F7)),
          new Entry(4, 800, rotated(RASTRIGIN)),
          new Entry(5, 900, rotated(LEVY)),
          new Entry(6, 1800, hybrid(piece(BENT_CIGAR, 4), piece(HGBAT, 4), piece(RASTRIGIN, 2))),
          new Entry(
              7,
              2000,
              hybrid(
                  piece(HGBAT, 1),
                  piece(KATSUURA, 2),
                  piece(ACKLEY, 2),
                  piece(RASTRIGIN, 2),
                  piece(SCHWEFEL, 1),
                  piece(SCHAFFER_F7, 2))),
          new Entry(
              8,
              2200,
              hybrid(
                  piece(KATSUURA, 3),
                  piece(HAPPY_CAT, 2),
                  piece(GRIEWANK_ROSENBROCK, 2),
                  piece(SCHWEFEL, 1),
                  piece(ACKLEY, 2))),
          new Entry(
              9,
              2300,
              composition(
                  part(rotated(ROSENBROCK), 1, 10, 0),
                  part(rotated(ELLIPTIC), 1e-6, 20, 200),
                  part(rotated(BENT_CIGAR), 1e-26, 30, 300),
                  part(rotated(DISCUS), 1e-6, 40, 100),
                  part(unrotated(ELLIPTIC), 1e-6, 50, 400))),
          new Entry(
              10,
              2400,
              composition(
                  part(unrotated(SCHWEFEL), 1, 20, 0),
                  part(rotated(RASTRIGIN), 1, 10, 200),
                  part(rotated(HGBAT), 1, 10, 100))),
          new Entry(
              11,
              2600,
              composition(
                  part(rotated(SCHAFFER_F6), 5e-4, 20, 0),
                  part(rotated(SCHWEFEL), 1, 20, 200),
                  part(rotated(GRIEWANK), 10, 30, 300),
                  part(rotated(ROSENBROCK), 1, 30, 400),
                  part(rotated(RASTRIGIN), 10, 20, 200))),
          new Entry(
              12,
              2700,
              composition(
                  part(rotated(HGBAT), 10, 10, 0),
                  part(rotated(RASTRIGIN), 10, 20, 300),
                  part(rotated(SCHWEFEL), 2.5, 30, 500),
                  part(rotated(BENT_CIGAR), 1e-26, 40, 100),
                  part(rotated(ELLIPTIC), 1e-6, 50, 400),
                  part(rotated(SCHAFFER_F6), 5e-4, 60, 200))));

  private Cec2022() {}
}
