package dev.gatun.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** The JDK's I/O errors name either the file or the cause. These name both. */
public final class FileErrors {
  private FileErrors() {}

  /** Keeps the two classes that callers catch. */
  public static FileSystemException naming(Path file, IOException cause) {
    String name = file.toString();
    FileSystemException named =
        switch (cause) {
          case NoSuchFileException _ -> new NoSuchFileException(name, null, reason(cause));
          case AccessDeniedException _ -> new AccessDeniedException(name, null, reason(cause));
          default -> new FileSystemException(name, null, reason(cause));
        };
    named.initCause(cause);
    return named;
  }

  /** The cause without the file. */
  public static String reason(IOException error) {
    String given = error instanceof FileSystemException e ? e.getReason() : error.getMessage();
    return Objects.requireNonNullElse(
        given,
        switch (error) {
          case NoSuchFileException _ -> "there is no such file";
          case AccessDeniedException _ -> "permission is denied";
          default -> error.getClass().getSimpleName();
        });
  }
}
