package io.chaoswarm.study.store;

import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Log;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.Version;
import io.chaoswarm.support.WholeFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * The runs of a folder: a file that only grows, with a checksummed line for each. A run that the
 * present study does not ask for stays there, unused.
 */
public final class Journal implements AutoCloseable {
  public static final String NAME = "journal.txt";

  private static final Logger LOG = Log.of(Journal.class);
  private static final String HEADING = "chaoswarm study ";
  private static final int FORMAT = 1;
  private static final String FIRST_LINE = HEADING + FORMAT + "\n";
  private static final int CHECKSUM_DIGITS = 8;
  private static final long SYNC_NANOS = 5_000_000_000L;
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private record Place(long start, int length, boolean failed) {}

  private final Path path;
  private final RandomAccessFile file;
  private final Map<String, Place> places = new HashMap<>();
  private long syncedAt = System.nanoTime();

  private Journal(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Refuses a folder that is in use, is of a newer format, or has outputs but no journal. */
  public static Journal open(Path folder, List<String> outputs) {
    try {
      if (Files.exists(folder) && !Files.isDirectory(folder)) {
        throw new IllegalArgumentException(
            "cannot write the study to " + folder + ": it is not a folder");
      }
      Path path = Files.createDirectories(folder).toRealPath().resolve(NAME);
      for (String output : outputs) {
        Path taken = folder.resolve(output);
        if (Files.exists(taken, LinkOption.NOFOLLOW_LINKS) && !Files.exists(path)) {
          throw new IllegalArgumentException(
              taken
                  + " would be replaced, and the folder has no "
                  + NAME
                  + " of a study; move it, or choose another folder");
        }
      }
      // A second descriptor of this process would give up the first one's lock.
      if (!OPEN.add(path)) {
        throw inUse(path);
      }
      return opened(path);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot write the study to " + folder + ": " + Failures.describe(e), e);
    }
  }

  private static Journal opened(Path path) throws IOException {
    Journal journal = null;
    try {
      journal = new Journal(path);
      if (journal.file.getChannel().tryLock() == null) {
        throw inUse(path);
      }
      journal.index();
      return journal;
    } catch (IOException | RuntimeException e) {
      OPEN.remove(path);
      if (journal != null) {
        journal.file.close();
      }
      throw e;
    }
  }

  private static IllegalArgumentException inUse(Path path) {
    return new IllegalArgumentException("another study is running in " + path.getParent());
  }

  private void index() throws IOException {
    String heading = Objects.requireNonNullElse(file.readLine(), "");
    if (file.length() == heading.length() && (HEADING + FORMAT).startsWith(heading)) {
      file.seek(0);
      file.write(FIRST_LINE.getBytes(StandardCharsets.US_ASCII));
    } else if (!heading.matches(HEADING + "\\d{1,9}")) {
      throw new IllegalArgumentException(path + " is not a study's journal; choose another folder");
    } else if (Integer.parseInt(heading.substring(HEADING.length())) > FORMAT) {
      throw new IllegalArgumentException(
          path
              + " has the format "
              + heading.substring(HEADING.length())
              + ", but Chaoswarm "
              + Version.current()
              + " reads up to format "
              + FORMAT
              + "; it needs a newer version");
    }
    long start = file.getFilePointer();
    int damaged = 0;
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] part = new byte[1 << 16];
    for (int count = file.read(part); count > 0; count = file.read(part)) {
      int from = 0;
      for (int at = 0; at < count; at++) {
        if (part[at] == '\n') {
          line.write(part, from, at - from);
          damaged += note(line.toString(StandardCharsets.ISO_8859_1), start) ? 0 : 1;
          start += line.size() + 1;
          line.reset();
          from = at + 1;
        }
      }
      line.write(part, from, count - from);
    }
    // A kill may have cut the last line short.
    file.setLength(start);
    if (damaged > 0) {
      LOG.warn(
          "{} has {}; those runs are done again", path, Numbers.counted(damaged, "damaged line"));
    }
  }

  private boolean note(String stored, long start) {
    String line = stored.endsWith("\r") ? stored.substring(0, stored.length() - 1) : stored;
    String body = line.substring(Math.min(line.length(), CHECKSUM_DIGITS + 1));
    if (body.isEmpty() || !line.startsWith(checksum(body))) {
      return false;
    }
    Outcome outcome = Outcome.parse(body);
    places.put(
        outcome.key(), new Place(start + CHECKSUM_DIGITS + 1, body.length(), outcome.failed()));
    return true;
  }

  private static String checksum(String body) {
    CRC32C checksum = new CRC32C();
    checksum.update(body.getBytes(StandardCharsets.ISO_8859_1));
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  /** Whether a run is there and did not fail. */
  public synchronized boolean has(String key) {
    Place place = places.get(key);
    return place != null && !place.failed();
  }

  /**
   * Moves all runs to a journal of a new name, which it returns if there were any. They are copied
   * through the open file, since a rename or a second descriptor would give up the lock.
   */
  public synchronized Optional<String> setAside() {
    if (places.isEmpty()) {
      return Optional.empty();
    }
    String name;
    int number = 0;
    do {
      name = "journal." + ++number + ".txt";
    } while (Files.exists(path.resolveSibling(name), LinkOption.NOFOLLOW_LINKS));
    try {
      file.seek(0);
      WholeFile.write(
          path.resolveSibling(name),
          out -> {
            byte[] part = new byte[1 << 16];
            for (int count = file.read(part); count > 0; count = file.read(part)) {
              out.write(part, 0, count);
            }
          });
      file.setLength(0);
      file.write(FIRST_LINE.getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw failure(e);
    }
    places.clear();
    return Optional.of(name);
  }

  public synchronized void add(Outcome outcome) {
    String body = outcome.line();
    try {
      long start = file.length();
      file.seek(start);
      file.write((checksum(body) + "\t" + body + "\n").getBytes(StandardCharsets.US_ASCII));
      places.put(
          outcome.key(), new Place(start + CHECKSUM_DIGITS + 1, body.length(), outcome.failed()));
      // A write already survives a killed process. The sync guards against a power cut.
      if (System.nanoTime() - syncedAt > SYNC_NANOS) {
        file.getFD().sync();
        syncedAt = System.nanoTime();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public synchronized @Nullable Outcome get(String key) {
    Place place = places.get(key);
    if (place == null) {
      return null;
    }
    try {
      byte[] body = new byte[place.length()];
      file.seek(place.start());
      file.readFully(body);
      return Outcome.parse(new String(body, StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "cannot save runs in " + path + ": " + Failures.describe(cause), cause);
  }

  @Override
  public void close() {
    try (file) {
      file.getFD().sync();
    } catch (IOException e) {
      throw failure(e);
    } finally {
      OPEN.remove(path);
    }
  }

  /** Whether a run has a value but no front, as earlier versions stored it. */
  public boolean lacksFront(String key) {
    Outcome outcome = get(key);
    return outcome != null && outcome.front().isEmpty() && !Double.isNaN(outcome.value());
  }

  /** Whether a run was stored without the curve of one of some values. */
  public boolean lacksLogs(String key, List<String> names) {
    Outcome outcome = names.isEmpty() ? null : get(key);
    return outcome != null && !outcome.logs().keySet().containsAll(names);
  }
}
