package io.chaoswarm.checkpoint;

import io.chaoswarm.engine.state.NamedState;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Failures;
import io.chaoswarm.support.Numbers;
import io.chaoswarm.support.OutputFile;
import io.chaoswarm.support.Version;
import io.chaoswarm.support.WholeFile;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/** A checkpoint whose checksum has been verified: a header of keys and values, and a state. */
public final class CheckpointFile {
  public static final int FORMAT = 2;

  private static final byte[] MAGIC = "CHAOSWRM".getBytes(StandardCharsets.US_ASCII);
  private static final int LEAD_BYTES = MAGIC.length + 2 * Integer.BYTES;
  private static final int MOST_HEADER_BYTES = 1 << 25;

  private final Path path;
  private final Map<String, String> header = new TreeMap<>();
  private final int format;
  private final long stateStart;
  private final long words;
  private final byte[] checksum;

  private CheckpointFile(Path path, InputStream raw, long size) throws IOException {
    this.path = path;
    CheckedInputStream in = new CheckedInputStream(raw, new CRC32C());
    ByteBuffer lead = checkedLead(in.readNBytes(LEAD_BYTES));
    format = lead.getInt();
    int headerBytes = lead.getInt();
    stateStart = (long) LEAD_BYTES + headerBytes;
    long stateBytes = size - stateStart - Integer.BYTES;
    if (headerBytes < 0 || headerBytes > MOST_HEADER_BYTES || stateBytes < 0) {
      throw damaged("it is cut short");
    }
    words = stateBytes / Long.BYTES;
    byte[] text = in.readNBytes(headerBytes);
    byte[] part = new byte[1 << 16];
    for (long left = stateBytes; left > 0; left -= part.length) {
      in.readNBytes(part, 0, (int) Math.min(left, part.length));
    }
    checksum = bytesOf((int) in.getChecksum().getValue());
    if (!Arrays.equals(checksum, raw.readNBytes(Integer.BYTES))) {
      throw damaged("its checksum does not match");
    }
    Properties keys = new Properties();
    keys.load(new StringReader(new String(text, StandardCharsets.UTF_8)));
    keys.forEach((key, value) -> header.put(key.toString(), value.toString()));
  }

  /** Refuses a file that is not a checkpoint, or is a damaged or a newer one. */
  public static CheckpointFile read(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new IllegalArgumentException(
          "cannot read "
              + path
              + ": "
              + (Files.exists(path) ? "it is not a plain file" : "there is no such file"));
    }
    // A run may replace the file meanwhile, so the size is that of the open one.
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
        InputStream in = new FileInputStream(file.getFD())) {
      return new CheckpointFile(path, in, file.length());
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + path + ": " + Failures.describe(e), e);
    }
  }

  /** The numbers that follow the magic bytes. */
  private ByteBuffer checkedLead(byte[] lead) {
    int compared = Math.min(lead.length, MAGIC.length);
    if (lead.length == 0) {
      throw new IllegalArgumentException(path + " is empty, and not a checkpoint");
    } else if (!Arrays.equals(lead, 0, compared, MAGIC, 0, compared)) {
      throw new IllegalArgumentException(path + " is not a checkpoint, or its start is damaged");
    } else if (lead.length < LEAD_BYTES) {
      throw damaged("it is cut short");
    }
    ByteBuffer numbers =
        ByteBuffer.wrap(lead).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
    int stated = numbers.getInt(MAGIC.length);
    if (stated > FORMAT) {
      throw new IllegalArgumentException(
          path
              + " has the checkpoint format "
              + stated
              + ", but Chaoswarm "
              + Version.current()
              + " reads up to format "
              + FORMAT
              + "; it needs a newer version, or is damaged");
    }
    return numbers;
  }

  public static void write(Path path, Map<String, String> header, Consumer<NamedState> state)
      throws IOException {
    write(path, FORMAT, header, out -> StateWriter.save(out, state));
  }

  private static void write(
      Path path, int format, Map<String, String> header, WholeFile.Content state)
      throws IOException {
    Properties keys = new Properties();
    keys.putAll(header);
    StringWriter stored = new StringWriter();
    keys.store(stored, null);
    byte[] text =
        stored
            .toString()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .sorted()
            .collect(Collectors.joining("\n", "\n", "\n"))
            .getBytes(StandardCharsets.UTF_8);
    OutputFile.makeWay(
        path, "a checkpoint", in -> Arrays.equals(in.readNBytes(MAGIC.length), MAGIC));
    WholeFile.write(
        path,
        raw -> {
          CheckedOutputStream out = new CheckedOutputStream(raw, new CRC32C());
          for (byte[] part : List.of(MAGIC, bytesOf(format), bytesOf(text.length), text)) {
            out.write(part);
          }
          state.writeTo(out);
          raw.write(bytesOf((int) out.getChecksum().getValue()));
        });
  }

  /** Writes it again, with one more entry in its header. */
  public void rewriteWith(String key, String value) throws IOException {
    Map<String, String> more = new TreeMap<>(header);
    more.put(key, value);
    write(
        path,
        format,
        more,
        out -> {
          try (RandomAccessFile file = openUnchanged()) {
            byte[] part = new byte[1 << 16];
            for (long left = words * Long.BYTES; left > 0; left -= part.length) {
              int count = (int) Math.min(left, part.length);
              file.readFully(part, 0, count);
              out.write(part, 0, count);
            }
          }
        });
  }

  private static byte[] bytesOf(int number) {
    return ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(number).array();
  }

  public Path path() {
    return path;
  }

  /** Whether this version wrote it, and so asks for the same points when it goes on. */
  public boolean ofThisVersion() {
    return format == FORMAT && Version.current().equals(find("version"));
  }

  public @Nullable String find(String key) {
    return header.get(key);
  }

  /** Refuses a requested value, if there is one, that differs from what is stored. */
  public void checkSame(String key, @Nullable Object requested) {
    String stored = find(key);
    boolean sameNumber =
        requested instanceof Double number && stored != null && Numbers.parse(stored) == number;
    if (requested != null
        && stored != null
        && !stored.equals(requested.toString())
        && !sameNumber) {
      throw new IllegalArgumentException(
          "the run of "
              + path
              + " has the "
              + key.replace('.', ' ')
              + " "
              + stored
              + ", not "
              + requested);
    }
  }

  public String text(String key) {
    String value = header.get(key);
    if (value == null) {
      throw damaged("it lacks '" + key + "'");
    }
    return value;
  }

  public long whole(String key) {
    try {
      return Long.parseLong(text(key));
    } catch (NumberFormatException e) {
      throw damaged("its '" + key + "' is not a number");
    }
  }

  /** The entries whose keys start with a prefix, without it. */
  public Map<String, String> section(String prefix) {
    Map<String, String> section = new TreeMap<>();
    header.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            section.put(key.substring(prefix.length()), value);
          }
        });
    return section;
  }

  /** The iterations that its state has behind it, or -1 if the run starts from its seed. */
  public long iterations() {
    return whole("iterations");
  }

  /** At the start of the state. */
  private RandomAccessFile openUnchanged() throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
    try {
      byte[] now = new byte[Integer.BYTES];
      file.seek(stateStart + words * Long.BYTES);
      if (file.read(now) != now.length || !Arrays.equals(checksum, now)) {
        throw new IllegalArgumentException(path + " is still being written by another run");
      }
      file.seek(stateStart);
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** The problem is the checkpoint's own, which an older format needs to be read. */
  public void load(Model model, Consumer<NamedState> state) {
    try (RandomAccessFile file = openUnchanged()) {
      Words stored = new Words(file, stateStart, words);
      StateReader.load(
          path,
          format == 1 ? Format1.tablesOf(this, stored, model) : StateReader.tablesOf(stored),
          state);
    } catch (IOException
        | UncheckedIOException
        | IllegalStateException
        | IndexOutOfBoundsException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private IllegalArgumentException damaged(String how) {
    return new IllegalArgumentException("the checkpoint " + path + " is damaged: " + how);
  }
}
