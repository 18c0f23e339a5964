package dev.gatun.tensor;

import dev.gatun.DType;
import java.nio.ByteBuffer;

/** The types of a file's elements, by their names in safetensors, and what each becomes. */
enum StoredType {
  BOOL(1, DType.F32),
  I8(1, DType.F32),
  U8(1, DType.F32),
  I16(2, DType.F32),
  U16(2, DType.F32),
  I32(4, DType.F64),
  U32(4, DType.F64),
  I64(8, DType.F64),
  U64(8, DType.F64),
  F8_E4M3(1, DType.F32),
  F8_E5M2(1, DType.F32),
  F16(2, DType.F32),
  BF16(2, DType.F32),
  F32(4, DType.F32),
  F64(8, DType.F64);

  final int size;
  final DType result;

  StoredType(int size, DType result) {
    this.size = size;
    this.result = result;
  }

  static StoredType of(DType type) {
    return type == DType.F32 ? F32 : F64;
  }

  boolean needsConversion() {
    return this != of(result);
  }

  double get(ByteBuffer elements, int index) {
    int at = index * size;
    return switch (this) {
      case BOOL -> elements.get(at) == 0 ? 0 : 1;
      case I8 -> elements.get(at);
      case U8 -> Byte.toUnsignedInt(elements.get(at));
      case I16 -> elements.getShort(at);
      case U16 -> Short.toUnsignedInt(elements.getShort(at));
      case I32 -> elements.getInt(at);
      case U32 -> (double) Integer.toUnsignedLong(elements.getInt(at));
      case I64 -> (double) elements.getLong(at);
      case U64 -> unsigned(elements.getLong(at));
      case F8_E4M3 -> e4m3(elements.get(at));
      case F8_E5M2 -> Float.float16ToFloat((short) (elements.get(at) << 8));
      case F16 -> Float.float16ToFloat(elements.getShort(at));
      case BF16 -> Float.intBitsToFloat(elements.getShort(at) << 16);
      case F32 -> elements.getFloat(at);
      case F64 -> elements.getDouble(at);
    };
  }

  /** The bit that halving drops is kept, so that the value is rounded only once. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** A float16 with the same fields has a bias that is larger by 8. There is no infinity. */
  private static float e4m3(byte bits) {
    int magnitude = bits & 0x7f;
    short half = (short) (((bits & 0x80) << 8) | (magnitude << 7));
    return magnitude == 0x7f ? Float.NaN : 256 * Float.float16ToFloat(half);
  }
}
