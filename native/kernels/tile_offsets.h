// Where the assembly finds the fields of `Tile`. contract.h checks these at compile time.
#ifndef GATUN_KERNELS_TILE_OFFSETS_H
#define GATUN_KERNELS_TILE_OFFSETS_H

#define TILE_ROWS 0
#define TILE_COLUMNS 8
#define TILE_DEPTH 16
#define TILE_A 24
#define TILE_A_STEP 32
#define TILE_B 40
#define TILE_B_STEP 48
#define TILE_B_COLUMN 56
#define TILE_C 64
#define TILE_C_COLUMN 72
#define TILE_ALPHA 80
#define TILE_BETA 88
#define TILE_A_COPY 96
#define TILE_A_AHEAD 104
#define TILE_FETCH 112
#define TILE_FETCH_LANE 120
#define TILE_FETCH_STEP 128
#define TILE_MORE 136
#define TILE_A_ADVANCE 144
#define TILE_B_ADVANCE 152
#define TILE_C_ADVANCE 160

#endif  // GATUN_KERNELS_TILE_OFFSETS_H
