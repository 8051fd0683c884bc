package io.chaoswarm.checkpoint;

import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.engine.state.Table;
import io.chaoswarm.problem.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Migrates the state of format 1, which was bare words in an order of each method's own. Nothing
 * here may follow a change of a method: it describes files that exist.
 */
final class Format1 {
  private static final String STRATEGY = "strategy/";
  private static final String POPULATION = "population/";

  /**
   * A row of the competitive swarm had its position and its velocity padded to a multiple of this.
   */
  private static final int PADDING = 32;

  private static final int MOST_FOR_COVARIANCE = 150;

  private final CheckpointFile file;
  private final Model model;
  private final Format1Words in;
  private final int particles;
  private final int dimension;
  private final int columns;

  private Format1(CheckpointFile file, Words words, Model model) {
    this.file = file;
    this.model = model;
    in = new Format1Words(words);
    particles = (int) file.whole("particles");
    dimension = model.dimension();
    columns = model.columns().count();
  }

  static Map<String, Table> tablesOf(CheckpointFile file, Words words, Model model) {
    Format1 state = new Format1(file, words, model);
    if (words.count > 0) {
      state.readAll();
    }
    return state.in.tables;
  }

  private void readAll() {
    in.counts("", "rules/applications", "evaluations");
    if (model.columns().objectives() > 1) {
      archive();
    } else {
      leader();
    }
    in.count("improved at");
    method(file.text("algorithm"));
    if ("single".equals(file.find("precision"))) {
      in.put("best in double", Table.of(in.row()));
    }
    in.checkAllRead();
  }

  private void leader() {
    double[] scores = in.next(columns);
    double[] position = in.next(dimension);
    in.put("best/point", Table.of(joined(position, scores)));
    in.score("best/when asked");
    // A method that only evaluated in its particles' places stored none, and reads none.
    in.put(POPULATION + "x", new Table(particles, dimension, particle -> position));
    presentScores(POPULATION, Table.EMPTY, particles);
  }

  private void archive() {
    in.numbers("best/", "violation when asked");
    double[] minima = in.row();
    // The rays are a fixed sample, which is drawn again.
    in.rows();
    double[] record = in.next(1);
    in.put("best/progress", Table.of(joined(minima, joined(in.rows()), record)));
    members("best/scores", "best/positions");
    presentScores(POPULATION, Table.EMPTY, particles);
  }

  private static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }

  private void members(String scoresName, String positionsName) {
    double[][] scores = new double[in.length()][];
    double[][] positions = new double[scores.length][];
    for (int member = 0; member < scores.length; member++) {
      scores[member] = in.row();
      positions[member] = in.row();
    }
    in.put(scoresName, Table.of(scores));
    in.put(positionsName, Table.of(positions));
  }

  /** Only a violation and a value were stored, and only by the methods that read them again. */
  private void presentScores(String population, Table pairs, int size) {
    in.put(
        population + "x scores",
        new Table(
            size,
            columns,
            particle -> {
              double[] row = new double[columns];
              Arrays.fill(row, Double.NaN);
              if (particle < pairs.rows()) {
                System.arraycopy(pairs.row().apply(particle), 0, row, 0, 2);
              }
              return row;
            }));
  }

  private void method(String name) {
    if (!List.of("auto", "cso", "coa", "annealing", "nsga2").contains(name)) {
      List.of("x", "v", "p")
          .forEach(field -> in.put(POPULATION + field, in.table(particles, dimension)));
      in.put(POPULATION + "p scores", in.table(particles, columns));
    }
    switch (name) {
      case "auto" -> auto();
      case "pso" -> in.chaos(0, 1);
      case "cso" -> competitiveSwarm();
      case "clpso" -> clpso();
      case "coa" -> coa();
      case "cls-pso" ->
          List.of("low", "high")
              .forEach(end -> in.put(STRATEGY + end, Table.of(in.next(dimension))));
      case "acpso" -> {
        presentScores(POPULATION, in.scores(), particles);
        in.chaos(0, dimension);
        in.chaos(1, dimension);
      }
      case "arnold-pso" -> {
        boolean arnold = "arnold".equals(file.find("setting.map"));
        in.chaos(0, arnold ? 1 : 2);
        in.put(STRATEGY + "unguarded", Table.of(in.next(arnold && isOn("printed") ? 2 : 0)));
      }
      case "annealing" -> annealing();
      case "mo-hybrid", "h-cmopso" -> in.chaos(0, particles);
      case "nsga2" -> {
        members(POPULATION + "x scores", POPULATION + "x");
        in.put(
            STRATEGY + "order", Table.of(IntStream.range(0, particles).asDoubleStream().toArray()));
      }
      default -> Words.check(name.equals("mopso") || name.equals("smpso"));
    }
  }

  private boolean isOn(String setting) {
    return Boolean.parseBoolean(file.find("setting." + setting));
  }

  private void competitiveSwarm() {
    int padded = (dimension + PADDING - 1) / PADDING * PADDING;
    Table rows = in.table(particles, 2 * padded);
    in.put(
        POPULATION + "x",
        new Table(particles, dimension, k -> Arrays.copyOf(rows.row().apply(k), dimension)));
    in.put(
        POPULATION + "v",
        new Table(
            particles,
            dimension,
            k -> Arrays.copyOfRange(rows.row().apply(k), padded, padded + dimension)));
    presentScores(POPULATION, in.scores(), particles);
  }

  private void clpso() {
    Table fromZero = in.table(particles, dimension);
    in.put(
        POPULATION + "exemplar",
        new Table(
            particles,
            dimension,
            k -> Arrays.stream(fromZero.row().apply(k)).map(each -> each + 1).toArray()));
    // The host's copy of the personal bests' scores.
    in.scores();
    in.put(
        STRATEGY + "idle",
        Table.of(IntStream.range(0, particles).mapToDouble(k -> (double) in.word()).toArray()));
  }

  private void coa() {
    in.chaos(0, dimension);
    in.put(STRATEGY + "centre", Table.of(in.row()));
    in.score(STRATEGY + "centre score");
    in.count(STRATEGY + "first carrier");
    in.numbers(STRATEGY, "radius");
    in.count(STRATEGY + "stalled");
  }

  private void annealing() {
    in.put(POPULATION + "x", in.table(particles, dimension));
    Table scores = in.scores();
    in.put(STRATEGY + "scores", scores);
    presentScores(POPULATION, scores, particles);
    in.chaos(0, particles);
    in.numbers(STRATEGY, "first temperature");
    in.count(STRATEGY + "samples");
    // A refused step was undone at once.
    List.of("refused", "refused at")
        .forEach(name -> in.put(STRATEGY + name, Table.of(new double[0])));
  }

  private void auto() {
    in.counts(STRATEGY, "finder", "gained at");
    in.score(STRATEGY + "last clear gain");
    int free = (int) IntStream.range(0, dimension).filter(d -> model.bounds().width(d) > 0).count();
    boolean large = dimension > MOST_FOR_COVARIANCE;
    boolean constrained = model.columns().constraints() > 0;
    boolean any = stage("coordinates", free > 0, search -> coordinateSearch(search, free));
    any |= stage("descent", free > 0 && !constrained, this::lbfgs);
    any |= stage("covariance", free > 0 && !large, search -> cmaEs(search, free));
    any |= stage("competition", large, search -> competitiveSwarm());
    if (!stage("differences", constrained || model.variables().discrete() || !large, this::jade)
        && !any) {
      turn("differences", this::jade);
    }
  }

  private boolean stage(String name, boolean suits, Consumer<String> search) {
    if (suits && isOn(name)) {
      turn(name, search);
    }
    return suits && isOn(name);
  }

  private void turn(String name, Consumer<String> search) {
    String prefix = STRATEGY + name + "/";
    in.numbers(prefix, "clock");
    in.counts(prefix, "evaluations", "gained at");
    search.accept(prefix + "search/");
  }

  private void coordinateSearch(String search, int free) {
    in.put(search + "strides", Table.of(in.next(free)));
    in.count(search + "next");
  }

  private void lbfgs(String search) {
    in.counts(search, "starts", "failures", "refining");
    in.score(search + "score");
    in.score(search + "refined");
    List.of("point", "last point", "last slope")
        .forEach(name -> in.put(search + name, Table.of(in.row())));
    List.of("moves", "turns").forEach(name -> in.put(search + name, Table.of(in.rows())));
  }

  private void stagnation(String search) {
    String prefix = search + "stagnation/";
    in.counts(prefix, "window", "patience");
    in.score(prefix + "best");
    in.count(prefix + "since best");
    in.numbers(prefix, "lowest", "highest");
    in.count(prefix + "seen");
  }

  private void cmaEs(String search, int free) {
    in.counts(search, "starts", "large", "small");
    in.numbers(search, "owed");
    stagnation(search);
    if (in.count(search + "running") == 0) {
      return;
    }
    String prefix = search + "distribution/";
    in.numbers(prefix, "sigma");
    in.count(prefix + "generations");
    List.of("mean", "step path", "path")
        .forEach(name -> in.put(prefix + name, Table.of(in.next(free))));
    double[][] covariance = new double[free][];
    Arrays.setAll(covariance, row -> Arrays.copyOf(in.next(row + 1), free));
    in.put(prefix + "covariance", Table.of(covariance));
    in.put(prefix + "factor", in.table(free, free));
  }

  private void jade(String search) {
    in.counts(search, "starts", "ended");
    in.numbers(search, "mean F", "mean CR", "epsilon");
    stagnation(search);
    Table scores = in.scores();
    double[][] members = in.rows();
    in.put(search + "size", NamedState.tableOf(members.length));
    if (members.length > 0) {
      in.put("subpopulations/jade/size", NamedState.tableOf(members.length));
      in.put("subpopulations/jade/population/x", Table.of(members));
      presentScores("subpopulations/jade/population/", scores, members.length);
    }
  }
}
