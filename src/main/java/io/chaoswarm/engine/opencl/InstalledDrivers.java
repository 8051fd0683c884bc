package io.chaoswarm.engine.opencl;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import io.chaoswarm.support.Log;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;

/**
 * Finds out why an installed driver is missing from OpenCL. The ICD loader passes over one that
 * fails to load without a word, so this reads the same {@code .icd} files and loads each again.
 */
final class InstalledDrivers {
  private static final Logger LOG = Log.of(InstalledDrivers.class);
  private static final int RTLD_LAZY = 1;

  /** JNA unloads a library that nothing refers to, which few drivers bear. */
  private static final List<NativeLibrary> LOADED = new ArrayList<>();

  private InstalledDrivers() {}

  /** A sentence for each driver that fails. If there is no platform, all of them have. */
  static List<String> faults(Map<String, String> environment, boolean noPlatform) {
    List<String> faults = new ArrayList<>();
    if (!Platform.isLinux()) {
      return faults;
    }
    try {
      // If JNA itself cannot load, no driver is to blame.
      NativeLibrary.getProcess();
      for (String library : libraries(environment)) {
        String error = loadError(library);
        if (!error.isEmpty()) {
          faults.add(
              "the OpenCL driver "
                  + library
                  + " is installed but fails to load ("
                  + error
                  + "); reinstall it, or add the folder of its libraries to LD_LIBRARY_PATH");
        } else if (noPlatform) {
          faults.add(
              "the OpenCL driver "
                  + library
                  + " loads but offers no platform; check that its hardware is present and that"
                  + " this user may use it");
        }
      }
    } catch (LinkageError e) {
      LOG.debug("cannot try the drivers: {}", e.toString());
    }
    return faults;
  }

  /** {@code OCL_ICD_VENDORS} may name a folder of {@code .icd} files, one of them, or a library. */
  private static List<String> libraries(Map<String, String> environment) {
    String standard = environment.getOrDefault("OPENCL_VENDOR_PATH", "");
    standard = standard.isEmpty() ? "/etc/OpenCL/vendors" : standard;
    String chosen = environment.getOrDefault("OCL_ICD_VENDORS", "");
    File[] files = new File(chosen.isEmpty() ? standard : chosen).listFiles();
    List<String> libraries = new ArrayList<>();
    if (files != null) {
      Arrays.stream(files)
          .filter(file -> file.getName().endsWith(".icd"))
          .sorted()
          .forEach(file -> libraries.add(libraryIn(file.toPath())));
    } else if (chosen.endsWith(".icd")) {
      Path listed = Path.of(standard).resolve(chosen);
      libraries.add(libraryIn(Files.exists(listed) ? listed : Path.of(chosen)));
    } else if (chosen.contains(".so")) {
      libraries.add(chosen);
    }
    libraries.addAll(List.of(environment.getOrDefault("OCL_ICD_FILENAMES", "").split(":", -1)));
    return libraries.stream().filter(library -> !library.isEmpty()).distinct().toList();
  }

  private static String libraryIn(Path icd) {
    try {
      return Files.readString(icd).lines().findFirst().orElse("").strip();
    } catch (IOException e) {
      LOG.debug("cannot read {}: {}", icd, e.toString());
      return "";
    }
  }

  /** The dynamic linker's complaint, or empty. */
  private static synchronized String loadError(String library) {
    try {
      LOADED.add(NativeLibrary.getInstance(library, Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY)));
      return "";
    } catch (UnsatisfiedLinkError e) {
      // JNA gives a heading, the linker's words, and then its failures with other names.
      String message = String.valueOf(e.getMessage());
      return message.lines().skip(1).findFirst().orElse(message);
    }
  }
}
