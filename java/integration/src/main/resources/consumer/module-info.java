module example {
  requires dev.gatun;
}
