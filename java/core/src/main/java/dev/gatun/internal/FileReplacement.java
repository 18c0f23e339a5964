package dev.gatun.internal;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;
import java.util.UUID;

/**
 * Replaces a file in one step, by renaming a finished draft, so that it is never seen half written
 * and a mapping of the old file stays valid. Errors are those of {@link FileErrors#naming}.
 */
public final class FileReplacement {
  /** Writes the new file. It may close the channel. */
  public interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  private FileReplacement() {}

  /** Tries whether the file can be written, leaves nothing behind, and returns its real path. */
  public static Path check(Path file) throws IOException {
    try {
      Path target = resolve(file);
      // Only the file system knows which names it takes.
      Files.delete(Files.createFile(Files.exists(target) ? draftBeside(target) : target));
      return target;
    } catch (IOException e) {
      throw FileErrors.naming(file, e);
    }
  }

  public static void write(Path file, Content content) throws IOException {
    try {
      Path target = resolve(file);
      Path draft = draftBeside(target);
      try {
        writeDraft(draft, target, content);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw FileErrors.naming(file, e);
    }
  }

  /** A link is followed, not replaced. */
  private static Path resolve(Path file) throws IOException {
    if (Files.exists(file)) {
      if (!Files.isRegularFile(file)) {
        throw new IOException(
            Files.isDirectory(file)
                ? "it is a folder, not an ordinary file"
                : "it is not an ordinary file");
      }
      if (!Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString(), null, "it is read-only");
      }
      return inWritableFolder(file.toRealPath());
    }
    if (Files.isSymbolicLink(file)) {
      throw new IOException("it is a link to nothing");
    }
    Path folder = file.toAbsolutePath().resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(
          file.toString(), null, "there is no folder " + folder.normalize());
    }
    return inWritableFolder(folder.toRealPath().resolve(file.getFileName()));
  }

  private static Path inWritableFolder(Path file) throws AccessDeniedException {
    if (!Files.isWritable(file.resolveSibling("."))) {
      throw new AccessDeniedException(file.toString(), null, "its folder is read-only");
    }
    return file;
  }

  private static void writeDraft(Path draft, Path target, Content content) throws IOException {
    boolean inherits =
        Files.exists(target)
            && target.getFileSystem().supportedFileAttributeViews().contains("posix");
    // The old file may be private, so the draft is until it gets the same permissions.
    Set<PosixFilePermission> own =
        EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
    FileAttribute<?>[] attributes =
        inherits
            ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(own)}
            : new FileAttribute<?>[0];
    try (FileChannel channel = FileChannel.open(draft, Set.of(CREATE_NEW, WRITE), attributes)) {
      content.writeTo(channel);
    }
    // Or a crash could leave the new name on blocks that were never written.
    try (FileChannel channel = FileChannel.open(draft, WRITE)) {
      channel.force(true);
    }
    if (inherits) {
      inherit(draft, Files.readAttributes(target, PosixFileAttributes.class));
    }
  }

  private static void inherit(Path draft, PosixFileAttributes old) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (!view.readAttributes().permissions().equals(old.permissions())) {
      view.setPermissions(old.permissions());
    }
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException _) {
      // Only a privileged user may give a file away. For others it becomes their own.
    }
  }

  private static Path draftBeside(Path file) {
    return file.resolveSibling(".gatun-" + UUID.randomUUID() + ".tmp");
  }
}
