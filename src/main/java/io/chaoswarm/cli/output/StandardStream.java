package io.chaoswarm.cli.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** Unlike System.out, this lets a full disk be noticed. A reader that has left is no error. */
public final class StandardStream extends FileOutputStream {
  public StandardStream(FileDescriptor stream) {
    super(stream);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      super.write(bytes, offset, length);
    } catch (IOException e) {
      if (!"Broken pipe".equals(e.getMessage())) {
        throw e;
      }
    }
  }
}
