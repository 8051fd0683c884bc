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
import static io.chaoswarm.benchmark.cec.BasicFunction.LEVY_2017;
import static io.chaoswarm.benchmark.cec.BasicFunction.LUNACEK;
import static io.chaoswarm.benchmark.cec.BasicFunction.RASTRIGIN;
import static io.chaoswarm.benchmark.cec.BasicFunction.ROSENBROCK;
import static io.chaoswarm.benchmark.cec.BasicFunction.SCHAFFER_F6;
import static io.chaoswarm.benchmark.cec.BasicFunction.SCHAFFER_F7;
import static io.chaoswarm.benchmark.cec.BasicFunction.SCHWEFEL;
import static io.chaoswarm.benchmark.cec.BasicFunction.WEIERSTRASS;
import static io.chaoswarm.benchmark.cec.BasicFunction.ZAKHAROV;
import static io.chaoswarm.benchmark.cec.Entry.composition;
import static io.chaoswarm.benchmark.cec.Entry.hybrid;
import static io.chaoswarm.benchmark.cec.Entry.part;
import static io.chaoswarm.benchmark.cec.Entry.piece;
import static io.chaoswarm.benchmark.cec.Entry.rotated;
import static io.chaoswarm.benchmark.cec.Entry.unrotated;

import java.util.List;

/**
 * The functions of CEC 2017 (Awad et al. 2016), in the numbering of its code, which has withdrawn
 * F2.
 */
final class Cec2017 {
  private static final CecFunction F15 =
      hybrid(piece(BENT_CIGAR, 2), piece(HGBAT, 2), piece(RASTRIGIN, 3), piece(ROSENBROCK, 3));
  private static final CecFunction F16 =
      hybrid(piece(SCHAFFER_F6, 2), piece(HGBAT, 2), piece(ROSENBROCK, 3), piece(SCHWEFEL, 3));
  private static final CecFunction F17 =
      hybrid(
          piece(KATSUURA, 1),
          piece(ACKLEY, 2),
          piece(GRIEWANK_ROSENBROCK, 2),
          piece(SCHWEFEL, 2),
          piece(RASTRIGIN, 3));
  private static final CecFunction F18 =
      hybrid(
          piece(ELLIPTIC, 2),
          piece(ACKLEY, 2),
          piece(RASTRIGIN, 2),
          piece(HGBAT, 2),
          piece(DISCUS, 2));
  private static final CecFunction F19 =
      hybrid(
          piece(BENT_CIGAR, 2),
          piece(RASTRIGIN, 2),
          piece(GRIEWANK_ROSENBROCK, 2),
          piece(WEIERSTRASS, 2),
          piece(SCHAFFER_F6, 2));

  static final List<Entry> FUNCTIONS =
      List.of(
          new Entry(1, 100, rotated(BENT_CIGAR)),
          new Entry(3, 300, rotated(ZAKHAROV)),
          new Entry(4, 400, rotated(ROSENBROCK)),
          new Entry(5, 500, rotated(RASTRIGIN)),
          new Entry(6, 600, unrotated(SCHAFFER_F7)),
          new Entry(7, 700, rotated(LUNACEK)),
          new Entry(8, 800, rotated(RASTRIGIN)),
          new Entry(9, 900, rotated(LEVY_2017)),
          new Entry(10, 1000, rotated(SCHWEFEL)),
          new Entry(
              11, 1100, hybrid(piece(ZAKHAROV, 2), piece(ROSENBROCK, 4), piece(RASTRIGIN, 4))),
          new Entry(12, 1200, hybrid(piece(ELLIPTIC, 3), piece(SCHWEFEL, 3), piece(BENT_CIGAR, 4))),
          new Entry(
              13, 1300, hybrid(piece(BENT_CIGAR, 3), piece(ROSENBROCK, 3), piece(LUNACEK, 4))),
          new Entry(
              14,
              1400,
              hybrid(
                  piece(ELLIPTIC, 2),
                  piece(ACKLEY, 2),
                  piece(SCHAFFER_F7, 2),
                  piece(RASTRIGIN, 4))),
          new Entry(15, 1500, F15),
          new Entry(16, 1600, F16),
          new Entry(17, 1700, F17),
          new Entry(18, 1800, F18),
          new Entry(19, 1900, F19),
          new Entry(
              20,
              2000,
              hybrid(
                  piece(HGBAT, 1),
                  piece(KATSUURA, 1),
                  piece(ACKLEY, 2),
                  piece(RASTRIGIN, 2),
                  piece(SCHWEFEL, 2),
                  piece(SCHAFFER_F7, 2))),
          new Entry(
              21,
              2100,
              composition(
                  part(rotated(ROSENBROCK), 1, 10, 0),
                  part(rotated(ELLIPTIC), 1e-6, 20, 100),
                  part(rotated(RASTRIGIN), 1, 30, 200))),
          new Entry(
              22,
              2200,
              composition(
                  part(rotated(RASTRIGIN), 1, 10, 0),
                  part(rotated(GRIEWANK), 10, 20, 100),
                  part(rotated(SCHWEFEL), 1, 30, 200))),
          new Entry(
              23,
              2300,
              composition(
                  part(rotated(ROSENBROCK), 1, 10, 0),
                  part(rotated(ACKLEY), 10, 20, 100),
                  part(rotated(SCHWEFEL), 1, 30, 200),
                  part(rotated(RASTRIGIN), 1, 40, 300))),
          new Entry(
              24,
              2400,
              composition(
                  part(rotated(ACKLEY), 10, 10, 0),
                  part(rotated(ELLIPTIC), 1e-6, 20, 100),
                  part(rotated(GRIEWANK), 10, 30, 200),
                  part(rotated(RASTRIGIN), 1, 40, 300))),
          new Entry(
              25,
              2500,
              composition(
                  part(rotated(RASTRIGIN), 10, 10, 0),
                  part(rotated(HAPPY_CAT), 1, 20, 100),
                  part(rotated(ACKLEY), 10, 30, 200),
                  part(rotated(DISCUS), 1e-6, 40, 300),
                  part(rotated(ROSENBROCK), 1, 50, 400))),
          new Entry(
              26,
              2600,
              composition(
                  part(rotated(SCHAFFER_F6), 5e-4, 10, 0),
                  part(rotated(SCHWEFEL), 1, 20, 100),
                  part(rotated(GRIEWANK), 10, 20, 200),
                  part(rotated(ROSENBROCK), 1, 30, 300),
                  part(rotated(RASTRIGIN), 10, 40, 400))),
          new Entry(
              27,
              2700,
              composition(
                  part(rotated(HGBAT), 10, 10, 0),
                  part(rotated(RASTRIGIN), 10, 20, 100),
                  part(rotated(SCHWEFEL), 2.5, 30, 200),
                  part(rotated(BENT_CIGAR), 1e-26, 40, 300),
                  part(rotated(ELLIPTIC), 1e-6, 50, 400),
                  part(rotated(SCHAFFER_F6), 5e-4, 60, 500))),
          new Entry(
              28,
              2800,
              composition(
                  part(rotated(ACKLEY), 10, 10, 0),
                  part(rotated(GRIEWANK), 10, 20, 100),
                  part(rotated(DISCUS), 1e-6, 30, 200),
                  part(rotated(ROSENBROCK), 1, 40, 300),
                  part(rotated(HAPPY_CAT), 1, 50, 400),
                  part(rotated(SCHAFFER_F6), 5e-4, 60, 500))),
          new Entry(
              29,
              2900,
              composition(part(F15, 1, 10, 0), part(F16, 1, 30, 100), part(F17, 1, 50, 200))),
          new Entry(
              30,
              3000,
              composition(part(F15, 1, 10, 0), part(F18, 1, 30, 100), part(F19, 1, 50, 200))));

  private Cec2017() {}
}
