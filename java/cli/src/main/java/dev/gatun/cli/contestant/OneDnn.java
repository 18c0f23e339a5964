package dev.gatun.cli.contestant;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.problem.Convolution;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.ImageOrder;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.Downcall;
import dev.gatun.cli.system.Libc;
import dev.gatun.cli.system.Packaged;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** oneDNN's convolution through native/bench's shim, in the fastest of its layouts. */
final class OneDnn implements Contestant {
  private static final String SHIM = "gatun_onednn";

  private final String description;
  private final int layouts;
  private final Downcall create;
  private final Downcall implementation;
  private final Downcall run;
  private final Downcall deliver;
  private final Downcall destroy;

  /** Those of the latest case, which the next one frees. */
  private final List<Layer> layers = new ArrayList<>();

  private OneDnn(SharedLibrary shim) throws UnavailableException {
    FunctionDescriptor text = FunctionDescriptor.of(ADDRESS);
    description = "oneDNN " + shim.function(SHIM + "_version", text).callForText();
    layouts = (int) shim.function(SHIM + "_layouts", FunctionDescriptor.of(JAVA_INT)).call();
    create =
        shim.function(
            SHIM + "_create", FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_INT, ADDRESS, ADDRESS));
    implementation = shim.function(SHIM + "_implementation", text.appendArgumentLayouts(ADDRESS));
    run = shim.function(SHIM + "_run", FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT));
    deliver = shim.function(SHIM + "_deliver", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS));
    destroy = shim.function(SHIM + "_destroy", FunctionDescriptor.ofVoid(ADDRESS));
  }

  static OneDnn load(int threads) throws UnavailableException {
    if (!Packaged.holds(SHIM)) {
      throw new UnavailableException(
          "install oneDNN 2, which is Debian 12's libdnnl-dev, and run the launcher again");
    }
    // These would keep it off its best kernels.
    Libc.unsetenv("ONEDNN_MAX_CPU_ISA");
    Libc.unsetenv("DNNL_MAX_CPU_ISA");
    return new OneDnn(Packaged.load(SHIM, file -> FortranBlas.load(file, threads)));
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Optional<String> reasonToSkip(Shape shape, ElementType type) {
    return shape.routine() == Routine.CONV && type == ElementType.F32
        ? Optional.empty()
        : Optional.of("it races in f32 conv alone");
  }

  @Override
  public Trial prepare(Problem problem) {
    layers.forEach(layer -> destroy.call(layer.handle));
    layers.clear();
    MemorySegment images = problem.tensors().getFirst().segment();
    MemorySegment weights = problem.tensors().getLast().segment();
    MemorySegment sizes = describe((Convolution) problem.shape().tensors());
    for (int layout = 0; layout < layouts; layout++) {
      MemorySegment handle = (MemorySegment) create.call(sizes, layout, images, weights);
      if (handle.address() != 0) {
        layers.add(new Layer(handle, problem));
      }
    }
    check(!layers.isEmpty(), problem);
    return Fastest.of(List.copyOf(layers));
  }

  /** Returns the shim's struct Sizes. */
  private static MemorySegment describe(Convolution c) {
    return Arena.ofAuto()
        .allocateFrom(
            JAVA_LONG,
            c.batch(),
            c.channels(),
            c.height(),
            c.width(),
            c.filters(),
            c.outputExtent(c.height()),
            c.outputExtent(c.width()),
            c.window(),
            c.stride(),
            c.padding(),
            c.order() == ImageOrder.NHWC ? 1 : 0);
  }

  private static void check(boolean succeeded, Problem problem) {
    if (!succeeded) {
      throw new CommandException("oneDNN failed at " + problem.shape());
    }
  }

  private final class Layer implements Trial {
    private final MemorySegment handle;
    private final Problem problem;

    Layer(MemorySegment handle, Problem problem) {
      this.handle = handle;
      this.problem = problem;
    }

    @Override
    public void run(int calls) {
      check((int) run.call(handle, calls) != 0, problem);
    }

    @Override
    public void deliver() {
      check((int) deliver.call(handle, problem.c().segment()) != 0, problem);
    }

    @Override
    public Optional<String> implementation() {
      return Optional.of(implementation.callForText(handle));
    }
  }
}
