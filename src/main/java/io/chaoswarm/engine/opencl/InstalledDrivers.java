package io.chaoswarm.engine.opencl;

import io.chaoswarm.support.Log;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;

/**
 * The OpenCL drivers of a Linux machine, as the ICD loader finds them, and why one is missing. The
 * loader passes over a driver that fails without a word, so this reads the same files.
 *
 * @param root of the file system, which tests replace
 */
public record InstalledDrivers(Map<String, String> environment, Path root) {
  static final String VENDORS = "OCL_ICD_VENDORS";

  private static final Logger LOG = Log.of(InstalledDrivers.class);
  private static final String NVIDIA = "libnvidia-opencl.so.1";

  /**
   * Where Kubernetes, Apptainer and NixOS put NVIDIA's libraries, perhaps unknown to the linker.
   */
  private static final List<String> NVIDIA_FOLDERS =
      List.of(
          "usr/local/nvidia/lib64",
          "usr/local/nvidia/lib",
          ".singularity.d/libs",
          "run/opengl-driver/lib");

  /** The variables that the loader, the linker and the drivers read begin with these. */
  private static final List<String> SETTINGS =
      List.of(
          "OCL", "OPENCL_", "CL_", "POCL_", "RUSTICL_", "CUDA_", "NVIDIA_", "ROCR_", "GPU_", "LD_");

  public static InstalledDrivers here() {
    return new InstalledDrivers(System.getenv(), Path.of("/"));
  }

  /**
   * Changes when drivers, cards or their settings do, as far as can be told without native code.
   */
  public String fingerprint() {
    StringBuilder text = new StringBuilder().append(libraries());
    for (Map.Entry<String, String> variable : new TreeMap<>(environment).entrySet()) {
      for (String prefix : SETTINGS) {
        text.append(variable.getKey().startsWith(prefix) ? variable : "");
      }
    }
    // Installing a library rewrites ld.so.cache, and adding or removing a card changes /dev.
    for (String file : List.of("etc/ld.so.cache", "dev/nvidiactl", "dev/dri", "dev/kfd")) {
      text.append(' ').append(root.resolve(file).toFile().lastModified());
    }
    return text.toString();
  }

  /**
   * NVIDIA's driver, if it is present and no {@code .icd} file names it, as in a container. Where
   * the user has chosen one driver, or a folder that leaves a listed NVIDIA out, that stands.
   */
  Optional<String> unlisted() {
    String chosen = environment.getOrDefault(VENDORS, "");
    if (chosen.endsWith(".icd")
        || (chosen.contains(".so") && !new File(chosen).isDirectory())
        || Stream.concat(libraries().stream(), listedIn(standardFolder()).stream())
            .anyMatch(
                library ->
                    library.contains("libnvidia-opencl")
                        && NativeLibraries.loadError(library).isEmpty())) {
      return Optional.empty();
    }
    return nvidiaLibraries()
        .filter(library -> NativeLibraries.loadError(library).isEmpty())
        .findFirst();
  }

  /** Its plain name, for the linker to search, and the files of that name that exist. */
  private Stream<String> nvidiaLibraries() {
    return Stream.concat(
        Stream.of(NVIDIA),
        Stream.concat(
                Arrays.stream(environment.getOrDefault("LD_LIBRARY_PATH", "").split(":"))
                    .map(Path::of),
                NVIDIA_FOLDERS.stream().map(root::resolve))
            .map(folder -> folder.resolve(NVIDIA).toAbsolutePath())
            .filter(Files::exists)
            .map(Path::toString));
  }

  /** Writes an {@code .icd} file for each driver and one more, since every loader reads those. */
  void list(String further, Path folder) throws IOException {
    List<String> all = new ArrayList<>(listed());
    all.add(0, further);
    for (int k = 0; k < all.size(); k++) {
      Files.writeString(folder.resolve(k + ".icd"), all.get(k) + "\n");
    }
  }

  /** A sentence for each driver that fails, and for a card that no driver offers. */
  List<String> faults(boolean anyPlatform, boolean anyGpu) {
    List<String> faults = new ArrayList<>();
    List<String> libraries = new ArrayList<>(libraries());
    Optional<String> unlisted = unlisted();
    unlisted.or(() -> nvidiaLibraries().skip(1).findFirst()).ifPresent(libraries::add);
    for (String library : new LinkedHashSet<>(libraries)) {
      String error = NativeLibraries.loadError(library);
      boolean nvidia = library.contains("libnvidia-opencl");
      if (!error.isEmpty() && !(nvidia && anyGpu)) {
        faults.add(
            "the OpenCL driver "
                + library
                + " is installed but fails to load ("
                + error
                + "); reinstall it, or add the folder of its libraries to LD_LIBRARY_PATH");
      } else if (error.isEmpty() && (!anyPlatform || (nvidia && !anyGpu))) {
        faults.add(
            "the OpenCL driver "
                + library
                + " loads but offers no "
                + (anyPlatform ? "GPU" : "platform")
                + "; check that its hardware is present and that this user may use it");
      }
    }
    if (!anyGpu && underWsl()) {
      faults.add(
          "this is WSL, where NVIDIA's driver has CUDA but no OpenCL; for such a card, run"
              + " chaoswarm.cmd on Windows itself, or use native Linux");
    } else if (!anyGpu
        && Files.exists(root.resolve("dev/nvidiactl"))
        && libraries.stream().noneMatch(library -> library.contains("libnvidia-opencl"))
        && !environment.containsKey(VENDORS)) {
      faults.add(
          "an NVIDIA card is present, but not its driver's "
              + NVIDIA
              + "; start a container with NVIDIA_DRIVER_CAPABILITIES=compute,utility, or install"
              + " the driver's OpenCL package");
    }
    return faults;
  }

  private boolean underWsl() {
    return environment.containsKey("WSL_DISTRO_NAME")
        || Files.exists(root.resolve("dev/dxg"))
        || firstLine(root.resolve("proc/sys/kernel/osrelease"))
            .toLowerCase(Locale.ROOT)
            .contains("microsoft");
  }

  private List<String> libraries() {
    List<String> libraries = new ArrayList<>(listed());
    libraries.addAll(List.of(environment.getOrDefault("OCL_ICD_FILENAMES", "").split(":", -1)));
    libraries.removeIf(String::isEmpty);
    return libraries;
  }

  private Path standardFolder() {
    String moved = environment.getOrDefault("OPENCL_VENDOR_PATH", "");
    return moved.isEmpty() ? root.resolve("etc/OpenCL/vendors") : Path.of(moved);
  }

  /** {@code OCL_ICD_VENDORS} may name a folder of {@code .icd} files, one of them, or a library. */
  private List<String> listed() {
    String chosen = environment.getOrDefault(VENDORS, "");
    if (chosen.isEmpty() || new File(chosen).isDirectory()) {
      return listedIn(chosen.isEmpty() ? standardFolder() : Path.of(chosen));
    } else if (chosen.endsWith(".icd")) {
      Path standard = standardFolder().resolve(chosen);
      return List.of(firstLine(Files.exists(standard) ? standard : Path.of(chosen)));
    }
    return chosen.contains(".so") ? List.of(chosen) : List.of();
  }

  private static List<String> listedIn(Path folder) {
    String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
    Arrays.sort(names);
    List<String> libraries = new ArrayList<>();
    for (String name : names) {
      if (name.endsWith(".icd")) {
        libraries.add(firstLine(folder.resolve(name)));
      }
    }
    return libraries;
  }

  private static String firstLine(Path file) {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      return Objects.requireNonNullElse(in.readLine(), "").strip();
    } catch (IOException e) {
      LOG.debug("cannot read {}: {}", file, e.toString());
      return "";
    }
  }
}
