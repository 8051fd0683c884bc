package io.chaoswarm.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.chaoswarm.chart.Mark.Point;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class FigureTest {
  private static final Axis UNIT = Axis.linear("", 0, 1);
  private static final int WHITE = 0xFFFFFFFF;

  private static Figure figure(String title, Axis across, Axis up, List<Mark> marks) {
    return new Figure(600, 400, 13, title, List.of(new Chart(across, up, marks)), List.of());
  }

  private static List<Element> elements(Figure figure, String tag) throws Exception {
    NodeList found =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(figure.svg().document())))
            .getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  private static BufferedImage image(Figure figure) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(figure.png()));
  }

  @Test
  void labelsStayText() throws Exception {
    Figure figure = figure("<b>'R&D'\u0001\"é\" 5%s", UNIT, UNIT, List.of());
    assertEquals("<b>'R&D' \"é\" 5%s", elements(figure, "text").get(0).getTextContent());
  }

  @Test
  void aLonePointIsADotAtTheSamePlaceInBothFormats() throws Exception {
    Mark lone =
        Mark.line(
            "", new Pen(0xFF0000, 2), List.of(new Point(0.1, Double.NaN), new Point(0.9, 0.9)));
    Figure figure = figure("", UNIT, UNIT, List.of(lone));
    Element dot = elements(figure, "circle").get(0);
    int x = (int) Double.parseDouble(dot.getAttribute("cx"));
    int y = (int) Double.parseDouble(dot.getAttribute("cy"));
    assertTrue(x > 500 && y < 60, x + ", " + y);
    assertEquals(0xFFFF0000, image(figure).getRGB(x, y));
  }

  @Test
  void aLongCategoryIsWrappedAndKeepsItsWords() throws Exception {
    String name = "f2 (max profit): 0.00123 to 1.23e5";
    Figure figure = figure("", Axis.categorical(Collections.nCopies(5, name)), UNIT, List.of());
    List<String> texts = elements(figure, "text").stream().map(Element::getTextContent).toList();
    assertTrue(!texts.contains(name) && String.join(" ", texts).endsWith(name), texts.toString());
  }

  @Test
  void longLabelsDoNotReachTheEdge() throws IOException {
    String words = "Weight of the Main beam ".repeat(20);
    Axis narrow = Axis.linear(words, DoubleStream.of(-1000000.0011, -1000000.0001));
    for (Axis across :
        List.of(
            narrow, Axis.linear("", 0, 5e6), Axis.categorical(Collections.nCopies(40, words)))) {
      BufferedImage image = image(figure(words, across, narrow, List.of()));
      for (int k = 0; k < 600; k++) {
        assertEquals(WHITE, image.getRGB(k, 0) & image.getRGB(k, 399), "column " + k);
        assertEquals(WHITE, image.getRGB(0, k % 400) & image.getRGB(599, k % 400), "row " + k);
      }
    }
  }

  @Test
  void seriesDifferEvenAfterTheColoursRunOut() {
    assertEquals(24, IntStream.range(0, 24).mapToObj(k -> Pen.ofSeries(k, 1)).distinct().count());
  }
}
