import org.jspecify.annotations.NullMarked;

/** Tensors for the JVM. Run with {@code --enable-native-access=dev.gatun}. */
@NullMarked
module dev.gatun.tensor {
  requires transitive dev.gatun;
  requires com.google.gson;
  requires static org.jspecify;

  exports dev.gatun.tensor;
}
