package dev.gatun.internal;

import static dev.gatun.DType.F32;
import static java.lang.foreign.MemoryLayout.PathElement.groupElement;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.internal.bindings.GatunH;
import dev.gatun.internal.bindings.gatun_batch;
import dev.gatun.internal.bindings.gatun_batch_needs;
import dev.gatun.internal.bindings.gatun_call;
import dev.gatun.internal.bindings.gatun_context;
import dev.gatun.internal.bindings.gatun_job;
import dev.gatun.internal.bindings.gatun_operand;
import dev.gatun.testing.Build;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.GroupLayout;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The committed bindings say what gatun.h says. If not, run scripts/generate-bindings. */
class BindingsTest {
  private static final Path SOURCES =
      Build.root().resolve("java/core/src/generated/java/dev/gatun/internal/bindings");

  private final Header header;

  BindingsTest() throws IOException {
    header = new Header(Build.root().resolve("include/gatun.h"));
    // A function's descriptor cannot be had until its symbol can.
    Library.context();
  }

  @Test
  void constants() throws ReflectiveOperationException {
    Map<String, Object> bound = new TreeMap<>();
    for (Method method : GatunH.class.getMethods()) {
      if (method.getName().startsWith("GATUN_")) {
        bound.put(method.getName(), method.invoke(null));
      }
    }
    assertEquals(header.constants, bound);
  }

  @Test
  void functionsAndTheirTypes() throws ReflectiveOperationException {
    Map<String, FunctionDescriptor> bound = new TreeMap<>();
    for (Method method : GatunH.class.getMethods()) {
      if (method.getName().endsWith("$descriptor")) {
        bound.put(
            method.getName().replace("$descriptor", ""), (FunctionDescriptor) method.invoke(null));
      }
    }
    assertEquals(header.functions.keySet(), bound.keySet());
    for (String name : bound.keySet()) {
      MethodType declared = header.functions.get(name).toMethodType();
      assertEquals(declared, bound.get(name).toMethodType(), name);
      Method wrapper = GatunH.class.getMethod(name, declared.parameterArray());
      assertEquals(declared.returnType(), wrapper.getReturnType(), name);
    }
  }

  // Types cannot tell m from n, and class files do not keep the names.
  @Test
  void parametersAreInTheSameOrder() throws IOException {
    String source = Files.readString(SOURCES.resolve("GatunH.java"));
    header.functions.forEach(
        (name, function) -> {
          Matcher wrapper =
              Pattern.compile("public static \\w+ " + name + "\\((.*)\\)").matcher(source);
          assertTrue(wrapper.find(), name);
          assertEquals(
              function.argumentLayouts().stream().map(p -> p.name().orElseThrow()).toList(),
              Stream.of(wrapper.group(1).split(", ")).map(p -> p.split(" ")[1]).toList(),
              name);
        });
  }

  @Test
  void structs() throws IOException, ReflectiveOperationException {
    Map<String, Object> bound = new TreeMap<>();
    for (Path source : sources()) {
      String name = source.getFileName().toString().replace(".java", "");
      if (!name.startsWith("GatunH")) {
        Class<?> struct = Class.forName(GatunH.class.getPackageName() + "." + name);
        bound.put(name, struct.getMethod("layout").invoke(null));
      }
    }
    assertEquals(header.structs, bound);
  }

  // It has 32 bits on Windows, where jextract's cast of its layout fails in a static initialiser.
  @Test
  void nothingUsesTheLongOfC() throws IOException {
    Pattern use = Pattern.compile("\\bC_LONG\\b|get\\(\"long\"\\)");
    assertFalse(sources().isEmpty());
    for (Path source : sources()) {
      assertFalse(use.matcher(Files.readString(source)).find(), source.toString());
    }
  }

  @Test
  void repeatedSizesAndOffsetsAreTheStructs() {
    assertEquals(gatun_context.sizeof(), Library.CONTEXT_BYTES);
    assertEquals(gatun_job.sizeof(), Plan.BYTES);
    assertEquals(gatun_job.tasks$offset(), Plan.TASKS_AT);
    assertEquals(gatun_job.threads$offset(), Plan.THREADS_AT);
    assertEquals(gatun_job.workspace_bytes$offset(), Plan.WORKSPACE_BYTES_AT);
    assertEquals(Long.BYTES, gatun_context.layout().byteAlignment());
    assertEquals(Long.BYTES, gatun_job.layout().byteAlignment());
  }

  @Test
  void theRepeatedLayoutOfACallIsTheStructs() {
    assertEquals(gatun_call.sizeof(), Call.BYTES);
    assertEquals(Long.BYTES, gatun_call.layout().byteAlignment());
    assertEquals(
        offsetsIn(gatun_call.layout()),
        List.of(
            Call.OPERATION_AT,
            Call.TYPE_AT,
            Call.M_AT,
            Call.N_AT,
            Call.K_AT,
            Call.BELOW_AT,
            Call.ABOVE_AT,
            Call.ALPHA_AT,
            Call.BETA_AT,
            Call.A_AT,
            Call.B_AT,
            Call.C_AT));
    assertEquals(
        offsetsIn(gatun_operand.layout()),
        List.of(Call.FORM_AT, Call.ROW_STRIDE_AT, Call.COLUMN_STRIDE_AT));
  }

  @Test
  void theRepeatedLayoutOfABatchIsTheStructs() {
    assertEquals(gatun_batch.sizeof(), BatchCall.BYTES);
    assertEquals(
        offsetsIn(gatun_batch.layout()),
        List.of(
            BatchCall.PRODUCT_AT,
            BatchCall.REDUCES_AT,
            BatchCall.COUNT_AT,
            BatchCall.A_STRIDE_AT,
            BatchCall.B_STRIDE_AT,
            BatchCall.C_STRIDE_AT,
            BatchCall.KERNEL_AT,
            BatchCall.ADDING_KERNEL_AT));
    assertEquals(gatun_batch_needs.sizeof(), BatchCall.NEEDS_BYTES);
    assertEquals(
        offsetsIn(gatun_batch_needs.layout()),
        List.of(
            BatchCall.TAKES_KERNELS_AT,
            BatchCall.SUMS_BYTES_AT,
            BatchCall.SUMS_ROW_STRIDE_AT,
            BatchCall.SUMS_COLUMN_STRIDE_AT));
  }

  @Test
  void repeatedConstantsAreTheHeaders() throws ReflectiveOperationException {
    for (Class<?> type : List.of(Operation.class, Form.class)) {
      for (Field field : type.getFields()) {
        if (!field.getName().startsWith("ANY_")) {
          assertEquals(
              header.constants.get("GATUN_" + field.getName()), field.get(null), field.getName());
        }
      }
    }
    Method nativeCode = DType.class.getDeclaredMethod("nativeCode");
    nativeCode.setAccessible(true);
    for (DType type : DType.values()) {
      assertEquals(header.constants.get("GATUN_" + type), nativeCode.invoke(type), type.name());
    }
  }

  // Segments repeats the number, so that a view can be made with no native access.
  @Test
  void arenasAreAskedForTheAlignmentOfAPackedOperand() {
    try (Arena arena = Arena.ofConfined()) {
      for (int i = 1; i < 50; i++) {
        long address = Matrix.allocate(arena, F32, 1, i).segment().address();
        assertEquals(0, address % GatunH.GATUN_ALIGNMENT());
      }
    }
  }

  private static List<Integer> offsetsIn(GroupLayout struct) {
    return struct.memberLayouts().stream()
        .map(member -> (int) struct.byteOffset(groupElement(member.name().orElseThrow())))
        .toList();
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.list(SOURCES)) {
      return files.filter(file -> !file.endsWith("package-info.java")).toList();
    }
  }
}
