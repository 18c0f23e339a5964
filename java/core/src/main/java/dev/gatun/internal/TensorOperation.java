package dev.gatun.internal;

import dev.gatun.internal.bindings.GatunH;

/** The element-wise operations and reductions of {@code gatun.h}. */
public enum TensorOperation {
  COPY(GatunH.GATUN_TENSOR_COPY()),
  CONVERT(GatunH.GATUN_TENSOR_CONVERT()),
  RELU(GatunH.GATUN_TENSOR_RELU()),
  GELU(GatunH.GATUN_TENSOR_GELU()),
  SIGMOID(GatunH.GATUN_TENSOR_SIGMOID()),
  TANH(GatunH.GATUN_TENSOR_TANH()),
  EXP(GatunH.GATUN_TENSOR_EXP()),
  LOG(GatunH.GATUN_TENSOR_LOG()),
  SQRT(GatunH.GATUN_TENSOR_SQRT()),
  ADD(GatunH.GATUN_TENSOR_ADD()),
  SUBTRACT(GatunH.GATUN_TENSOR_SUBTRACT()),
  MULTIPLY(GatunH.GATUN_TENSOR_MULTIPLY()),
  DIVIDE(GatunH.GATUN_TENSOR_DIVIDE()),
  MAXIMUM(GatunH.GATUN_TENSOR_MAXIMUM()),
  MINIMUM(GatunH.GATUN_TENSOR_MINIMUM()),
  RELU_BACK(GatunH.GATUN_TENSOR_RELU_BACK()),
  GELU_BACK(GatunH.GATUN_TENSOR_GELU_BACK()),
  SIGMOID_BACK(GatunH.GATUN_TENSOR_SIGMOID_BACK()),
  TANH_BACK(GatunH.GATUN_TENSOR_TANH_BACK()),
  SUM(GatunH.GATUN_TENSOR_SUM()),
  MEAN(GatunH.GATUN_TENSOR_MEAN()),
  MAX(GatunH.GATUN_TENSOR_MAX()),
  ARGMAX(GatunH.GATUN_TENSOR_ARGMAX()),
  SOFTMAX(GatunH.GATUN_TENSOR_SOFTMAX()),
  LAYER_NORM(GatunH.GATUN_TENSOR_LAYER_NORM());

  final int code;

  TensorOperation(int code) {
    this.code = code;
  }
}
