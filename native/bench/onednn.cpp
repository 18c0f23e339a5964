// oneDNN's forward convolution in FP32, on copies in the layouts that it prefers.
//
// Its C++ interface reports by exceptions, so none may leave a function here.

#include <array>
#include <cstdint>
#include <cstring>
#include <exception>
#include <memory>
#include <oneapi/dnnl/dnnl.hpp>
#include <string>
#include <unordered_map>

#include "export.h"

// The caller's weights are by filter, channel, row and column.
struct Sizes {
  std::int64_t batch;
  std::int64_t channels;
  std::int64_t height;
  std::int64_t width;
  std::int64_t filters;
  std::int64_t output_height;
  std::int64_t output_width;
  std::int64_t window;
  std::int64_t stride;
  std::int64_t padding;
  std::int64_t channels_last;
};

struct Layer {
  dnnl::engine engine{dnnl::engine::kind::cpu, 0};
  dnnl::stream stream{engine};
  dnnl::convolution_forward convolution;
  std::unordered_map<int, dnnl::memory> arguments;
  dnnl::memory::desc callers_output;
  std::string implementation;
};

namespace {

using Tag = dnnl::memory::format_tag;

struct Layout {
  Tag input;
  Tag output;
  const char* name;
};

// Its own choice comes first, but is not always its fastest.
constexpr std::array kLayouts{Layout{Tag::any, Tag::any, "any"},
                              Layout{Tag::nhwc, Tag::nhwc, "nhwc"},
                              Layout{Tag::nChw16c, Tag::nChw16c, "nChw16c"},
                              Layout{Tag::nchw, Tag::nChw16c, "nchw to nChw16c"},
                              Layout{Tag::nChw8c, Tag::nChw8c, "nChw8c"},
                              Layout{Tag::nchw, Tag::nChw8c, "nchw to nChw8c"}};

dnnl::memory::desc floats(const dnnl::memory::dims& extents, Tag tag) {
  return {extents, dnnl::memory::data_type::f32, tag};
}

void reorder(Layer& layer, dnnl::memory from, dnnl::memory to) {
  dnnl::reorder(from, to).execute(layer.stream, from, to);
  layer.stream.wait();
}

// So that no earlier result can pass for a later one.
void poison(const dnnl::memory& memory) {
  std::memset(memory.get_data_handle(), -1, memory.get_desc().get_size());
}

std::unique_ptr<Layer> create(const Sizes& s, const Layout& layout, float* images, float* weights) {
  auto layer = std::make_unique<Layer>();
  const dnnl::memory::dims input{s.batch, s.channels, s.height, s.width};
  const dnnl::memory::dims filters{s.filters, s.channels, s.window, s.window};
  const dnnl::memory::dims output{s.batch, s.filters, s.output_height, s.output_width};
  const dnnl::memory::dims padding{s.padding, s.padding};
  const dnnl::convolution_forward::primitive_desc chosen({dnnl::prop_kind::forward_inference,
                                                          dnnl::algorithm::convolution_direct,
                                                          floats(input, layout.input),
                                                          floats(filters, Tag::any),
                                                          floats(output, layout.output),
                                                          {s.stride, s.stride},
                                                          padding,
                                                          padding},
                                                         layer->engine);
  layer->implementation = std::string(chosen.impl_info_str()) + ", " + layout.name;
  // Its reference loops take any layout, and would take most of a run's time.
  if (layout.input != Tag::any && layer->implementation.starts_with("ref")) {
    return nullptr;
  }
  layer->convolution = dnnl::convolution_forward(chosen);
  auto& arguments = layer->arguments;
  arguments = {{DNNL_ARG_SRC, {chosen.src_desc(), layer->engine}},
               {DNNL_ARG_WEIGHTS, {chosen.weights_desc(), layer->engine}},
               {DNNL_ARG_DST, {chosen.dst_desc(), layer->engine}}};
  const Tag callers = s.channels_last != 0 ? Tag::nhwc : Tag::nchw;
  layer->callers_output = floats(output, callers);
  reorder(*layer, {floats(input, callers), layer->engine, images}, arguments.at(DNNL_ARG_SRC));
  reorder(*layer, {floats(filters, Tag::oihw), layer->engine, weights},
          arguments.at(DNNL_ARG_WEIGHTS));
  poison(arguments.at(DNNL_ARG_DST));
  return layer;
}

template <typename Action>
int succeeds(Action action) {
  try {
    action();
    return 1;
  } catch (const std::exception&) {
    return 0;
  }
}

}  // namespace

GATUN_BENCH_EXPORT const char* gatun_onednn_version() {
  static const std::string version = std::to_string(dnnl::version()->major) + "." +
                                     std::to_string(dnnl::version()->minor) + "." +
                                     std::to_string(dnnl::version()->patch);
  return version.c_str();
}

GATUN_BENCH_EXPORT int gatun_onednn_layouts() { return kLayouts.size(); }

// Returns null if it has no kernel for the layout.
GATUN_BENCH_EXPORT Layer* gatun_onednn_create(const Sizes* sizes, int layout, float* images,
                                              float* weights) {
  std::unique_ptr<Layer> layer;
  succeeds([&] { layer = create(*sizes, kLayouts.at(layout), images, weights); });
  return layer.release();
}

GATUN_BENCH_EXPORT const char* gatun_onednn_implementation(const Layer* layer) {
  return layer->implementation.c_str();
}

GATUN_BENCH_EXPORT int gatun_onednn_run(Layer* layer, int calls) {
  return succeeds([&] {
    for (int i = 0; i < calls; ++i) {
      layer->convolution.execute(layer->stream, layer->arguments);
    }
    layer->stream.wait();
  });
}

// Moves the result to the caller's layout.
GATUN_BENCH_EXPORT int gatun_onednn_deliver(Layer* layer, float* output) {
  return succeeds([&] {
    const dnnl::memory& result = layer->arguments.at(DNNL_ARG_DST);
    reorder(*layer, result, {layer->callers_output, layer->engine, output});
    poison(result);
  });
}

GATUN_BENCH_EXPORT void gatun_onednn_destroy(Layer* layer) { delete layer; }
