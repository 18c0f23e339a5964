package dev.gatun.tensor;

import java.io.IOException;
import java.util.regex.Pattern;

/** Tells formats apart by their first bytes, to say what a file is when it is the wrong one. */
enum FileKind {
  NPY("an .npy file", NpyHeader.MAGIC),
  // Before the rest, since the length of its header can spell any short signature.
  SAFETENSORS("a safetensors file", ".{4}\\x00{4}[ \t\r\n]*\\{"),
  NPZ("an .npz or other zip archive", "PK(\\x03\\x04|\\x05\\x06)"),
  GZIP("a gzip file, which must be unpacked first", "\\x1f\\x8b"),
  PICKLE("a Python pickle, which is never read", "\\x80[\\x02-\\x05]"),
  HDF5("an HDF5 file", "\\x89HDF"),
  GGUF("a GGUF file", "GGUF"),
  LFS_POINTER("a Git LFS pointer, whose file 'git lfs pull' fetches", "version \\S*git-lfs"),
  WEB_PAGE("a web page", "(?i)\\s*<(!doctype|html)"),
  TEXT("text", "(\\xef\\xbb\\xbf)?[\\p{Print}\\s]{9,}\\z");

  private final String description;
  private final Pattern signature;

  FileKind(String description, String signature) {
    this.description = description;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
  }

  /** A file's start has one character for each byte. */
  boolean matches(String start) {
    return signature.matcher(start).lookingAt();
  }

  void require(String start) throws IOException {
    if (matches(start)) {
      return;
    }
    refuseOthers(start);
    throw new IOException(
        start.length() <= NpyHeader.MAGIC.length()
            ? "it is truncated, or is not " + description
            : "it is not " + description + ": it starts with " + FileLimits.quote(start));
  }

  /** Refuses only what is known to be something else. */
  void refuseOthers(String start) throws IOException {
    if (start.isEmpty()) {
      throw new IOException("it is empty");
    }
    for (FileKind kind : values()) {
      if (!matches(start) && kind.matches(start)) {
        throw new IOException("it is not " + description + ", but " + kind.description);
      }
    }
  }
}
