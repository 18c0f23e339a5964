import org.jspecify.annotations.NullMarked;

/** BLAS for the JVM. Run with {@code --enable-native-access=dev.gatun}. */
@NullMarked
module dev.gatun {
  requires static org.jspecify;

  exports dev.gatun;
}
