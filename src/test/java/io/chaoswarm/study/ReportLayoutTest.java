package io.chaoswarm.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.Device;
import io.chaoswarm.Stop;
import io.chaoswarm.algorithm.Algorithm;
import io.chaoswarm.problem.Bounds;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.testing.Browser;
import io.chaoswarm.testing.Exec;
import io.chaoswarm.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report of 30 functions and 8 algorithms with long names, in a browser and in LaTeX. */
@Tag("long")
class ReportLayoutTest {
  /** Lists whatever leaves the page, its cell or its figure, at each width. */
  private static final String MEASURE =
      """
      <script>
      function faults(frame) {
        const page = frame.contentDocument, found = [];
        const beyond = (inner, outer) => inner.width > 0 && (inner.left < outer.left - 1 || inner.right > outer.right + 1);
        page.querySelectorAll('details').forEach(each => each.open = true);
        for (const each of page.querySelectorAll('body *:not(svg *)')) {
          const cell = each.parentElement.closest('td, th');
          const room = cell ? cell.getBoundingClientRect() : {left: 0, right: frame.clientWidth};
          if (beyond(each.getBoundingClientRect(), room) || (each.clientWidth && each.scrollWidth > each.clientWidth + 1)) {
            found.push(each.tagName + ' ' + each.textContent.slice(0, 40));
          }
        }
        const labels = page.querySelectorAll('svg text');
        for (const each of labels) {
          const own = each.getBoundingClientRect(), room = each.ownerSVGElement.getBoundingClientRect();
          if (beyond(own, room) || own.top < room.top - 1 || own.bottom > room.bottom + 1 || each.textContent.endsWith('…')) {
            found.push('label ' + each.textContent);
          }
        }
        return frame.clientWidth + (labels.length > 100 ? '' : ' no figures') + ' [' + found.slice(0, 5) + ']';
      }
      onload = () => document.body.textContent = [...document.querySelectorAll('iframe')].map(faults).join(' ');
      </script>
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void runTheStudy() throws IOException {
    Study study =
        Study.create()
            .problem("cec2017:1-30:1")
            .problem(
                "a problem with a name of some length",
                Problem.minimize("-1e100 * (1 + x[1] / 1e5)", Bounds.cube(1, 0, 1)))
            .published(
                Files.writeString(
                    folder.resolve("quoted.csv"),
                    "problem,algorithm,mean,std\nF1,A winner (2017),1.5e-3,2e-4\n"));
    List<String> labels =
        List.of(
            "Self-adaptive comprehensive-learning particle swarm with Lévy flights",
            "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
            "pso_with_a_ring_topology_and_chaotic_inertia_v2",
            "[50% & $x^2$] \\input{a} #1",
            "<b>bold</b> ω=0.7",
            "粒子群优化算法",
            "pso c1=1.49445 c2=1.49445 particles=100",
            "de");
    for (String label : labels) {
      study = study.algorithm(label, Algorithm.pso(), 5 + labels.indexOf(label));
    }
    study.runs(3).stop(Stop.evaluations(100)).device(Device.java()).run(folder.resolve("out"));
  }

  @Test
  void nothingIsClippedOnAScreenOrAPhone() throws Exception {
    String report =
        Files.readString(folder.resolve("out/report.html"))
            .replace("&", "&amp;")
            .replace("\"", "&quot;");
    String frames =
        Stream.of(1280, 400)
            .map(width -> "<iframe width=" + width + " srcdoc=\"" + report + "\"></iframe>")
            .collect(Collectors.joining());
    Path page =
        Files.writeString(
            folder.resolve("frames.html"),
            "<!doctype html><meta charset=utf-8>" + MEASURE + frames);
    assertEquals(
        "1280 [] 400 []", Browser.rendered(page, folder).replaceAll("(?s).*<body>|</body>.*", ""));
  }

  @Test
  void theTablesAndFiguresCompileAndFitTheirPages() throws Exception {
    Needs.program("pdflatex");
    Files.writeString(
        folder.resolve("paper.tex"),
        """
        \\documentclass{article}
        \\usepackage{tikz}
        \\begin{document}
        \\input{out/tables}\\clearpage
        \\noindent\\input{out/figures/critical-difference}\\par
        \\noindent\\input{out/figures/runtimes-cec2017-10}\\par
        \\noindent\\input{out/figures/convergence-cec2017-5-1-10}
        \\end{document}
        """);
    String log =
        Exec.run(
                folder,
                Map.of(),
                "pdflatex",
                "-interaction=nonstopmode",
                "-no-shell-escape",
                "paper.tex")
            .succeeded()
            .out();
    assertEquals(
        List.of(), log.lines().filter(line -> line.matches("Overfull.*|.*too large.*")).toList());
    assertTrue(log.contains("Output written on paper.pdf"), log);
  }
}
