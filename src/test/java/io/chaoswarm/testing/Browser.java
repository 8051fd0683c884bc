package io.chaoswarm.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Headless Chromium. */
public final class Browser {
  private Browser() {}

  /** A page's document once it has loaded. The browser keeps its profile in a folder. */
  public static String rendered(Path page, Path folder) throws Exception {
    Needs.program("chromium");
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      command.add("--no-sandbox");
    }
    return Exec.run(folder, Map.of(), command.toArray(String[]::new)).succeeded().out();
  }
}
