import org.jspecify.annotations.NullMarked;

/** BLAS for the JVM. Run with {@code --enable-native-access=dev.gatun}. */
@NullMarked
@SuppressWarnings("module") // the tensors are built afterwards
module dev.gatun {
  requires static org.jspecify;

  exports dev.gatun;
  exports dev.gatun.internal to
      dev.gatun.tensor;
}
