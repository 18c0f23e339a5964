package dev.gatun.internal.generator;

import java.util.Arrays;

/** A growing run of little-endian machine code. */
final class Bytes {
  private byte[] data = new byte[1024];
  private int size;

  int size() {
    return size;
  }

  void put8(int value) {
    makeRoom(1);
    data[size++] = (byte) value;
  }

  void put32(int value) {
    makeRoom(Integer.BYTES);
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      data[size++] = (byte) (value >> shift);
    }
  }

  void putAll(byte[] more) {
    makeRoom(more.length);
    System.arraycopy(more, 0, data, size, more.length);
    size += more.length;
  }

  /** Returns what was put, and starts again. */
  byte[] take() {
    byte[] all = Arrays.copyOf(data, size);
    size = 0;
    return all;
  }

  private void makeRoom(int more) {
    if (size + more > data.length) {
      data = Arrays.copyOf(data, 2 * (size + more));
    }
  }
}
