package io.chaoswarm.formula.language;

import io.chaoswarm.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns comparisons of texts into those of their places in a variable's list of choices. */
final class Texts {
  private Texts() {}

  /** A comparison of texts as one of their indices; any other chain is returned unchanged. */
  static Syntax.Chain asNumbers(Syntax.Chain chain, Scope scope, Source source) {
    Syntax.Link link = chain.links().get(0);
    if (chain.links().size() > 1 || !Set.of("==", "!=").contains(link.operator())) {
      return chain;
    }
    List<String> left = choicesOf(chain.first(), scope);
    List<String> right = choicesOf(link.operand(), scope);
    Syntax second = placed(link.operand(), right, left, source);
    Syntax first = left.isEmpty() ? placed(chain.first(), left, right, source) : chain.first();
    return new Syntax.Chain(chain.at(), first, List.of(new Syntax.Link(link.operator(), second)));
  }

  private static List<String> choicesOf(Syntax side, Scope scope) {
    return !(side instanceof Syntax.Cell)
            && scope.find(side.ownName()) instanceof Meaning.Choice choice
        ? choice.texts()
        : List.of();
  }

  /** One side of a comparison, translated to an index among the other side's choices. */
  private static Syntax placed(Syntax side, List<String> own, List<String> others, Source source) {
    int at = side.at();
    if (others.isEmpty() || own.equals(others)) {
      return side;
    } else if (side instanceof Syntax.Text text) {
      if (!others.contains(text.text())) {
        throw source.mistake(
            at,
            Names.unknown(
                "choice",
                Names.printable(text.text()),
                others.stream().map(Names::printable).toList()));
      }
      return new Syntax.Literal(at, others.indexOf(text.text()) + 1.0);
    }
    List<Syntax> terms = new ArrayList<>(List.of(new Syntax.Literal(at, 0)));
    for (int k = 0; k < own.size(); k++) {
      Syntax chosen =
          new Syntax.Chain(
              at, side, List.of(new Syntax.Link("==", new Syntax.Literal(at, k + 1.0))));
      Syntax place = new Syntax.Literal(at, others.indexOf(own.get(k)) + 1.0);
      terms.add(new Syntax.Chain(at, chosen, List.of(new Syntax.Link("*", place))));
    }
    return own.isEmpty() ? side : new Syntax.Call(at, "sum", terms);
  }
}
