// Packing and unpacking for the host. Products of packed operands are in products.cpp.
#include "suites/suites.h"
#include "support/trial.h"

namespace gatun::test {
namespace {

template <class T>
void check_round_trip(Index rows, Index columns) {
  static Buffer buffers[3];
  const Matrix<T> plain(buffers[0], rows, columns, any_input_strides(rows, columns));
  const Matrix<T> again(buffers[1], rows, columns, any_output_strides(rows, columns));
  const int threads = any_schedule().threads;
  const Note note("round trip", {{"rows", rows},
                                 {"columns", columns},
                                 {"from_row", plain.strides().row},
                                 {"from_column", plain.strides().column},
                                 {"to_row", again.strides().row},
                                 {"to_column", again.strides().column},
                                 {"threads", threads}});
  plain.fill(Values::kNonFinite);
  const auto plain_checksum = plain.checksum();
  const Matrix<T> packed = pack(settings.context, threads, buffers[2], plain);
  expect(plain.checksum() == plain_checksum, "packing wrote to its source");

  const auto packed_checksum = packed.checksum();
  unpack(settings.context, threads, packed, again);
  expect(again.has_bits_of(plain), "unpacking does not give back what was packed");
  expect(again.only_elements_written(), "unpacking wrote around the elements");
  expect(packed.checksum() == packed_checksum, "unpacking wrote to its source");
}

template <class T>
void check_any(Index count, Index most_rows, Index most_columns) {
  for (Index turn = 0; turn < count; ++turn) {
    const Index rows = chance.between(1, most_rows);
    check_round_trip<T>(rows, chance.between(1, most_columns));
  }
}

template <class T>
void check_packing() {
  check_round_trip<T>(0, 0);
  check_round_trip<T>(0, 5);
  check_round_trip<T>(5, 0);
  check_any<T>(effort(1000, 12), 110, 20);
  check_any<T>(effort(100, 2), 20, 900);
  check_any<T>(effort(10, 0), 1500, 900);
  check_any<T>(effort(6, 0), 300'000, 3);
}

}  // namespace

constinit const Suite kPacking = {"packing", check_packing<float>, check_packing<double>};

}  // namespace gatun::test
