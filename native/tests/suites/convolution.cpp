// Convolution and pooling through gatun.h, against sums that are taken tap by tap.
#include "suites/suites.h"
#include "support/tasks.h"

namespace gatun::test {
namespace {

// Four axes in any order, perhaps reversed or with gaps, among canaries.
template <class T>
class Array {
 public:
  Array(Buffer& buffer, Index n, Index c, Index h, Index w)
      : extents_{n, c, h, w}, memory_(buffer, lay_out(), 1, {1, 1}) {}

  [[nodiscard]] Index size() const { return extents_[0] * extents_[1] * extents_[2] * extents_[3]; }
  [[nodiscard]] Index index(Index n, Index c, Index h, Index w) const {
    return ((n * extents_[1] + c) * extents_[2] + h) * extents_[3] + w;
  }
  [[nodiscard]] char* data() const { return memory_.data() + origin_ * Matrix<T>::kElement; }
  [[nodiscard]] T get(Index index) const { return memory_.get(place(index), 0); }
  void set(Index index, double value) const { memory_.set(place(index), 0, value); }
  [[nodiscard]] bool only_elements_written() const { return memory_.written() == size(); }

  void describe(long long (&strides)[4]) const {
    for (int axis = 0; axis < 4; ++axis) {
      strides[axis] = strides_[axis];
    }
  }

  // Returns a row-major copy, which is quicker to read.
  Matrix<T> fill(Buffer& buffer, Values values) const {
    const Matrix<T> plain(buffer, size(), 1, {1, 1});
    plain.fill(values);
    for (Index i = 0; i < size(); ++i) {
      set(i, plain.get(i, 0));
    }
    return plain;
  }

 private:
  // Returns the span.
  Index lay_out() {
    constexpr int kInnermostFirst[][4] = {{1, 3, 2, 0}, {1, 3, 2, 0}, {3, 2, 1, 0},
                                          {3, 2, 1, 0}, {0, 2, 1, 3}, {2, 0, 3, 1}};
    const bool is_plain = !chance.one_in(4);
    Index stride = 1;
    Index span = 1;
    for (const int axis : chance.pick(kInnermostFirst)) {
      stride += is_plain ? 0 : chance.between(0, 1);
      const bool is_reversed = !is_plain && chance.one_in(3);
      strides_[axis] = is_reversed ? -stride : stride;
      origin_ += is_reversed && size() > 0 ? (extents_[axis] - 1) * stride : 0;
      span += (extents_[axis] - 1) * stride;
      stride *= larger(extents_[axis], 1);
    }
    return size() == 0 ? 0 : span;
  }

  [[nodiscard]] Index place(Index index) const {
    Index place = origin_;
    for (int axis = 3; axis >= 0; --axis) {
      place += index % extents_[axis] * strides_[axis];
      index /= extents_[axis];
    }
    return place;
  }

  Index extents_[4];
  Index strides_[4] = {};
  Index origin_ = 0;
  Matrix<T> memory_;
};

void draw_window(gatun_window& window, bool is_pool, Index most_extent) {
  window.taps = chance.one_in(8) ? chance.between(4, 9) : chance.between(1, 3);
  window.stride = chance.one_in(2) ? 1 : chance.between(1, 4);
  window.dilation = is_pool || chance.one_in(2) ? 1 : chance.between(1, 4);
  const Index most_padding = is_pool ? window.taps - 1 : (chance.one_in(3) ? 0 : 4);
  window.padding = chance.between(0, most_padding);
  const Index padding = window.padding + chance.between(0, most_padding);
  const Index span = (window.taps - 1) * window.dilation + 1;
  window.x_extent = larger(span - padding, is_pool ? 1 : 0) + chance.between(0, most_extent);
  window.y_extent = (window.x_extent + padding - span) / window.stride + 1;
}

void draw_layer(gatun_convolution& layer, int type, bool is_pool) {
  constexpr Index kCounts[] = {1, 1, 2, 3, 4, 5, 8, 16, 17, 32, 48, 64, 70, 80, 130};
  constexpr Index kNarrow[] = {1, 1, 1, 2, 3, 4};
  for (;;) {
    const bool is_narrow = is_pool || chance.one_in(3);
    layer.type = type;
    layer.activation = GATUN_NO_ACTIVATION;
    layer.images = chance.one_in(30) ? 0 : (chance.one_in(8) ? 40 : chance.between(1, 3));
    layer.groups = is_narrow ? chance.pick(kCounts) : chance.pick(kNarrow);
    layer.channels = is_pool ? 1 : (is_narrow ? chance.pick(kNarrow) : chance.pick(kCounts));
    layer.filters = is_pool ? 1 : (is_narrow ? chance.pick(kNarrow) : chance.pick(kCounts));
    layer.channels = !is_pool && chance.one_in(40) ? 0 : layer.channels;
    draw_window(layer.rows, is_pool, chance.one_in(4) ? 30 : 5);
    draw_window(layer.columns, is_pool, chance.one_in(4) ? 40 : 8);
    const auto reach = [](const gatun_window& window) {
      return larger(window.y_extent * window.taps, window.x_extent);
    };
    const Index work = larger(layer.images, 1) * layer.groups * larger(layer.channels, 1) *
                       layer.filters * reach(layer.rows) * reach(layer.columns);
    if (work < effort(is_pool ? 60'000 : 300'000, is_pool ? 4'000 : 12'000)) {
      return;
    }
  }
}

template <class T>
class Trial {
 public:
  Trial(gatun_convolution& layer, Values values)
      : layer_(layer),
        context_(chance.one_in(2) ? cramped_context() : context_with_any_caches()),
        x_(buffers_[0], layer.images, layer.groups * layer.channels, layer.rows.x_extent,
           layer.columns.x_extent),
        y_(buffers_[1], layer.images, layer.groups * layer.filters, layer.rows.y_extent,
           layer.columns.y_extent),
        w_(buffers_[2], layer.groups * layer.filters, layer.channels, layer.rows.taps,
           layer.columns.taps),
        xs_(x_.fill(buffers_[3], values)),
        ys_(y_.fill(buffers_[4], values)),
        ws_(w_.fill(buffers_[5], values)),
        is_exact_(values == Values::kIntegers) {}

  void convolve() {
    const Array<T> bias(buffers_[6], layer_.groups * layer_.filters, 1, 1, 1);
    const Matrix<T> biases = bias.fill(buffers_[7], Values::kIntegers);
    const bool has_bias = !chance.one_in(3);
    layer_.operation = GATUN_PACK_FILTERS;
    const Matrix<T> packed = scratch();
    w_.describe(layer_.a_strides);
    bias.describe(layer_.b_strides);
    run_stages(w_.data(), has_bias ? bias.data() : nullptr, packed.data(), nullptr, 3);
    expect(packed.margins_intact(), "packing wrote outside its memory");

    start_sums(y_.size());
    const Index area = layer_.rows.y_extent * layer_.columns.y_extent;
    for (Index i = 0; has_bias && i < y_.size(); ++i) {
      add(i, biases.get(i / area % bias.size(), 0));
    }
    each_tap([&](Index x, Index y, Index w) { add(y, Wide{xs_.get(x, 0)} * ws_.get(w, 0)); });
    layer_.activation = chance.between(GATUN_NO_ACTIVATION, GATUN_ACTIVATE_RELU);
    for (Index i = 0; layer_.activation == GATUN_ACTIVATE_RELU && i < y_.size(); ++i) {
      sums_[i].value = sums_[i].value < 0 ? 0 : sums_[i].value;
    }
    check(GATUN_CONVOLVE, x_, nullptr, packed.data(), like_y());
  }

  void convolve_back() {
    start_sums(x_.size());
    each_tap([&](Index x, Index y, Index w) { add(x, Wide{ys_.get(y, 0)} * ws_.get(w, 0)); });
    check(GATUN_CONVOLVE_BACK, y_, &w_, w_.data(), like_x());
  }

  void filter_gradient() {
    start_sums(w_.size());
    each_tap([&](Index x, Index y, Index w) { add(w, Wide{xs_.get(x, 0)} * ys_.get(y, 0)); });
    check(GATUN_FILTER_GRADIENT, x_, &y_, y_.data(),
          {buffers_[8], layer_.groups * layer_.filters, layer_.channels, layer_.rows.taps,
           layer_.columns.taps});
  }

  void average_pool() {
    const auto taps = static_cast<Wide>(layer_.rows.taps * layer_.columns.taps);
    is_exact_ = false;
    start_sums(y_.size());
    each_tap([&](Index x, Index y, Index /*w*/) { add(y, xs_.get(x, 0) / taps); });
    check(GATUN_AVERAGE_POOL, x_, nullptr, nullptr, like_y());
    start_sums(x_.size());
    each_tap([&](Index x, Index y, Index /*w*/) { add(x, ys_.get(y, 0) / taps); });
    check(GATUN_AVERAGE_POOL_BACK, y_, nullptr, nullptr, like_x());
  }

  void max_pool() {
    auto* winners = reinterpret_cast<Index*>(
        buffers_[6].place(y_.size() * Index{sizeof(Index)}, Placement::aligned()).first);
    start_sums(y_.size());
    each_tap([&](Index x, Index y, Index /*w*/) {
      const T value = xs_.get(x, 0);
      if (sums_[y].terms == 0 || value > sums_[y].value || __builtin_isnan(value)) {
        sums_[y] = {value, 0, 1};
        winners[y] = x;
      }
    });
    check(GATUN_MAX_POOL, x_, nullptr, nullptr, like_y());
    start_sums(x_.size());
    for (Index y = 0; y < y_.size(); ++y) {
      add(winners[y], ys_.get(y, 0));
    }
    check(GATUN_MAX_POOL_BACK, x_, &y_, y_.data(), like_x());
  }

 private:
  // Its own error is no more than the library's, so the bound is doubled.
  using Wide = double;

  struct Sum {
    Wide value;
    Wide magnitude;
    Index terms;
  };

  Array<T> like_x() {
    return {buffers_[8], layer_.images, layer_.groups * layer_.channels, layer_.rows.x_extent,
            layer_.columns.x_extent};
  }

  Array<T> like_y() {
    return {buffers_[8], layer_.images, layer_.groups * layer_.filters, layer_.rows.y_extent,
            layer_.columns.y_extent};
  }

  Matrix<T> scratch() {
    const Index elements = gatun_convolution_bytes(&context_, &layer_) / Matrix<T>::kElement;
    return {buffers_[9], elements, 1, {1, 1}, Placement::aligned()};
  }

  void start_sums(Index count) {
    sums_ = reinterpret_cast<Sum*>(
        buffers_[10].place(count * Index{sizeof(Sum)}, Placement::aligned()).first);
    for (Index i = 0; i < count; ++i) {
      sums_[i] = {0, 0, 0};
    }
  }

  void add(Index at, Wide term) {
    Sum& sum = sums_[at];
    sum = {sum.value + term, sum.magnitude + __builtin_fabs(term), sum.terms + 1};
  }

  // Visits the row-major indices of every x, y and weight that meet.
  template <class Visit>
  void each_tap(Visit visit) const {
    const gatun_window& rows = layer_.rows;
    const gatun_window& columns = layer_.columns;
    for (Index y = 0; y < y_.size(); ++y) {
      const Index plane = y / columns.y_extent / rows.y_extent;
      const Index image = plane / (layer_.groups * layer_.filters);
      const Index filter = plane % (layer_.groups * layer_.filters);
      const Index first_channel = filter / layer_.filters * layer_.channels;
      for (Index tap = 0; tap < rows.taps * columns.taps; ++tap) {
        const Index r = tap / columns.taps;
        const Index s = tap % columns.taps;
        const Index h =
            y / columns.y_extent % rows.y_extent * rows.stride + r * rows.dilation - rows.padding;
        const Index w =
            y % columns.y_extent * columns.stride + s * columns.dilation - columns.padding;
        const bool is_inside = h >= 0 && h < rows.x_extent && w >= 0 && w < columns.x_extent;
        for (Index c = 0; is_inside && c < layer_.channels; ++c) {
          visit(x_.index(image, first_channel + c, h, w), y, w_.index(filter, c, r, s));
        }
      }
    }
  }

  void run_stages(const char* a, const char* b, char* c, char* d, int threads) {
    for (Index stage = 0, more = 1; more != 0; ++stage) {
      gatun_job job;
      more = gatun_plan_convolution(&job, &context_, threads, &layer_, stage);
      run_tasks<T>(job, threads, [&](Index task, Index cursor, char* workspace) {
        return gatun_step_wide(&job, task, cursor, workspace, a, b, c, d, nullptr, nullptr);
      });
    }
  }

  // Compares with the sums, and then with itself on more threads.
  void check(int operation, const Array<T>& a, const Array<T>* b, const char* b_data,
             const Array<T>& c) {
    const Note note("pass", {{"operation", operation}});
    layer_.operation = operation;
    a.describe(layer_.a_strides);
    (b != nullptr ? *b : a).describe(layer_.b_strides);
    c.describe(layer_.c_strides);
    const Matrix<T> marks =
        operation == GATUN_MAX_POOL_BACK ? scratch() : Matrix<T>(nullptr, 0, 0, {});
    run_stages(a.data(), b_data, c.data(), marks.data(), 1);
    expect(c.only_elements_written(), "the output is not written exactly");
    const Matrix<T> first(buffers_[11], c.size(), 1, {1, 1});
    for (Index i = 0; i < c.size(); ++i) {
      first.set(i, 0, c.get(i));
      expect(agrees(c.get(i), sums_[i]), "an element is wrong");
      c.set(i, 77);
    }
    run_stages(a.data(), b_data, c.data(), marks.data(), static_cast<int>(chance.between(2, 8)));
    for (Index i = 0; i < c.size(); ++i) {
      expect(same_bits(c.get(i), first.get(i, 0)), "the bits depend on the threads");
    }
    expect(marks.margins_intact(), "a step wrote outside the scratch");
  }

  [[nodiscard]] bool agrees(T result, const Sum& sum) const {
    if (!__builtin_isfinite(sum.value) || !__builtin_isfinite(sum.magnitude)) {
      return same_bits<double>(result, sum.value);
    }
    const Wide epsilon = sizeof(T) == 4 ? __FLT_EPSILON__ : __DBL_EPSILON__;
    const Wide bound = is_exact_ ? 0 : real(sum.terms + 2) * epsilon * sum.magnitude;
    return __builtin_fabs(result - sum.value) <= bound;
  }

  static inline constinit Buffer buffers_[12];

  gatun_convolution& layer_;
  gatun_context context_;
  Array<T> x_;
  Array<T> y_;
  Array<T> w_;
  Matrix<T> xs_;
  Matrix<T> ys_;
  Matrix<T> ws_;
  bool is_exact_;
  Sum* sums_ = nullptr;
};

template <class T>
void check_random_layer(bool is_pool) {
  constexpr Values kValues[] = {Values::kIntegers, Values::kReals, Values::kNonFinite};
  gatun_convolution layer;
  draw_layer(layer, kType<T>, is_pool);
  const auto describe = [](const char* name, const gatun_window& window) {
    return Note(name, {{"x", window.x_extent},
                       {"y", window.y_extent},
                       {"taps", window.taps},
                       {"stride", window.stride},
                       {"dilation", window.dilation},
                       {"padding", window.padding}});
  };
  const Note note("layer", {{"images", layer.images},
                            {"groups", layer.groups},
                            {"channels", layer.channels},
                            {"filters", layer.filters}});
  const Note rows = describe("rows", layer.rows);
  const Note columns = describe("columns", layer.columns);
  Trial<T> trial(layer, chance.pick(kValues));
  if (is_pool) {
    trial.average_pool();
    trial.max_pool();
  } else {
    trial.convolve();
    trial.convolve_back();
    trial.filter_gradient();
  }
}

// Layers too large to run: the workspace must not grow with them, and one image must feed threads.
void check_plans(int type) {
  constexpr Index kSides[] = {14, 300, 40'000};
  constexpr Index kCounts[] = {1, 64, 2'000};
  constexpr Index kTaps[] = {1, 3, 13};
  const Index most_bytes = inside(settings.context).cpu.caches.level2_bytes + (160 << 10);
  for (Index i = 0; i < effort(600, 40); ++i) {
    gatun_convolution layer;
    layer.operation = chance.between(GATUN_CONVOLVE, GATUN_AVERAGE_POOL_BACK);
    const bool is_pool = layer.operation >= GATUN_MAX_POOL;
    layer.type = type;
    layer.activation = GATUN_ACTIVATE_TANH;
    layer.images = 1;
    layer.groups = is_pool || chance.one_in(2) ? 512 : 1;
    layer.channels = is_pool ? 1 : chance.pick(kCounts);
    layer.filters = is_pool ? 1 : chance.pick(kCounts);
    for (gatun_window* window : {&layer.rows, &layer.columns}) {
      window->y_extent = chance.pick(kSides);
      window->taps = chance.pick(kTaps);
      window->stride = chance.between(1, 3);
      window->dilation = is_pool || chance.one_in(2) ? 1 : 50;
      window->padding = 0;
      window->x_extent = window->y_extent * window->stride + (window->taps - 1) * window->dilation;
    }
    for (int axis = 0; axis < 4; ++axis) {
      layer.a_strides[axis] = layer.b_strides[axis] = layer.c_strides[axis] = chance.between(1, 2);
    }
    const Note note("plan", {{"operation", layer.operation}, {"case", i}});
    gatun_job job;
    gatun_plan_convolution(&job, &settings.context, 4, &layer, 0);
    expect(job.tasks > 0 && job.workspace_bytes <= most_bytes, "the workspace is too large");
    expect(layer.channels < 2'000 || layer.filters < 2'000 || job.threads == 4, "threads are idle");
  }
}

// c = f(a, b) on one axis.
template <class T>
void map(int operation, Index count, const T* a, const T* b, T* c) {
  const long long axes[GATUN_TENSOR_AXIS_WORDS] = {count, 1, 1, 1, 0};
  expect(gatun_tensor_small(&settings.context, operation, kType<T>, 1, axes, 0, 0, a, b, c,
                            nullptr) != 0,
         "a short map needs a job");
}

// Against central differences in FP64.
template <class T>
void check_slopes(int function, int back) {
  constexpr Index kCount = 75;
  constexpr double kStep = 0x1p-17;
  const Note note("slope", {{"operation", back}});
  T z[kCount];
  T y[kCount];
  T dy[kCount];
  T dz[kCount];
  double around[2 * kCount];
  for (Index i = 0; i < kCount; ++i) {
    z[i] = static_cast<T>(real(2 * i - kCount) / 8);
    dy[i] = static_cast<T>(chance.real());
    around[2 * i] = z[i] - kStep;
    around[2 * i + 1] = z[i] + kStep;
  }
  map<double>(function, 2 * kCount, around, nullptr, around);
  map<T>(function, kCount, z, nullptr, y);
  map<T>(back, kCount, function == GATUN_TENSOR_GELU ? z : y, dy, dz);
  for (Index i = 0; i < kCount; ++i) {
    const double slope = (around[2 * i + 1] - around[2 * i]) / (2 * kStep);
    expect(__builtin_fabs(dz[i] - slope * dy[i]) < (sizeof(T) == 4 ? 1e-6 : 1e-9),
           "a slope is wrong");
  }
}

template <class T>
void check_layers() {
  tally = {};
  for (Index i = 0; i < effort(240, 24); ++i) {
    if (in_sample()) {
      check_random_layer<T>(i % 4 == 0);
    }
  }
  expect(!runs_every_case() || (tally.resumed_steps > 0 && tally.jobs_of_many_tasks > 0),
         "no layer was large enough for several tasks and steps");
  check_plans(kType<T>);
  check_slopes<T>(GATUN_TENSOR_RELU, GATUN_TENSOR_RELU_BACK);
  check_slopes<T>(GATUN_TENSOR_GELU, GATUN_TENSOR_GELU_BACK);
  check_slopes<T>(GATUN_TENSOR_SIGMOID, GATUN_TENSOR_SIGMOID_BACK);
  check_slopes<T>(GATUN_TENSOR_TANH, GATUN_TENSOR_TANH_BACK);
}

}  // namespace

constinit const Suite kConvolution = {"convolution", check_layers<float>, check_layers<double>};

}  // namespace gatun::test
