package io.chaoswarm.formula.rule;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.ZERO;

import io.chaoswarm.formula.Array;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Op;
import io.chaoswarm.formula.Reduction;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Site;
import io.chaoswarm.text.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The names and functions that rules have beyond formulas, and what one rule has used of them. */
final class Vocabulary {
  /** In single precision, the generator's counter has seven bits for the number of a call. */
  private static final int MOST_DRAWS = 120;

  /** Each placeholder that has been handed out, in the order of the text. */
  final Map<Expr, Input> inputs = new LinkedHashMap<>();

  /** What the array of each lookup stands for. */
  final Map<Array, String> sources = new HashMap<>();

  /** By the site number of a lookup. */
  final List<Reference> references = new ArrayList<>();

  final List<Reference> others = new ArrayList<>();

  final Set<String> matrices = new HashSet<>();

  private final Map<Input, Expr> named = new HashMap<>();
  private final Map<String, Array> arrays = new HashMap<>();

  /** The places where a coordinate's index stands for a particle's. */
  final List<Reference> coordinatesAsParticles = new ArrayList<>();

  /** Of the inputs inside a loop over coordinates, the coordinate that each is read at. */
  final Map<Expr, Expr> columns = new HashMap<>();

  /** The values that are a particle's index however the run goes. */
  final Set<Expr> particles = new HashSet<>();

  final RuleLoops loops = new RuleLoops(this);
  private final Expr self = input(Input.Kind.PARTICLE, "i");
  final Expr count = input(Input.Kind.NUMBER, "N");
  final Expr dimension = input(Input.Kind.NUMBER, "n");
  private final List<Expr> taken = new ArrayList<>(List.of(self));
  private Section section = Section.ITERATION;
  private Origin origin = Origin.JAVA;
  private int draws;

  Vocabulary() {
    particles.add(self);
    particles.add(count);
    loops.coordinates.add(input(Input.Kind.COORDINATE, "j"));
  }

  /** Notes which line the next uses belong to. */
  void enter(Line line) {
    section = line.section();
    origin = line.origin();
  }

  Expr input(Input.Kind kind, String name) {
    Expr column = loops.column;
    if (column == null || !kind.byCoordinate) {
      return named.computeIfAbsent(new Input(kind, name), this::fresh);
    } else if (kind == Input.Kind.COORDINATE) {
      return column.plus(1);
    }
    Expr placeholder = fresh(new Input(kind, name), List.copyOf(column.counters()));
    columns.put(placeholder, column);
    return placeholder;
  }

  private Expr fresh(Input input) {
    return fresh(input, List.of());
  }

  private Expr fresh(Input input, List<Expr.Counter> counters) {
    Expr placeholder = new Expr.Parameter(counters);
    inputs.put(placeholder, input);
    return placeholder;
  }

  /** The names that a section adds to those before it. */
  Map<String, Meaning> names(Section from) {
    Map<String, Meaning> names = new LinkedHashMap<>();
    switch (from) {
      case ITERATION -> {
        for (String name : List.of("t", "T", "n", "N", "spent", "fbest", "fmean", "fworst")) {
          names.put(name, new Meaning.Scalar(input(Input.Kind.NUMBER, name)));
        }
        names.put(Input.VALUES, table(Input.VALUES, Input.VALUES, "it is fmean"));
        for (String name : List.of(Input.RANKS, Input.RANKS_NOW)) {
          names.put(name, table(name, name, "it is (N + 1) / 2"));
        }
      }
      case PARTICLE -> names.put("i", new Meaning.Scalar(self));
      case STEP -> {
        names.put("j", new Meaning.Scalar(input(Input.Kind.COORDINATE, "j")));
        for (String name : List.of(Input.LOWER, Input.UPPER, Input.LEADER)) {
          names.put(name, new Meaning.Scalar(input(Input.Kind.VECTOR, name)));
        }
        for (String name : List.of(Input.POSITION, Input.VELOCITY, Input.PERSONAL_BEST)) {
          names.put(name, field(name));
        }
        names.put(Input.ARCHIVE, archive());
      }
    }
    return names;
  }

  /** A row that each particle has. */
  Meaning.Family field(String name) {
    String mean = "mean(" + name + ")";
    return new Meaning.Family(
        site -> own(name, site, () -> input(Input.Kind.OWN, name)),
        (index, site) -> lookup(name, index, site),
        mean.equals(Input.MEAN_POSITION) || mean.equals(Input.MEAN_PERSONAL_BEST)
            ? site -> input(Input.Kind.VECTOR, mean)
            : refusal("only x and p have a mean over the particles"));
  }

  /** One number that each particle has. */
  Meaning.Family table(String name, String source, String aboutTheMean) {
    return new Meaning.Family(
        site -> own(name, site, () -> lookup(source, self, site)),
        (index, site) -> lookup(source, index, site),
        refusal("a rule has no mean(" + name + "): " + aboutTheMean));
  }

  private Expr own(String name, Site site, Supplier<Expr> value) {
    if (section == Section.ITERATION) {
      throw site.mistake(
          "'"
              + name
              + "' is used too early: it has a value for each particle, so only [particle] and"
              + " [step] know it; "
              + name
              + "[a] is that of particle a");
    }
    return value.get();
  }

  /** Rows that a strategy gives. They need not be as many as the particles. */
  Meaning.Family matrix(String name) {
    matrices.add(name);
    Function<Site, Expr> refusal = refusal("write " + name + "[a] for the row with the index a");
    return new Meaning.Family(
        refusal, (index, site) -> read(name, guarded(index, site), refer(name, site)), refusal);
  }

  private Meaning.Family archive() {
    Function<Site, Expr> refusal = refusal("write archive[a] for the member with the index a");
    return new Meaning.Family(
        refusal,
        (index, site) -> {
          int number = refer(Input.ARCHIVE, site);
          Expr row = read(Input.ARCHIVE_ROWS, guarded(index, site), number);
          return read(Input.ARCHIVE, row, number);
        },
        refusal);
  }

  private static Function<Site, Expr> refusal(String why) {
    return Meaning.Family.refused(why).own();
  }

  private Expr lookup(String source, Expr index, Site site) {
    if (countsCoordinates(index)) {
      coordinatesAsParticles.add(place(source, site));
    }
    Expr value =
        particles.contains(index)
            ? read(source, index, Expr.Lookup.SAFE)
            : read(source, guarded(index, site), refer(source, site));
    if (Input.RANKINGS.contains(source)) {
      particles.add(value);
    }
    return value;
  }

  /** Whether an index is {@code j}, or {@code j} plus or minus a number. */
  private boolean countsCoordinates(Expr index) {
    return loops.coordinates.contains(index)
        || (index instanceof Expr.Apply sum
            && (sum.op == Op.ADD || sum.op == Op.SUBTRACT)
            && loops.coordinates.contains(sum.operands().get(0))
            && sum.operands().get(1) instanceof Expr.Constant);
  }

  Reference place(String source, Site site) {
    return new Reference(source, site, origin);
  }

  private int refer(String source, Site site) {
    references.add(place(source, site));
    return references.size() - 1;
  }

  /** Both sides of an {@code if} are computed, so the side that is not used must be harmless. */
  private static Expr guarded(Expr index, Site site) {
    Expr used = index;
    for (Expr condition : site.conditions()) {
      used = Exprs.ifEqual(condition, ZERO, ONE, used);
    }
    return used;
  }

  /**
   * Until it is lowered, a lookup counts its rows from 1, as the text does. Outside a loop over
   * coordinates its column is 0, which stands for that of the step.
   */
  private Expr read(String source, Expr index, int site) {
    Array array = arrays.computeIfAbsent(source, first -> new Array.Supplied(true));
    sources.put(array, source);
    Expr column = loops.column == null || !Input.hasCoordinates(source) ? ZERO : loops.column;
    return new Expr.Lookup(array, index, ZERO, column, site);
  }

  /** The draw of the wall, which follows all of the text's. */
  Expr redraw() {
    return fresh(new Input(Input.Kind.STEP_DRAW, Input.FINE));
  }

  private Expr draw(Site site, boolean fine) {
    if ((section != Section.ITERATION || !loops.open.isEmpty()) && ++draws > MOST_DRAWS) {
      throw site.mistake(
          "[particle] and [step] together may take "
              + MOST_DRAWS
              + " uniform draws, of which normal() takes 2 and levy() 4");
    }
    Input.Kind kind =
        switch (section) {
          case ITERATION -> Input.Kind.ITERATION_DRAW;
          case PARTICLE -> Input.Kind.PARTICLE_DRAW;
          case STEP -> loops.column == null ? Input.Kind.STEP_DRAW : Input.Kind.PARTICLE_DRAW;
        };
    return fresh(new Input(kind, fine ? Input.FINE : ""), loops.open);
  }

  Map<String, Meaning.Callable> functions() {
    Map<String, Meaning.Callable> functions = new LinkedHashMap<>();
    functions.put("rand", new Meaning.Callable(0, (none, site) -> draw(site, false)));
    functions.put(
        "normal", new Meaning.Callable(0, (none, site) -> Distributions.normal(uniforms(site))));
    functions.put(
        "cauchy", new Meaning.Callable(0, (none, site) -> Distributions.cauchy(uniforms(site))));
    functions.put("levy", new Meaning.Callable(1, (beta, site) -> levy(beta.get(0), site)));
    functions.put("randint", new Meaning.Callable(2, this::randint));
    functions.put("chaos", new Meaning.Callable(0, (none, site) -> chaos(site)));
    functions.put("other", new Meaning.Callable(0, (none, site) -> other(site)));
    for (String name : List.of(Input.RANKED, Input.RANKED_NOW)) {
      functions.put(name, new Meaning.Callable(1, (k, site) -> lookup(name, k.get(0), site)));
    }
    functions.put("distance", new Meaning.Callable(2, this::distance));
    functions.put("leader", new Meaning.Callable(0, (none, site) -> leader(site)));
    functions.put(
        "clamp",
        new Meaning.Callable(3, (it, site) -> Exprs.clamp(it.get(0), it.get(1), it.get(2))));
    return functions;
  }

  private Supplier<Expr> uniforms(Site site) {
    return () -> draw(site, true);
  }

  private Expr levy(Expr beta, Site site) {
    if (beta instanceof Expr.Constant known && !(known.value > 0 && known.value < 2)) {
      throw site.mistake("the index of levy lies between 0 and 2; 1.5 is usual");
    }
    return Distributions.levy(beta, uniforms(site));
  }

  private Expr randint(List<Expr> ends, Site site) {
    if (ends.get(0) instanceof Expr.Constant from
        && ends.get(1) instanceof Expr.Constant to
        && !(Math.ceil(from.value) <= to.value)) {
      throw site.mistake("randint takes the lower end first, and needs a whole number between");
    }
    Expr drawn = Distributions.whole(ends.get(0), ends.get(1), draw(site, true));
    if (ends.get(0) instanceof Expr.Constant from && from.value == 1 && ends.get(1).equals(count)) {
      particles.add(drawn);
    }
    return drawn;
  }

  private Expr distance(List<Expr> between, Site site) {
    Function<Expr, Expr> position =
        index ->
            index.equals(self)
                ? input(Input.Kind.OWN, Input.POSITION)
                : lookup(Input.POSITION, index, site);
    return loops
        .reduce(
            Reduction.SUM,
            ONE,
            dimension,
            site,
            (j, names) -> {
              Expr gap = position.apply(between.get(0)).minus(position.apply(between.get(1)));
              return gap.times(gap);
            })
        .sqrt();
  }

  /** A binary tournament: of two places in the order of crowding, the earlier one wins. */
  private Expr leader(Site site) {
    Expr size = input(Input.Kind.NUMBER, Input.ARCHIVE_SIZE);
    Supplier<Expr> drawn = () -> Distributions.whole(ONE, size, draw(site, true));
    refer(Input.ARCHIVE, site);
    return read(Input.ARCHIVE_ORDER, Exprs.min(drawn.get(), drawn.get()), Expr.Lookup.SAFE);
  }

  private Expr chaos(Site site) {
    loops.checkOutside(site, "the host makes chaotic numbers, so name one outside the loop");
    Input.Kind kind =
        switch (section) {
          case ITERATION -> Input.Kind.ITERATION_CHAOS;
          case PARTICLE -> Input.Kind.PARTICLE_CHAOS;
          case STEP -> Input.Kind.STEP_CHAOS;
        };
    return fresh(new Input(kind, "chaos " + inputs.size()));
  }

  private Expr other(Site site) {
    if (section == Section.ITERATION) {
      throw site.mistake(
          "other() belongs to a particle, so it is used from [particle] on; randint(1, N) is any"
              + " particle");
    }
    loops.checkOutside(site, "randint(1, N) is any particle");
    others.add(place("other", site));
    Expr drawn = Distributions.other(taken, count, draw(site, true));
    particles.add(drawn);
    return drawn;
  }
}
