module example {
  requires dev.gatun.tensor;
}
