// Written by scripts/derive-coefficients. Polynomials start with their constant term.
//
//   kLn2High  times any exponent is exact
//   kExp      exp(r) = 1 + r + r^2 P(r), for |r| up to ln(2) / 2
//   kLog      2 atanh(s) = 2 s + s^3 P(s^2), for |s| up to 3 - sqrt(8)
//   kGelu     a Phi(-a) = w P(w - 1/2) exp(-a^2 / 2), for w = a / (a + pivot) and a up to the end
#ifndef GATUN_KERNELS_GENERIC_TENSOR_COEFFICIENTS_H
#define GATUN_KERNELS_GENERIC_TENSOR_COEFFICIENTS_H

namespace gatun {

template <class T>
struct Coefficients;

template <>
struct Coefficients<float> {
  static constexpr float kLn2High = 0x1.62e4p-1F;
  static constexpr float kLn2Low = 0x1.7f7d1cp-20F;
  static constexpr float kGeluPivot = 4;
  static constexpr float kGeluEnd = 15;
  static constexpr float kExp[] = {0x1.fffffep-2F, 0x1.5554aep-3F, 0x1.555712p-5F, 0x1.122892p-7F,
                                   0x1.6b7714p-10F};  // error 2^-26.1
  static constexpr float kLog[] = {0x1.55557ap-1F, 0x1.995edep-2F,
                                   0x1.31df58p-2F};  // error 2^-30.2
  static constexpr float kGelu[] = {0x1.82b4bcp-1F,  -0x1.373e3ap+0F, 0x1.8c6d92p+0F,
                                    -0x1.7dffc6p+0F, 0x1.eed6a2p-1F,  -0x1.ed4142p-3F,
                                    -0x1.ccdf88p-3F, 0x1.9b8f16p-3F,  0x1.7f26ccp-5F,
                                    -0x1.11823p-4F};  // error 2^-25.7
};

template <>
struct Coefficients<double> {
  static constexpr double kLn2High = 0x1.62e42fefa4p-1;
  static constexpr double kLn2Low = -0x1.8432a1b0e2634p-43;
  static constexpr double kGeluPivot = 4;
  static constexpr double kGeluEnd = 39;
  static constexpr double kExp[] = {0x1.p-1,
                                    0x1.5555555555559p-3,
                                    0x1.555555555554ep-5,
                                    0x1.111111110f62cp-7,
                                    0x1.6c16c16c1a146p-10,
                                    0x1.a01a01b01e359p-13,
                                    0x1.a01a0191839dp-16,
                                    0x1.71ddf7ba21b4ep-19,
                                    0x1.27e50b7aa5199p-22,
                                    0x1.af5fd7b0ed467p-26,
                                    0x1.1f26540345f97p-29};  // error 2^-61.6
  static constexpr double kLog[] = {
      0x1.5555555555593p-1, 0x1.999999997fbp-2,   0x1.249249420eabep-2, 0x1.c71c51f5d79e4p-3,
      0x1.7466424fd38f9p-3, 0x1.39a16dbccedf6p-3, 0x1.2f081a92a7da6p-3};  // error 2^-59.5
  static constexpr double kGelu[] = {
      0x1.82b4bb8c94dcep-1, -0x1.373e3a893c28ap+0,  0x1.8c6dbf2cfc2bep+0,  -0x1.7dff2bff68422p+0,
      0x1.eec4cc3e48b4fp-1, -0x1.ee2761044d588p-3,  -0x1.c81719cd4a38p-3,  0x1.ab825fb3c1c47p-3,
      0x1.17a4a7defc13bp-5, -0x1.e4a422251f574p-4,  -0x1.00133ae8a4114p-9, 0x1.26d065e139762p-4,
      0x1.7ff3674fac55p-9,  -0x1.8d48c383dfa3ep-5,  -0x1.4fdb18109aae8p-7, 0x1.12485d67aaaaep-5,
      0x1.1c11ed64ca239p-6, -0x1.4ffd94cbce74p-6,   -0x1.4cc2391323dafp-6, 0x1.121853f6da66ap-7,
      0x1.f8f3095f5826ep-7, -0x1.4a0fdb4c5dd07p-11, -0x1.4946d74826972p-8};  // error 2^-54.7
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TENSOR_COEFFICIENTS_H
